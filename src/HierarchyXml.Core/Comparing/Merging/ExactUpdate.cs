using HierarchyXml.Diffing;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>
/// Edits an element until it is written exactly as a model is. What is already right is left alone, so a script can go on
/// using the nodes that it holds. The model must have been read in the same dialect, and it loses the elements that are new.
/// </summary>
internal sealed class ExactUpdate(Key[] keys)
{
    private readonly Stack<(Item Target, Item Model)> _pending = new();
    private readonly SourceMatch _sources = new();

    /// <summary>Updates all that stands between the tags of an element, or for the top of a document all of that.</summary>
    public void UpdateContent(Item target, Item model)
    {
        if (model.Element.Owner.MayHaveNamespaces)
            target.Element.Owner.ForgetScopes();
        if (target.View.IsTop)
            UpdateProlog(target.Element.Owner, model.Element.Owner);
        UpdatePieces(target, model);
        while (_pending.Count > 0)
        {
            Interruption.Check();
            (target, model) = _pending.Pop();
            UpdatePieces(target, model);
            UpdateTag(target.Element, model.Element.OpenTag());
        }
    }

    // The declaration and the DOCTYPE also decide how the rest is read and saved.
    private static void UpdateProlog(HxDocument target, HxDocument model)
    {
        if (DeclarationEdit.Find(model) is { } declaration)
            DeclarationEdit.Set(target, declaration.Text);
        else
            DeclarationEdit.Remove(target);
        var (dialect, entities) = (target.Dialect, target.Dialect.Entities);
        dialect.Entities = model.Dialect.Entities;
        Journal.OnUndo(() => dialect.Entities = entities);
    }

    private static void UpdateTag(HxElement element, Tag model)
    {
        var tag = element.OpenTag();
        if (!tag.Name.Is(model.Name))
            tag.Rename(model.Name);
        for (int i = tag.WrittenCount - 1; i >= 0; i--)
        {
            if (model.Find(tag.Properties[i].Name!) is null or { IsDefault: true })
                tag.RemoveAt(i);
        }

        var wanted = model.Properties.GetRange(0, model.WrittenCount);
        foreach (var property in wanted.Where(property => tag.Find(property.Name!) is null or { IsDefault: true }))
        {
            if (tag.Find(property.Name!) is { } byDefault)
                tag.RemoveAt(tag.Properties.LastIndexOf(byDefault));
            tag.Add(new HxProperty(element, property.Form));
        }

        PropertyEdit.Arrange(element, [.. wanted.Select(property => tag.Find(property.Name!)!).Distinct()]);
        foreach (var (property, form) in wanted.Select(property => (tag.Find(property.Name!)!, property.Form)))
        {
            if (!property.Form.Lead.Is(form.Lead) || !property.Form.Open.Is(form.Open) || !property.Form.Value.Is(form.Value))
                property.Rewrite(form);
        }

        if (tag.Properties.Count < model.Properties.Count)
            tag.RefreshDefaults();
        tag.SetEnds(model.IsEmptyTag, model.Tail, model.EndTail);
    }

    private void UpdatePieces(Item target, Item model)
    {
        var (children, wanted) = (target.Children.ToList(), model.Children.ToList());
        var pairing = new Pairing(children, wanted, Relation.Versions, keys);
        var kept = new Dictionary<HxElement, HxElement>();
        foreach (var child in wanted.Where(child => pairing[child] is not null))
        {
            kept[child.Element] = pairing[child]!.Element;
            if (!_sources.AreSame(pairing[child]!.View, child.View))
                _pending.Push((pairing[child]!, child));
        }

        var content = target.Element.OpenContent();
        var (old, now) = (content.ToList(), model.Element.OpenContent().ToList());
        var changes = LineDiff.Find(old.ConvertAll(TokenOf), now.ConvertAll(TokenOf));
        if (changes.Count == 0)
            return;

        // An element that has moved must leave its old place before it can take the new one.
        changes.ForEach(change => old.GetRange(change.OldStart, change.OldEnd - change.OldStart).ForEach(content.Remove));
        foreach (var change in changes)
        {
            var pieces = now.GetRange(change.NewStart, change.NewEnd - change.NewStart).ConvertAll(Take);
            content.InsertAllAfter(change.OldStart > 0 ? old[change.OldStart - 1] : null, pieces);
        }

        MarkupEdit.NoteNewContent(content, mayBeMixed: true);

        object TokenOf(Piece piece) =>
            piece.Element is not { } element ? piece.Text.ToString()
            : kept.TryGetValue(element, out var own) ? own
            : element;

        Piece Take(Piece piece)
        {
            if (piece.Element is not { } element)
                return piece.Copy();
            if (kept.TryGetValue(element, out var own))
                return new Piece(own);
            NodeImport.AdoptVerbatim(element, target.Element.Owner);
            return new Piece(element);
        }
    }
}
