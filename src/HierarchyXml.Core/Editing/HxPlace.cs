namespace HierarchyXml;

/// <summary>Where among its siblings an element goes. An anchor that is not there means last.</summary>
public sealed class HxPlace
{
    private readonly NameStep? _name;
    private readonly HxElement? _sibling;

    private HxPlace(bool isBefore, string? name = null, HxElement? sibling = null)
    {
        IsBefore = isBefore;
        _name = name is null ? null : new NameStep(name, ignoreCase: false);
        _sibling = sibling;
    }

    /// <summary>Before every other child.</summary>
    public static HxPlace First { get; } = new(isBefore: true, "*");

    /// <summary>After everything else.</summary>
    public static HxPlace Last { get; } = new(isBefore: false);

    internal bool IsBefore { get; }

    /// <summary>Before the first child of a name, which may hold wildcards.</summary>
    public static HxPlace Before(string name) => new(isBefore: true, name);

    /// <summary>After the last child of a name, which may hold wildcards.</summary>
    public static HxPlace After(string name) => new(isBefore: false, name);

    /// <summary>Directly before one child.</summary>
    public static HxPlace Before(HxElement sibling) => new(isBefore: true, sibling: sibling);

    /// <summary>Directly after one child.</summary>
    public static HxPlace After(HxElement sibling) => new(isBefore: false, sibling: sibling);

    /// <summary>Gives the child to go beside, other than those that are being moved, or null for last.</summary>
    internal Piece? FindAnchor(Content content, HashSet<HxElement>? moving = null)
    {
        if (_name is null)
            return _sibling?.Slot?.List == content && moving?.Contains(_sibling) != true ? _sibling.Slot : null;

        // A name that was absent stays so until such a child arrives, and need not be sought through every sibling again.
        if (content.AbsentAnchor?.Text == _name.Text)
            return null;
        for (
            var piece = IsBefore ? content.First : content.Last;
            piece is not null;
            piece = IsBefore ? piece.Next : piece.Previous
        )
        {
            if (piece.Element is { } child && moving?.Contains(child) != true && _name.Matches(child.View))
                return piece;
        }

        if (moving is null)
            content.AbsentAnchor = _name;
        return null;
    }
}
