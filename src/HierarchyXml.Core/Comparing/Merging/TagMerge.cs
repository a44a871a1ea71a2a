using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;
using HierarchyXml.Writing;

namespace HierarchyXml.Comparing;

/// <summary>Merges one element's name, namespace declarations and attributes.</summary>
internal sealed class TagMerge(ThreeWayMerge merge, Triple triple)
{
    private readonly HxElement _element = triple.Ours.Element;

    /// <summary>
    /// Copies an attribute from another document. <paramref name="ownName"/> is its name here, if the element has it already.
    /// Otherwise it takes the prefix that this document uses for its namespace.
    /// </summary>
    public static void Set(HxElement element, string? ownName, Item.Property property, Item holder)
    {
        string name = ownName ?? property.Name;
        if (
            ownName is null
            && property.Uri is { } uri
            && element.Scope.Find(QualifiedName.PrefixOf(name)) != uri
            && element.Scope.InForce().Find(pair => pair.Value == uri && pair.Key.Length > 0).Key is { } known
        )
        {
            name = known + ":" + property.LocalName;
        }

        PropertyEdit.Import(element, name, property.Uri ?? "", XmlForm.Of(property.Value, element));

        string prefix = QualifiedName.PrefixOf(property.Value);
        if (
            property.Meaning != property.Value
            && element.Scope.Find(prefix) is null
            && holder.Element.Scope.Find(prefix) is { } used
        )
        {
            PropertyEdit.Set(element, QualifiedName.DeclarationOf(prefix), used);
        }
    }

    public void Run(bool isLaidOutAlike)
    {
        string? old = triple.Base is null ? null : StartTagOf(triple.Base.Element);
        if (old == StartTagOf(triple.Theirs.Element) && triple.Base!.OrderedId == triple.Theirs.OrderedId)
            return;
        bool wasAsInBase = old == StartTagOf(_element);

        var unwanted = MergeDeclarations();
        MergeProperties();
        MergeName();
        unwanted.ForEach(merge.Moves.DropWhenUnused);
        if (wasAsInBase && merge.FormattingCopy.IsPortable && old != StartTagOf(triple.Theirs.Element))
            TakeFormatting(isLaidOutAlike);
    }

    private static IEnumerable<string> DeclarationsOf(Item? item) =>
        item?.Element.Properties.Select(property => property.Name!).Where(name => QualifiedName.DeclaredBy(name) is not null)
        ?? [];

    private string StartTagOf(HxElement element)
    {
        var text = new Segments();
        MarkupWriter.WriteStartTag(element.View, text);
        return merge.FormattingCopy.Of(text.ToPadded()).ToString();
    }

    private bool Takes(string name, string? @base, string? ours, string? theirs) =>
        merge.Takes(
            @base,
            ours,
            theirs,
            (HxNode?)_element.OpenTag().Find(name) ?? _element,
            $"The attribute '{name}'",
            triple.Base,
            triple.Theirs
        );

    // The prefix is only formatting, and the overlay's can be taken only if it means the same here.
    private void MergeName()
    {
        var (old, ours, theirs) = (triple.Base, triple.Ours, triple.Theirs);
        bool isRenamed = merge.Takes(old?.LocalName, ours.LocalName, theirs.LocalName, _element, "The name", old, theirs);
        if ((isRenamed || old?.Name == ours.Name) && _element.Scope.Find(QualifiedName.PrefixOf(theirs.Name)) == theirs.Uri)
            ElementEdit.Rename(_element, theirs.Name);
        else if (isRenamed)
            ElementEdit.Rename(_element, ours.Name.Remove(ours.Name.Length - ours.LocalName.Length) + theirs.LocalName);
    }

    private List<HxProperty> MergeDeclarations()
    {
        var unwanted = new List<HxProperty>();
        foreach (string name in DeclarationsOf(triple.Theirs).Union(DeclarationsOf(triple.Base)).ToList())
        {
            string? theirs = triple.Theirs.Element[name];
            if (!Takes(name, triple.Base?.Element[name], _element[name], theirs))
                continue;
            if (theirs is not null)
                PropertyEdit.Set(_element, name, XmlForm.Of(theirs, _element));
            else if (name == "xmlns")
                PropertyEdit.Unlink(_element.Tag!.Find(name)!);
            else
                unwanted.Add(_element.Tag!.Find(name)!);
        }

        return unwanted;
    }

    private void MergeProperties()
    {
        var toTheirs = new PropertyPairing(triple.Base, triple.Theirs);
        var toOurs = new PropertyPairing(triple.Base, triple.Ours);
        var across = new PropertyPairing(triple.Ours, triple.Theirs);
        foreach (var theirs in triple.Theirs.Properties)
        {
            var old = toTheirs[theirs];
            var ours = across[theirs] ?? toOurs[old];
            if (
                Takes(
                    ours?.Name ?? theirs.Name,
                    old?.Value,
                    ours?.Meaning == old?.Meaning ? old?.Value : ours?.Value,
                    theirs.Meaning == old?.Meaning ? old.Value : theirs.Value
                )
            )
            {
                Set(_element, ours?.Name, theirs, triple.Theirs);
            }
        }

        foreach (var old in triple.Base?.Properties.Where(property => toTheirs[property] is null) ?? [])
        {
            if (toOurs[old] is { } ours && Takes(ours.Name, old.Meaning, ours.Meaning, null))
                PropertyEdit.Unlink(_element.Tag!.Find(ours.Name)!);
        }
    }

    /// <summary>
    /// Takes the overlay's order of attributes and its quotes. Takes its line breaks too, if the files are indented alike.
    /// </summary>
    private void TakeFormatting(bool isLaidOutAlike)
    {
        var model = triple.Theirs.Element.OpenTag();
        var tag = _element.OpenTag();
        var pairs = model
            .Properties.Select(theirs => (Theirs: theirs, Ours: tag.Find(theirs.Name!)))
            .Where(pair => !pair.Theirs.IsDefault && pair.Ours is { IsDefault: false })
            .ToList();
        PropertyEdit.Arrange(_element, pairs.ConvertAll(pair => pair.Ours!));
        foreach (var (theirs, ours) in pairs.Where(pair => pair.Ours!.Value == pair.Theirs.Value))
        {
            var form = theirs.Form;
            ours!.Rewrite(
                new PropertyForm(
                    isLaidOutAlike ? merge.FormattingCopy.Of(form.Lead) : ours.Form.Lead,
                    form.Name,
                    merge.FormattingCopy.Of(form.Open),
                    merge.FormattingCopy.Of(form.Value),
                    form.Close
                )
            );
        }

        var tail = isLaidOutAlike || !model.Tail.HasLineEnd() ? merge.FormattingCopy.Of(model.Tail) : tag.Tail;
        tag.SetEnds(model.IsEmptyTag, tail, tag.EndTail);
    }
}
