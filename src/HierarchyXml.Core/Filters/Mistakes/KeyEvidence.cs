using System.Collections;
using System.Security;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;
using HierarchyXml.XPath;

namespace HierarchyXml.Filters;

/// <summary>
/// Finds a key that is there, but not in the place where the user looked for it. A new key value is never a mistake.
/// </summary>
internal static class KeyEvidence
{
    private const string Value = "value";

    private static readonly HashSet<string> s_keyNames = new(["key", "name", "id", "Include"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Writes the tables of -Key, -Property and the like as predicates, as far as they can be.</summary>
    public static string AsPredicates(List<Entry> attributes, List<Entry> children) =>
        string.Concat(
            from entry in attributes.Select(attribute => new Entry("@" + attribute.Name, attribute.Value)).Concat(children)
            where entry.Value is string or not (null or IEnumerable or SecureString or HxFilter)
            where XmlChars.IsQualifiedName(Slice.Of(entry.PropertyName ?? entry.Name))
            select $"[{entry.Name}={Literal(XmlForm.Format(entry.Value!))}]"
        );

    /// <summary>Whether an element has every attribute and child that the predicates of a step name, with any value.</summary>
    public static bool AreAllOn(PathStep step, HxElement element) => KeysOf(step).TrueForAll(key => IsOn(key, element));

    /// <summary>For a step whose predicates fit none of the elements of its name: corrects the name in one predicate.</summary>
    public static Correction? CorrectName(PathStep step, List<HxElement> namesakes, bool ignoresCase)
    {
        var keys = KeysOf(step);
        foreach (var key in keys.Where(key => key.Children.Count + (key.Attribute is null ? 0 : 1) == 1))
        {
            var name = key.Attribute ?? key.Children[0];
            bool isUsed = namesakes.Exists(namesake => IsOn(key, namesake));
            var evidence = new NameEvidence(namesakes, creates: false) { IgnoresCase = ignoresCase };
            var meant = (isUsed ? null : evidence.Find(name.Text, key.Attribute is not null))
                ?? OtherPlaceOf(key, namesakes, isUsed);
            if (meant is not null)
            {
                string text = FormatStep(step, keys, each => FormatKey(each == key ? meant.Path : each.Path, each, each.Value));
                return new Correction(text, meant.Reason);
            }
        }

        return null;
    }

    /// <summary>
    /// For a step that <paramref name="found"/> would fit if case were ignored: corrects the values in its predicates.
    /// </summary>
    public static Correction? CorrectCase(PathStep step, HxElement found)
    {
        string ValueIn(ValuePredicate key) =>
            new Selector(PathExpression.Parse(key.Path))
                .SelectNodes(found)
                .Find(node => key.Value.Equals(node.Value, StringComparison.OrdinalIgnoreCase))
                ?.Value ?? key.Value;

        var keys = KeysOf(step);
        return keys.Exists(key => ValueIn(key) != key.Value)
            ? new Correction(
                FormatStep(step, keys, key => FormatKey(key.Path, key, ValueIn(key))),
                $"The key of another '{step.Text}' differs only by case, which counts unless you use -IgnoreCase."
            )
            : null;
    }

    /// <summary>
    /// For a name such as <c>Env</c> that is really the key of a setting, such as <c>add[@key='Env']</c>, at any depth.
    /// </summary>
    public static Correction? FindSetting(string name, List<HxElement> holders, bool wantsValue)
    {
        var budget = SearchBudget.Of(holders[0]);
        foreach (var holder in holders.TakeWhile(_ => !budget.IsSpent))
        {
            foreach (var view in budget.Below(holder.View, int.MaxValue))
            {
                if (SettingNamed(name, view, holder) is not var (setting, predicate))
                    continue;
                string steps = setting.Container!.XPath!.Substring(holder.XPath!.Length) + "/" + setting.Name + predicate;
                return new Correction(
                    steps.TrimStart('/') + (wantsValue ? StepToValue(setting) : ""),
                    $"'{name}' is the key of a setting here, not the name of an element or attribute."
                );
            }
        }

        return null;
    }

    /// <summary>Gives the step to an attribute or child named 'value' in any case, such as <c>@value</c>, or null.</summary>
    public static string? ValueStepOf(HxElement element)
    {
        const int MostChildren = 20;
        for (var attribute = element.View.Properties; attribute.Next() && attribute.Ordinal < MostChildren;)
        {
            if (IsValue(attribute.Name))
                return "@" + attribute.Name;
        }

        var children = element.View.Children;
        for (int i = 0; i < MostChildren && children.Next(); i++)
        {
            if (IsValue(children.Current.Name))
                return children.Current.Name.ToString();
        }

        return null;
    }

    private static bool IsOn(ValuePredicate key, HxElement element) =>
        new ValuePredicate(key.Children, key.Attribute, ValueOperator.Exists, "").Holds(element.View, null);

    private static bool IsValue(Slice name) => name.Length == Value.Length && IsSame(name.ToString(), Value);

    private static bool IsKeyName(Slice name) => name.Length <= "Include".Length && s_keyNames.Contains(name.ToString());

    private static bool IsSame(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private static (HxElement Setting, string Predicate)? SettingNamed(string name, in ElementView view, HxElement holder)
    {
        for (var attribute = view.Properties; attribute.Next();)
        {
            if (IsKeyName(attribute.Name) && IsSame(attribute.Value, name) && IsSetting(view.ToElement(), attribute.Name, holder))
                return (view.ToElement(), $"[@{attribute.Name}={Literal(attribute.Value)}]");
        }

        if (!IsKeyName(view.Name) || view.HasChildren || ElementText.Value(view) is var text && !IsSame(text, name))
            return null;

        // In a property list the value follows its key. Elsewhere the key is a child of the setting.
        var parent = view.Parent.ToElement();
        return parent.Name == "dict" ? (view.ToElement(), $"[.={Literal(text)}]/following-sibling::*[1]")
            : parent != holder && IsSetting(parent, view.Name, holder) ? (parent, $"[{view.Name}={Literal(text)}]")
            : null;
    }

    // Further down, a name may only declare the element that is being created, as <section name="log4net"/> does.
    private static bool IsSetting(HxElement element, Slice keyName, HxElement holder) =>
        element.Container == holder || element.Name == "add" || keyName.Is("key") || ValueStepOf(element) is not null;

    private static string StepToValue(HxElement setting) => ValueStepOf(setting) is { } step ? "/" + step : "";

    // Where other siblings do use the user's key, only a usual name for a key is evidence.
    private static Correction? OtherPlaceOf(ValuePredicate key, List<HxElement> namesakes, bool isUsed)
    {
        foreach (var namesake in key.Operator == ValueOperator.Exists ? [] : namesakes.Where(each => !IsOn(key, each)))
        {
            for (var attribute = namesake.View.Properties; attribute.Next();)
            {
                if (attribute.Value == key.Value && (isUsed ? IsKeyName(attribute.Name) : !IsValue(attribute.Name)))
                {
                    string place = "@" + attribute.Name;
                    string reason = $"One '{namesake.Name}' has that key in '{place}', and has no '{key.Path}'.";
                    return new Correction(place, reason);
                }
            }
        }

        return null;
    }

    /// <summary>Gives a step's predicates if all of them can be written again, and else none.</summary>
    private static List<ValuePredicate> KeysOf(PathStep step)
    {
        var keys = (step.Predicates ?? []).OfType<ValuePredicate>().Where(key => key.IsKey || IsPlainPresence(key)).ToList();
        return step.Position == 0 && keys.Count == step.Predicates?.Count ? keys : [];
    }

    private static bool IsPlainPresence(ValuePredicate key) =>
        key is { Operator: ValueOperator.Exists, Children.Count: 0, Attribute.IsWildcard: false };

    private static string FormatKey(string place, ValuePredicate key, string value) =>
        key.Operator == ValueOperator.Exists ? place : $"{place}={Literal(value)}";

    private static string FormatStep(PathStep step, List<ValuePredicate> keys, Func<ValuePredicate, string> format) =>
        $"{step.Text}[{string.Join(" and ", keys.Select(format))}]";

    private static string Literal(string value) => "'" + value.Replace("'", "''") + "'";
}
