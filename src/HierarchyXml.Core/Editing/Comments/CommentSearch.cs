using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

/// <summary>Finds the commented-out elements that a selector would find if they were not commented out.</summary>
internal sealed class CommentSearch(Selector selector, bool isDeep)
{
    private readonly PathExpression _path = selector.Path;

    // Null for a last step with a position or an axis, which cannot be tested on an element by itself.
    private readonly PathStep? _last =
        selector.Path.LastStep is { Reach: < Reach.Document, AsXPath: null or { Reach: < Reach.Document } } last ? last : null;

    /// <summary>
    /// Whether more than a name is asked for. Then a match that is already enabled is the element that is meant.
    /// </summary>
    private bool AsksMoreThanName => selector.Filter is not null || _last?.Predicates is not null;

    public List<HxElement> FindLive(HxElement start)
    {
        _path.CheckLastStep(start);
        return isDeep ? selector.SelectDeep(start) : selector.Select(start);
    }

    public bool IsCommentedOut(HxElement start) =>
        _last is null
            ? FindByTrial(start, []).Count > 0
            : Parents(start).SelectMany(CommentsOf).Any(markup => Matches(markup).Count > 0);

    /// <summary>
    /// Enables the matches, and gives them after those that were already enabled. Throws if there are none of either kind.
    /// </summary>
    public List<HxElement> Enable(HxElement start, bool force)
    {
        if (_last is null)
            return EnableByTrial(start) is { Count: > 0 } enabled ? enabled : throw ExplainMiss(start);
        var found = FindLive(start);
        var live = found.ToLookup(element => element.Container);
        foreach (var parent in Parents(start).Where(parent => force || !AsksMoreThanName || live[parent].Count() != 1))
            found.AddRange(Enable(parent, CommentsOf(parent), Matches));
        return found.Count > 0 ? found : throw ExplainMiss(start);
    }

    /// <summary>Enables the matches in one comment.</summary>
    public List<HxElement> Enable(Piece comment) => Enable(comment.List!.Owner, [new CommentedMarkup(comment)], Matches);

    public HxException ExplainMiss(HxElement start)
    {
        string cause = $"No element matches {selector}, whether commented out or not.";
        if (_last is null)
            return NotFound.OfElement(start, selector, isDeep);
        var comments = DescendantReader
            .SelfAndDescendants(selector.Origin(start.View))
            .Where(HasMarkupInComment)
            .Select(view => view.ToElement())
            .ToList()
            .SelectMany(CommentsOf);
        var parents = new HashSet<HxElement>(Parents(start));
        var step = _last.WithoutPredicates();
        var near = comments.Where(markup => markup.Names.Exists(name => step.Matches(Slice.Of(name)))).ToList();
        if ((near.Find(markup => parents.Contains(markup.Comment.List!.Owner)) ?? near.FirstOrDefault()) is not { } nearest)
            return start.Error(HxErrorId.NoMatch, $"{cause} No comment holds a tag of that name.");

        var holder = nearest.Comment.List!.Owner;
        string why =
            Matches(nearest).Count > 0
                ? "is not where the path leads; correct the path, or use -Recurse"
                : "fails the predicates, is inside another commented-out element, is part of a sentence, "
                    + "or is not a whole and well-formed element";
        string line =
            nearest.Comment.Text.Buffer == holder.Tree?.Bytes
                ? $" on line {holder.Tree.Locate(nearest.Comment.Text.Start).Line}"
                : "";
        return holder.Error(HxErrorId.NoMatch, $"{cause} A comment{line} holds a tag of that name, but it {why}.");
    }

    private static bool HasMarkupInComment(ElementView view)
    {
        for (var content = view.Content; content.Next();)
        {
            if (content.Kind == PieceKind.Comment && content.Text.From(1).Contains('<'))
                return true;
        }

        return false;
    }

    private static List<CommentedMarkup> CommentsOf(HxElement parent) =>
        [
            .. parent
                .OpenContent()
                .ToList()
                .Where(piece => piece.Kind == PieceKind.Comment)
                .Select(piece => new CommentedMarkup(piece)),
        ];

    private List<HxElement> Parents(HxElement start)
    {
        var above = new Selector(_path.Take(_path.Steps.Length - 1));
        List<ElementView> reached =
            _path.Steps.Length == 1 ? [selector.Origin(start.View)]
            : (isDeep ? above.SelectDeep(start) : above.Select(start)).ConvertAll(parent => parent.View);
        var views = _last!.IsDeep || (isDeep && _path.Steps.Length == 1)
            ? DocumentOrder.Outermost(reached).SelectMany(DescendantReader.SelfAndDescendants)
            : reached;
        return [.. views.Where(view => !view.IsTop && HasMarkupInComment(view)).Select(view => view.ToElement())];
    }

    private List<HxElement> EnableByTrial(HxElement start)
    {
        var found = new List<HxElement>();
        var chosen = FindByTrial(start, found);
        foreach (var parent in chosen.Select(place => place.Comment.List!.Owner).Distinct().ToList())
        {
            found.AddRange(
                Enable(parent, CommentsOf(parent), markup =>
                    ElementsIn(markup).FindAll(each => chosen.Contains((markup.Comment, each.Start)))
                )
            );
        }

        return found;
    }

    /// <summary>
    /// Brings every commented-out element back, follows the path, and undoes that. Gives the comments that the path led into,
    /// and the places in them.
    /// </summary>
    private HashSet<(Piece Comment, int Start)> FindByTrial(HxElement start, List<HxElement> live)
    {
        var places = new Dictionary<HxElement, (Piece, int)>();
        List<HxElement> found = [];
        using (start.Owner.ChangeNotifier?.Silence())
        {
            Journal.Try(() =>
            {
                var parents = DescendantReader.SelfAndDescendants(start.Owner.Root.View).Where(HasMarkupInComment).ToList();
                foreach (var markup in parents.SelectMany(parent => CommentsOf(parent.ToElement())))
                    TryToEnable(markup).ForEach(each => places.Add(each.Element, (markup.Comment, each.Start)));
                found = FindLive(start);
                return false;
            });
        }

        live.AddRange(found.Where(element => element.Owner == start.Owner && !element.IsDetached()));
        return [.. found.Where(places.ContainsKey).Select(element => places[element])];
    }

    private static List<(int Start, int End, HxElement Element)> TryToEnable(CommentedMarkup markup)
    {
        try
        {
            var elements = ElementsIn(markup);
            if (elements.Count > 0)
                Journal.Run(() => Commenting.Enable(markup, elements, keepsSpace: false));
            return elements;
        }
        catch (HxException error) when (error.ErrorId != HxErrorId.LimitExceeded)
        {
            return [];
        }
    }

    private static List<HxElement> Enable(
        HxElement parent,
        List<CommentedMarkup> comments,
        Func<CommentedMarkup, List<(int Start, int End, HxElement Element)>> choose
    )
    {
        var enabled = new List<HxElement>();
        bool keepsSpace = ElementText.SpaceIsData(parent.View);
        foreach (var markup in comments)
        {
            if (choose(markup) is not { Count: > 0 } chosen)
                continue;
            if (parent.IsTop)
            {
                throw parent.Owner.Root.Error(
                    HxErrorId.InvalidValue,
                    "A document cannot have a second root element, so this one must stay commented out."
                );
            }

            Commenting.Enable(markup, chosen, keepsSpace);
            enabled.AddRange(chosen.Select(match => match.Element));
        }

        if (enabled.Count > 0)
            parent.Content!.SetMixed(null);
        return enabled;
    }

    private List<(int Start, int End, HxElement Element)> Matches(CommentedMarkup markup) =>
        ElementsIn(markup).FindAll(each =>
            (_last?.MatchesAlone(each.Element.View) ?? new Selector(_path).Count(each.Element.Owner.Top.View, 1) > 0)
            && selector.Filter?.Matches(each.Element.View) != false
        );

    private static List<(int Start, int End, HxElement Element)> ElementsIn(CommentedMarkup markup)
    {
        var matches = new List<(int, int, HxElement)>();
        foreach (var extent in markup.Elements)
        {
            Interruption.Check();
            HxElement element;
            try
            {
                element = markup.Read(extent);
            }
            catch (HxException error) when (error.ErrorId != HxErrorId.LimitExceeded)
            {
                // What only looks like markup is prose.
                continue;
            }

            matches.Add((extent.Start, extent.End, element));
        }

        return matches;
    }
}
