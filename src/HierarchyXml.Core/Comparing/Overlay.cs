using HierarchyXml.Editing;
using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>
/// Updates or inserts what one element holds in another. It removes nothing, and an empty value leaves the old one.
/// </summary>
internal sealed class Overlay(string[] keys)
{
    private readonly Key[] _keys = Array.ConvertAll(keys, key => new Key(key));
    private readonly Stack<Match> _pending = new();
    private readonly Dictionary<(Item, string, string), List<Item>> _pools = [];

    public static void RefuseOtherRoot(Item target, Item other, string role)
    {
        if (target.Name != other.Name && target.Category != other.Category)
        {
            throw target.Element.Error(
                HxErrorId.NoMatch,
                $"The {role} starts with '{other.Name}', but must start with '{target.Name}' to be merged here. "
                    + "Give it that root element."
            );
        }
    }

    /// <summary>Clones an element that is in the target's document, where it would change while it was being read.</summary>
    public static HxElement ApartFrom(HxElement target, HxElement element) =>
        element.Owner == target.Owner ? element.Clone() : element;

    public void Apply(HxElement target, HxElement overlay)
    {
        var numbers = new SubtreeNumbers();
        var start = (Target: new Item(target.View, numbers), Model: new Item(ApartFrom(target, overlay).View, numbers));
        RefuseOtherRoot(start.Target, start.Model, "overlay");
        Key.NoteUnused(keys, start.Model, start.Target);
        _pending.Push(new Match(start.Target, start.Model, guess: null, refusal: null));
        while (_pending.Count > 0)
        {
            Interruption.Check();
            var match = _pending.Pop();
            var (element, model) = (match.Target, match.Model);
            if (element.LocalName != model.LocalName)
            {
                Replace(element.Element, model.Element);
                continue;
            }

            // Pairing reads the children as they were, so it goes first.
            var children = model.Children.ToList();
            var pairing =
                children.Count == 0 ? null : new Pairing(CandidatesIn(element, model), children, Relation.Overlay, _keys);
            CheckOverwrite(match, pairing);
            Update(element, model);
            if (pairing is not null)
                Place(match, children, pairing);
        }
    }

    private static void CheckOverwrite(Match match, Pairing? children)
    {
        var (target, model) = (match.Target, match.Model);
        if (match.Refusal is not null && Overwrites(target, model))
            throw match.Refusal();
        if (!Warnings.AreCollected || match.Guess?.IsByOrder == true)
            return;
        if (match.Guess is { } guess)
            guess.WarnOfOtherKey(target, model);
        else if (match.IsLone)
            OverlayGuess.WarnOfOtherElement(target, model, children);
    }

    private static bool Overwrites(Item target, Item model) =>
        (target.Text.Length > 0 && model.Text.Length > 0 && target.Text != model.Text)
        || (
            new PropertyPairing(target, model) is var partners
            && model.Properties.Exists(property => partners[property] is { } old && old.Meaning.Trim() != property.Meaning.Trim())
        );

    // The value of a property list's key may be of another type.
    private static void Replace(HxElement old, HxElement model)
    {
        Fragment.AddRestyled(old.Container!, model, HxPlace.After(old));
        ElementEdit.Remove(old);
    }

    private static void Update(Item target, Item source)
    {
        var (element, model) = (target.Element, source.Element);
        var partners = new PropertyPairing(target, source);

        // Redeclaring a prefix would move what the overlay does not mention to another namespace.
        foreach (var property in model.Properties)
        {
            if (
                QualifiedName.DeclaredBy(property.Name!) is { } prefix
                && element.Scope.Find(prefix) is null
                && !element.Scope.InForce().Exists(pair => pair.Value == property.Value)
            )
            {
                PropertyEdit.Set(element, property.Name!, XmlForm.Of(property.Value, element));
            }
        }

        foreach (var property in source.Properties.Where(property => partners[property]?.Meaning != property.Meaning))
        {
            // Spaces round a condition mean nothing.
            if (property.Name != "Condition" || partners[property]?.Value.Trim() != property.Value.Trim())
                TagMerge.Set(element, partners[property]?.Name, property, source);
        }

        bool hasChildren = model.View.HasChildren;
        bool hasText = ElementText.HasData(model.View) || (!hasChildren && source.Text.Length > 0);
        if (!hasText || source.Text == target.Text)
            return;

        if (model.OpenContent().IsMixed && hasChildren)
        {
            throw model.Error(
                HxErrorId.InvalidValue,
                "Text between an element's children cannot be merged. Replace the element with Set-HxXml instead."
            );
        }

        ValueEdit.Set(element, XmlForm.Of(source.Text, element));
    }

    /// <summary>
    /// Gives the children of an element, and for a group those of all the groups like it, as an item may stand in any.
    /// </summary>
    private List<Item> CandidatesIn(Item element, Item model)
    {
        if (element.Parent is not { } parent || !Conventions.IsGroup(element))
            return [.. element.Children];

        string condition = Conventions.ConditionOf(element);
        if (!_pools.TryGetValue((parent, element.Category, condition), out var pool))
        {
            var repeated = GroupPairing.Repeated(Alike(model.Parent!));
            pool =
            [
                .. Alike(parent)
                    .SelectMany(group => group.Children)
                    .Where(item => !repeated.Contains(GroupPairing.LabelOf(item))),
            ];
            _pools.Add((parent, element.Category, condition), pool);
        }

        // What the group has itself comes first, and hides its namesakes in the others.
        var own = new HashSet<string>(element.Children.Select(GroupPairing.LabelOf));
        return [.. element.Children, .. pool.Where(item => item.Parent != element && !own.Contains(GroupPairing.LabelOf(item)))];

        IEnumerable<Item> Alike(Item holder) =>
            holder.Children.Where(group =>
                group.LocalName == element.LocalName && Conventions.IsGroup(group) && Conventions.ConditionOf(group) == condition
            );
    }

    /// <summary>Adds each new child before the next of its siblings that is there, or else last.</summary>
    private void Place(Match parents, List<Item> children, Pairing pairing)
    {
        var element = parents.Target;
        var places = new HxPlace[children.Count];
        var place = HxPlace.Last;
        for (int i = children.Count - 1; i >= 0; i--)
        {
            if (pairing[children[i]] is not { } partner)
            {
                places[i] = i == 0 && children[i].Name == Conventions.Clear ? HxPlace.First : place;
                continue;
            }

            _pending.Push(parents.OfChild(partner, children[i], pairing));
            if (partner.Parent == element)
                place = HxPlace.Before(partner.Element);
        }

        for (int i = 0; i < children.Count; i++)
        {
            Interruption.Check();
            if (places[i] is not null)
                Fragment.AddRestyled(element.Element, children[i].Element, places[i]);
        }
    }

    /// <summary>An element, the overlay's version of it, and how sure it is that they belong together.</summary>
    private sealed class Match(Item target, Item model, OverlayGuess? guess, Func<HxException>? refusal)
    {
        public Item Target { get; } = target;

        public Item Model { get; } = model;

        public OverlayGuess? Guess { get; } = guess;

        /// <summary>Gives the error for overwriting a value, if only their order paired this element or one above it.</summary>
        public Func<HxException>? Refusal { get; } = refusal;

        public bool IsLone { get; private set; }

        public Match OfChild(Item child, Item childModel, Pairing pairing)
        {
            pairing.OverlayGuesses.TryGetValue(childModel, out var childGuess);
            bool isLone = pairing.Lone.Contains(childModel);

            // A key that both sides have is evidence enough, whatever paired the parents.
            var childRefusal =
                childGuess?.IsByOrder == true ? () => childGuess.Ambiguous(childModel)
                : childGuess is null && !isLone && pairing.HasKey(childModel) ? null
                : Refusal;
            return new Match(child, childModel, childGuess, childRefusal) { IsLone = isLone };
        }
    }
}
