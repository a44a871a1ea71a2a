using System.Runtime.ExceptionServices;

namespace HierarchyXml.Platform;

/// <summary>
/// Lets another thread stop long work. A loop calls <see cref="Check"/> wherever it is safe to be left by an exception.
/// It is kept for each thread, so that it also reaches the code that System.Xml calls back.
/// </summary>
internal sealed class Interruption
{
    /// <summary>For work in which System.Xml recurses as deep as its input tells it to.</summary>
    public const int LargeStackBytes = 128 << 20;

    private const int PollMilliseconds = 100;

    // System.Xml recurses on a schema's depth, so it gets no less room than on PowerShell's own thread.
    private const int StackBytes = 16 << 20;

    [ThreadStatic]
    private static Interruption? t_current;

    private volatile bool _isRequested;

    public bool IsRequested => _isRequested;

    /// <exception cref="OperationCanceledException">This thread's work is to stop.</exception>
    public static void Check()
    {
        if (t_current is { _isRequested: true })
            throw new OperationCanceledException();
    }

    /// <summary>
    /// Runs work that may stay for ever in code that cannot check, such as a regular expression. If it does not heed a
    /// stop, it is left behind on its own thread, so it must change nothing that outlives it.
    /// </summary>
    public static void RunAbandonable(Action work, int stackBytes = StackBytes)
    {
        var current = t_current;
        if (current is null && stackBytes == StackBytes)
        {
            work();
            return;
        }

        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(Work, stackBytes) { IsBackground = true };
        worker.Start();
        while (!worker.Join(PollMilliseconds))
            Check();
        failure?.Throw();

        void Work()
        {
            t_current = current;
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    /// <summary>Makes work that another thread will do heed this thread's interruption.</summary>
    public static Action Carry(Action work)
    {
        var current = t_current;
        return () =>
        {
            using var watch = current?.Enter();
            work();
        };
    }

    public void Request() => _isRequested = true;

    /// <summary>Makes this thread's checks heed this interruption, until the result is disposed of.</summary>
    public Watch Enter()
    {
        var outer = t_current;
        t_current = this;
        return new Watch(outer);
    }

    internal readonly struct Watch(Interruption? outer) : IDisposable
    {
        public void Dispose() => t_current = outer;
    }
}
