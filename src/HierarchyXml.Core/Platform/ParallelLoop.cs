using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace HierarchyXml.Platform;

/// <summary>Runs work on other threads, and is the only code that starts any. The work heeds the caller's interruption.</summary>
internal static class ParallelLoop
{
    /// <summary>The number of threads for jobs that keep a processor busy.</summary>
    public const int ForProcessor = 2;

    /// <summary>The number for jobs that wait for the disk, which serves many flushes in about the time of one.</summary>
    public const int ForDisk = 16;

    /// <summary>For work in which System.Xml recurses as deep as its input tells it to.</summary>
    public const int LargeStackBytes = 128 << 20;

    // System.Xml recurses on a schema's depth, so it gets no less room than on PowerShell's own thread.
    private const int StackBytes = 16 << 20;

    /// <summary>Whether work on this many bytes gains more from a second thread than it costs to wake one.</summary>
    public static bool IsWorthSplitting(long bytes) => bytes >= 1 << 20 && Environment.ProcessorCount > 1;

    /// <summary>Starts work that the caller will wait for later.</summary>
    public static Task Start(Action work) => Task.Run(Interruption.Carry(work));

    /// <summary>Runs two jobs at once.</summary>
    public static void Run(Action first, Action second) =>
        Run(2, ForProcessor, number =>
        {
            (number == 0 ? first : second)();
            return true;
        });

    /// <summary>Runs jobs numbered from 0, up to a limit or until one gives false. Gives how many have run.</summary>
    public static int Run(int limit, int threads, Func<int, bool> job)
    {
        int claimed = 0;
        bool isEnough = false;

        // The thread pool is slow to add threads in place of those that wait.
        var kind = threads > ForProcessor ? TaskCreationOptions.LongRunning : TaskCreationOptions.None;
        var others = new Task[Math.Max(0, Math.Min(threads, limit) - 1)];
        for (int i = 0; i < others.Length; i++)
            others[i] = Task.Factory.StartNew(Interruption.Carry(Work), CancellationToken.None, kind, TaskScheduler.Default);
        try
        {
            Work();
        }
        finally
        {
            WaitFor(others);
        }

        return Math.Min(claimed, limit);

        void Work()
        {
            while (!Volatile.Read(ref isEnough) && Interlocked.Increment(ref claimed) - 1 is var number && number < limit)
            {
                if (!job(number))
                    Volatile.Write(ref isEnough, true);
            }
        }
    }

    /// <summary>
    /// Runs work that may never return from code that cannot be interrupted, such as a regular expression. After an
    /// interruption or a timeout it is left behind on its own thread, so it must change nothing that outlives it.
    /// </summary>
    public static void RunAbandonable(Action work, int stackBytes = StackBytes, TimeSpan? timeout = null)
    {
        if (!Interruption.IsPossible && stackBytes == StackBytes && timeout is null)
        {
            work();
            return;
        }

        var task = new Task(Interruption.Carry(work));
        var worker = new Thread(() => task.RunSynchronously(TaskScheduler.Default), stackBytes) { IsBackground = true };
        worker.Start();
        for (var clock = Stopwatch.StartNew(); !worker.Join(millisecondsTimeout: 100);)
        {
            Interruption.Check();
            if (clock.Elapsed > timeout)
                return;
        }

        task.GetAwaiter().GetResult();
    }

    // WaitAll runs a task that no thread has taken yet, so loops that fill the thread pool do not wait for it to grow.
    private static void WaitFor(Task[] tasks)
    {
        try
        {
            Task.WaitAll(tasks);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Capture(failures.InnerExceptions[0]).Throw();
        }
    }
}
