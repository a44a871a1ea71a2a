using System.Diagnostics;
using HierarchyXml.Errors;
using HierarchyXml.Platform;

namespace HierarchyXml.Storage;

/// <summary>How one command waits for the locks that other processes hold.</summary>
/// <param name="notify">Is told of a long wait, and may throw. Without it the wait is silent and cannot be interrupted.</param>
internal sealed class LockWait(Action<string>? notify)
{
    private const int QuietMilliseconds = 2000;

    /// <summary>For work that must not be stopped.</summary>
    public static LockWait Silent => new(null);

    /// <summary>How long to wait for another edit. It is zero once a wait has run out, so no later file waits again.</summary>
    public TimeSpan EditTimeout { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>Tries again and again to take the lock for a file or a folder. Gives false if the time ran out.</summary>
    public bool Until(Func<bool> tryTake, string path, TimeSpan timeout)
    {
        bool hasNotified = false;
        for (var clock = Stopwatch.StartNew(); !tryTake();)
        {
            if (clock.Elapsed >= timeout)
                return false;

            // The pause is uneven, so that two processes which gave way to each other do not meet again.
            Thread.Sleep(1 + (Guid.NewGuid().GetHashCode() & 7));
            if (notify is null)
                continue;
            Interruption.Check();
            if (hasNotified || clock.ElapsedMilliseconds < QuietMilliseconds)
                continue;
            hasNotified = true;
            notify(
                new Location(path).Describe(
                    $"Waiting for another process that has locked this file or its folder. After {timeout.TotalSeconds} seconds "
                        + "the command goes on without the lock, and saves the file only if nobody has changed it."
                )
            );
        }

        return true;
    }
}
