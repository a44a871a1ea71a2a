namespace HierarchyXml.Model;

/// <summary>
/// Makes an edit all or nothing. Each primitive change records how to undo itself, so an edit can be written as
/// plain steps that fail where they find a fault. It is kept for each thread, as a move changes two documents.
/// </summary>
internal static class Journal
{
    [ThreadStatic]
    private static List<Action>? t_undo;

    public static bool IsRunning => t_undo is not null;

    public static void Run(Action edit)
    {
        var outer = t_undo;
        var undo = t_undo ??= [];
        int start = undo.Count;
        try
        {
            edit();
        }
        catch
        {
            t_undo = null;
            for (int i = undo.Count - 1; i >= start; i--)
                undo[i]();
            undo.RemoveRange(start, undo.Count - start);
            throw;
        }
        finally
        {
            t_undo = outer;
        }
    }

    public static void OnUndo(Action undo) => t_undo?.Add(undo);
}
