namespace HierarchyXml.Model;

/// <summary>
/// Makes an edit all or nothing. Each low-level change records how to undo itself, so an edit can simply throw wherever it finds
/// a fault. There is one journal for each thread, not each document, because a move changes two documents.
/// </summary>
internal sealed class Journal
{
    [ThreadStatic]
    private static Journal? t_current;

    private readonly List<Action> _undo = [];
    private List<Action>? _checks;

    public static bool IsRunning => t_current is not null;

    public static void Run(Action edit) =>
        Try(() =>
        {
            edit();
            return true;
        });

    /// <summary>Runs an edit, and undoes it if it throws or gives false.</summary>
    public static bool Try(Func<bool> edit)
    {
        var outer = t_current;
        var journal = t_current ??= new Journal();
        int start = journal._undo.Count;
        bool isKept = false;
        try
        {
            if (!edit())
                return false;
            if (outer is null)
                journal._checks?.ForEach(check => check());
            return isKept = true;
        }
        finally
        {
            if (!isKept)
                journal.UndoFrom(start);
            t_current = outer;
        }
    }

    public static void OnUndo(Action undo) => t_current?._undo.Add(undo);

    /// <summary>Runs a check at the end of the outermost edit. If the check throws, that edit is undone.</summary>
    public static void OnCommit(Action check)
    {
        if (t_current is { } journal)
            (journal._checks ??= []).Add(check);
    }

    private void UndoFrom(int start)
    {
        t_current = null;
        for (int i = _undo.Count - 1; i >= start; i--)
            _undo[i]();
        _undo.RemoveRange(start, _undo.Count - start);
    }
}
