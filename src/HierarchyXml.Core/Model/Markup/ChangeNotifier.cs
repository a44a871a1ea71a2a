using HierarchyXml.Reading;

namespace HierarchyXml.Model;

/// <summary>
/// Raises a document's Changing event, and exists only if that has a handler. The lowest-level changes call it, so no edit is
/// missed. An edit that is reported as one change silences the events of its parts.
/// </summary>
internal sealed class ChangeNotifier(HxDocument document)
{
    private int _silences;
    private bool _isRaising;

    public EventHandler<HxChangingEventArgs>? Handlers { get; set; }

    public void Announce(HxEditKind kind, HxElement element, string? name, string? oldValue, string? newValue)
    {
        if (_isRaising)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "A handler of the Changing event may not edit the document, because another edit is in progress. "
                    + "Make the change after that edit has finished."
            );
        }

        if (_silences > 0 || (oldValue == newValue && kind != HxEditKind.Place))
            return;

        var change = new HxChangingEventArgs(kind, element, name, oldValue, newValue);
        _isRaising = true;
        try
        {
            Handlers?.Invoke(document, change);
        }
        finally
        {
            _isRaising = false;
        }

        if (change.Cancel)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "A handler of the Changing event refused the edit, so nothing was changed."
            );
        }
    }

    /// <summary>Reports that a piece will be added, removed or replaced. Indentation does not count as a change.</summary>
    public void Announce(HxElement holder, Piece? old, Piece? added)
    {
        var piece = (old ?? added)!;
        if (_silences > 0 || (piece.Kind < PieceKind.Text && !holder.Scope.PreservesSpace))
            return;
        if (piece.Kind <= PieceKind.CData)
        {
            Announce(HxEditKind.Value, holder, null, TextOf(old), TextOf(added));
        }
        else
        {
            Announce(
                HxEditKind.Child,
                holder,
                piece.Element?.Name ?? (piece.Kind == PieceKind.Comment ? "#comment" : "#markup"),
                MarkupOf(old),
                MarkupOf(added)
            );
        }
    }

    /// <summary>Stops the events for the parts of a change that was already reported, until the result is disposed.</summary>
    public IDisposable Silence()
    {
        _silences++;
        return new Silenced(this);
    }

    private static string? MarkupOf(Piece? piece) => piece?.Element?.ToXml() ?? piece?.Text.ToString();

    private string TextOf(Piece? piece) =>
        piece is null ? "" : new ValueDecoder(document.Dialect).AppendData(piece.Kind, piece.Text).ToString();

    private sealed class Silenced(ChangeNotifier notifier) : IDisposable
    {
        public void Dispose() => notifier._silences--;
    }
}
