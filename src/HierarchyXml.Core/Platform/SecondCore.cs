namespace HierarchyXml.Platform;

/// <summary>Shares bulk work on a large text with another thread. About half of a large load is the system handing out fresh memory.</summary>
internal static class SecondCore
{
    // Below this, waking a thread costs about what it saves.
    private const int WorthBytes = 1 << 20;

    public static bool IsWorthUsing(long bytes) => bytes >= WorthBytes && Environment.ProcessorCount > 1;

    /// <summary>Runs two actions at once. If no thread is free, the caller runs both.</summary>
    public static void Run(Action here, Action there)
    {
        var task = Task.Run(there);
        try
        {
            here();
        }
        finally
        {
            task.GetAwaiter().GetResult();
        }
    }
}
