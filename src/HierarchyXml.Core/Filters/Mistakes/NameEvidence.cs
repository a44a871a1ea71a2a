using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Filters;

/// <summary>
/// For a name that some elements do not have, finds an existing name that differs only slightly, or only by its kind.
/// </summary>
/// <param name="holders">The elements that were expected to have a child or an attribute of that name.</param>
/// <param name="creates">Whether the name is about to be created. Then the siblings of a holder are evidence too.</param>
internal sealed class NameEvidence(List<HxElement> holders, bool creates)
{
    private const int MostSiblings = 50;

    private readonly SearchBudget _budget = SearchBudget.Of(holders[0]);

    /// <summary>Whether the name was sought at any depth below the holders.</summary>
    public bool IsDeep { get; set; }

    public bool IgnoresCase { get; set; }

    /// <summary>Whether an attribute could stand where the user wrote an element, or the reverse.</summary>
    public bool MayChangeKind { get; set; } = true;

    /// <summary>An element that is being renamed, whose present name is no evidence.</summary>
    public HxElement? Renamed { get; set; }

    /// <summary>Gives the step that was probably meant, such as <c>@value</c>, or null.</summary>
    public Correction? Find(string name, bool isAttribute)
    {
        var places = holders.ConvertAll(holder => holder.View);
        var own = Closest(places, name, isAttribute);
        if (own.Difference >= NameDifference.Case)
            return CorrectionTo(name, own, isAttribute);
        if (OfOtherKind(places, name, isAttribute) is { } otherKind)
            return otherKind;
        if (creates && !_budget.AllowsRepeat(name))
            return null;

        // A name that a sibling uses is a real one, whatever it looks like.
        var siblings = creates && !_budget.IsSpent ? SiblingsLike(holders[0]) : [];
        var usual = Closest(siblings, name, isAttribute);
        var best = usual.Difference > own.Difference ? usual : own;
        return best.Difference > NameDifference.Unrelated
            ? CorrectionTo(name, best, isAttribute)
            : OfOtherKind(siblings, name, isAttribute);
    }

    private static List<ElementView> SiblingsLike(HxElement element)
    {
        var siblings = new List<ElementView>();
        if (!element.View.HasParent)
            return siblings;
        var children = element.Container!.View.Children;
        for (int i = 0; i < MostSiblings && children.Next(); i++)
            siblings.Add(children.Current);
        if (Piece.SkipLayout(element.Slot?.Previous, forward: false)?.Element is { } previous)
            siblings.Add(previous.View);
        SearchBudget.Of(element).Spend(siblings.Count);
        return siblings.FindAll(sibling => sibling.Name.Is(element.View.Name) && !sibling.Is(element.View));
    }

    private Correction? CorrectionTo(string typed, (string Name, NameDifference Difference) found, bool isAttribute)
    {
        string? how = found.Difference switch
        {
            NameDifference.Case when !IgnoresCase => "only by case",
            NameDifference.Prefix => "by its prefix",
            NameDifference.OneLetter => "by one letter",
            _ => null,
        };
        return how is null
            ? null
            : new Correction((isAttribute ? "@" : "") + found.Name, $"'{found.Name}' differs {how} from '{typed}'.");
    }

    private Correction? OfOtherKind(List<ElementView> places, string typed, bool isAttribute) =>
        !MayChangeKind ? null
        : Closest(places, typed, !isAttribute) is not { Difference: >= NameDifference.Case, Name: var name } ? null
        : isAttribute ? new Correction(name, $"'{name}' is a child element here, not an attribute.")
        : new Correction("@" + name, $"'{name}' is an attribute here, not a child element.");

    private (string Name, NameDifference Difference) Closest(List<ElementView> places, string typed, bool amongAttributes)
    {
        (string Name, NameDifference Difference) best = ("", NameDifference.Unrelated);
        var previous = Slice.Empty;
        foreach (var name in places.SelectMany(place => NamesIn(place, amongAttributes)))
        {
            // The items of a list have one name, which is compared once.
            if (name.Is(previous))
                continue;
            previous = name;
            var difference = NameLikeness.Compare(typed, name.ToString());

            // A name that the script itself has added is as likely to be the mistake, unless only the case differs.
            if (difference > best.Difference && (difference >= NameDifference.Case || name.Buffer == holders[0].Owner.Tree.Bytes))
                best = (name.ToString(), difference);
        }

        return best;
    }

    private IEnumerable<Slice> NamesIn(ElementView place, bool ofAttributes)
    {
        if (ofAttributes)
            return (IsDeep ? DescendantReader.SelfAndDescendants(place) : [place]).SelectMany(AttributeNames);

        // A query has already read all that this reads, so it needs no budget.
        int depth = IsDeep ? int.MaxValue : 1;
        var below = creates ? _budget.Below(place, depth) : Descendants(place, depth);
        return below.Where(child => Renamed is null || !child.Is(Renamed.View)).Select(child => child.Name);
    }

    private static IEnumerable<ElementView> Descendants(ElementView element, int depth)
    {
        for (var reader = new DescendantReader(element, depth); reader.Next();)
            yield return reader.Current;
    }

    private static IEnumerable<Slice> AttributeNames(ElementView element)
    {
        const int MostAttributes = 200;
        var attribute = element.Properties;
        for (int i = 0; i < MostAttributes && attribute.Next(); i++)
            yield return attribute.Name;
    }
}
