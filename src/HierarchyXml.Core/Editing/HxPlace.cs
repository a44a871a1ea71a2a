namespace HierarchyXml;

/// <summary>Where among its siblings an element goes. A name that is not there, or the missing element, means last.</summary>
public sealed class HxPlace
{
    private readonly NameStep? _name;

    private HxPlace(bool isBefore, string? name = null, HxElement? sibling = null, bool ignoreCase = false)
    {
        IsBefore = isBefore;
        _name = name is null ? null : new NameStep(name, ignoreCase);
        Sibling = sibling is { Exists: true } ? sibling : null;
    }

    /// <summary>Before every other child.</summary>
    public static HxPlace First { get; } = new(isBefore: true, "*");

    /// <summary>After everything else.</summary>
    public static HxPlace Last { get; } = new(isBefore: false);

    internal bool IsBefore { get; }

    internal HxElement? Sibling { get; }

    /// <summary>Whether it names an anchor, and is not just the first or last place.</summary>
    internal bool IsSpecific => Sibling is not null || _name is { Text: not "*" };

    /// <summary>Before the first child of a name, which may hold wildcards.</summary>
    public static HxPlace Before(string name) => new(isBefore: true, name);

    /// <summary>After the last child of a name, which may hold wildcards.</summary>
    public static HxPlace After(string name) => new(isBefore: false, name);

    /// <summary>Directly before one child.</summary>
    public static HxPlace Before(HxElement sibling) => new(isBefore: true, sibling: sibling);

    /// <summary>Directly after one child.</summary>
    public static HxPlace After(HxElement sibling) => new(isBefore: false, sibling: sibling);

    internal HxPlace IgnoringCase() => _name is null ? this : new(IsBefore, _name.Text, ignoreCase: true);

    /// <summary>Throws if the anchor is an element that is not a child of <paramref name="parent"/>.</summary>
    internal void Check(HxElement parent)
    {
        if (Sibling is not null && (Sibling.IsRemoved || Sibling.Container != parent))
        {
            throw parent.Error(
                HxErrorId.InvalidValue,
                Sibling.IsRemoved
                    ? "The element to go beside has been removed."
                    : $"The element to go beside, {Sibling.XPath}, is not a child of this one. Its .Parent is where it stands."
            );
        }
    }

    /// <summary>Gives the child to go beside, other than those that are being moved, or null for last.</summary>
    internal Piece? FindAnchor(Content content, HashSet<HxElement>? moving = null)
    {
        if (_name is null)
            return Sibling?.Slot?.List == content ? Sibling.Slot : null;

        // A name that was absent stays so until such a child arrives, and need not be sought through every sibling again.
        if (content.AbsentAnchor?.Text == _name.Text && content.AbsentAnchor.IgnoresCase == _name.IgnoresCase)
            return null;
        if (Seek(content, _name, moving) is { } anchor)
            return anchor;

        if (moving is null)
            content.AbsentAnchor = _name;
        if (Slip.IsHeard && IsSpecific && Seek(content, new NameStep(_name.Text, ignoreCase: true), moving)?.Element is { } near)
        {
            Slip.Note(
                near,
                "anchor " + _name.Text,
                $"The element went last, as the anchor '{_name.Text}' is not there. '{near.Name}' differs only by case; spell it so."
            );
        }

        return null;
    }

    private Piece? Seek(Content content, NameStep name, HashSet<HxElement>? moving)
    {
        var piece = IsBefore ? content.First : content.Last;
        while (piece is not null && !(piece.Element is { } child && moving?.Contains(child) != true && name.Matches(child.View)))
            piece = IsBefore ? piece.Next : piece.Previous;
        return piece;
    }
}
