using HierarchyXml.Model;

namespace HierarchyXml.Comparing;

/// <summary>
/// Merges the text that stands between child elements, such as a stray character, so that the children can still merge one
/// by one. A run of text is known by its place: the last node before it that all three versions have.
/// </summary>
internal sealed class StrayText(Triple parents, Sides sides, SiblingVersions versions)
{
    private readonly Dictionary<Item, Item> _theirPlaces = [];
    private readonly Dictionary<Item, List<Piece>> _ourRuns = [];
    private readonly HashSet<Item> _taken = [];

    /// <summary>
    /// Decides which runs to take from the overlay. Gives false if the content is prose that must be merged as text.
    /// </summary>
    public bool TryPlan()
    {
        if (parents.Base is not { } @base)
            return false;
        Item[] all = [@base, parents.Ours, parents.Theirs];
        var runs = Array.ConvertAll(all, RunsOf);
        if (Array.TrueForAll(runs, side => side.Count == 0))
            return true;
        if (
            !sides.AreLaidOutAlike
            || Array.Exists(runs, side => side.Any(place => place.Count() > 1))
            || Array.Exists(all, parent => !SurvivorsOf(parent).SequenceEqual(SurvivorsOf(@base)))
        )
        {
            return false;
        }

        foreach (var place in runs.SelectMany(side => side).Select(run => run.Key).Distinct())
        {
            string[] texts = Array.ConvertAll(runs, side => Sides.ValueOf(side[place].FirstOrDefault().Run ?? []).Trim());
            var (weChanged, theyChanged) = (texts[1] != texts[0], texts[2] != texts[0]);
            if ((weChanged && theyChanged && texts[1] != texts[2]) || ((weChanged || theyChanged) && !sides.HaveChildrenOnLines))
                return false;
            if (theyChanged && !weChanged)
                _taken.Add(place);
            foreach (var (_, run) in runs[1][place])
                _ourRuns[place] = run;
            foreach (var (next, _) in runs[2][place])
                _theirPlaces[next] = place;
        }

        return true;
    }

    /// <summary>Removes our text wherever the overlay has changed or removed it.</summary>
    public void RemoveOutdated()
    {
        foreach (var run in _ourRuns.Where(run => _taken.Contains(run.Key)))
            run.Value.ForEach(parents.Ours.Element.Content!.Remove);
    }

    /// <summary>
    /// Steps over or adds the text that the overlay has before a node, or before its end tag. Gives the piece to go on from.
    /// </summary>
    public Piece? Pass(Item? theirs, Piece? previous)
    {
        if (!_theirPlaces.TryGetValue(theirs ?? parents.Theirs, out var place))
            return previous;
        if (!_taken.Contains(place))
            return _ourRuns.TryGetValue(place, out var run) ? run[run.Count - 1] : previous;
        var holder = parents.Ours.Element;
        var pieces = sides.FormattingCopy.PiecesFor(sides.TextBefore(parents.Theirs, theirs), holder);
        holder.Content!.InsertAllAfter(previous, pieces);
        return pieces.LastOrDefault() ?? previous;
    }

    private IEnumerable<Item> SurvivorsOf(Item parent) => parent.Nodes.Select(versions.Survivor).OfType<Item>();

    /// <summary>
    /// Gives the runs by place, each with the node after it. The parent stands for the first place and for the end tag.
    /// </summary>
    private ILookup<Item, (Item Next, List<Piece> Run)> RunsOf(Item parent)
    {
        var runs = new List<(Item Place, Item Next, List<Piece> Run)>();
        var place = parents.Base!;
        foreach (var next in parent.Nodes.Append(parent))
        {
            if (sides.TextBefore(parent, next) is { Count: > 0 } run)
                runs.Add((place, next, run));
            place = next == parent ? place : versions.Survivor(next) ?? place;
        }

        return runs.ToLookup(run => run.Place, run => (run.Next, run.Run));
    }
}
