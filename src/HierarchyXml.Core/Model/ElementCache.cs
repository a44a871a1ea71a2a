using System.Collections.ObjectModel;
using HierarchyXml.Reading;

namespace HierarchyXml.Model;

/// <summary>Facts that are computed from an element, and kept until it changes.</summary>
internal sealed class ElementCache
{
    private const int FewChildren = 200;

    // One update of the list costs about as much as listing this many children again.
    private const int ChildrenPerUpdate = 64;

    private ReadOnlyCollection<HxElement>? _children;
    private ILookup<string, HxElement>? _byName;
    private int _unreadUpdates;

    public IReadOnlyList<HxProperty>? Properties { get; set; }

    /// <summary>The children, if they are many and are being read between edits.</summary>
    public ChildList? Many { get; private set; }

    /// <summary>The block of its parent's <see cref="Many"/> that holds this element.</summary>
    public ChildList.Block? Block { get; set; }

    /// <summary>Each child's step in an XPath.</summary>
    public Dictionary<HxElement, string>? Steps { get; set; }

    /// <summary>How many steps have been computed one at a time since the children last changed.</summary>
    public int StepsAsked { get; set; }

    /// <summary>How often an edit has searched the children.</summary>
    public long Searches { get; set; }

    public DescendantIndex? Descendants { get; set; }

    public Scope? Scope { get; set; }

    public int ScopeVersion { get; set; }

    public IReadOnlyList<HxElement> ChildrenOf(HxElement element)
    {
        _unreadUpdates = 0;
        return _children ??= new ReadOnlyCollection<HxElement>(Many ?? (IList<HxElement>)List(element));
    }

    public ILookup<string, HxElement> ChildrenByName(HxElement element) =>
        _byName ??= List(element).ToLookup(child => child.Name!);

    /// <summary>To be called when a child has been added, removed or renamed.</summary>
    public void NoteChild(HxElement parent, HxElement child, bool isRenamed)
    {
        if (Many is null && _children?.Count >= FewChildren && parent.Content is not null)
            Many = new ChildList(_children);
        (_children, _byName, Steps, StepsAsked) = (null, null, null, 0);
        if (Many is null || (isRenamed && child.IsRemoved))
            return;

        Many =
            ++_unreadUpdates > Many.Count / ChildrenPerUpdate ? null
            : isRenamed ? Many.AfterRenaming(child)
            : child.IsRemoved ? Many.Without(child)
            : Many.With(child, child.Slot!.ElementBeside(forward: false)?.Element);
    }

    private static List<HxElement> List(HxElement element)
    {
        var list = new List<HxElement>();
        for (var children = element.View.Children; children.Next();)
            list.Add(children.Current.ToElement());
        return list;
    }
}
