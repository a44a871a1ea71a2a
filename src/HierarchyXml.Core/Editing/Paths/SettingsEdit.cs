using System.Collections;
using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Values;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

/// <summary>Applies -Update, then -Remove, then -Set.</summary>
internal sealed class SettingsEdit
{
    // Looking for a mistake reads a whole list, and the second run of a long removal misses every time.
    private const int MostMissesExamined = 50;

    private readonly List<(PathExpression Path, object? Value)> _settings;
    private readonly List<(PathExpression Path, object? Value)> _updates;
    private readonly PathExpression[] _removals;
    private readonly IDictionary? _variables;

    public SettingsEdit(List<Entry> settings, string[] removals, List<Entry>? updates = null, IDictionary? variables = null)
    {
        var options = new PathOptions(variables: _variables = variables);
        (_settings, _updates) = (Parse(settings, options), Parse(updates ?? [], options));
        _removals = Array.ConvertAll(removals, path => PathExpression.Parse(path ?? "", options));
    }

    /// <summary>Whether reading the values runs no user code, so that several threads may apply the edit.</summary>
    public bool IsShareable =>
        _settings.Concat(_updates).All(setting => IsPlain(setting.Value)) && IsPlain(_variables);

    // All that is to be changed or removed is found first, so that one path does not shift the positions of the next.
    public void Apply(HxElement root) =>
        Journal.Run(() =>
        {
            var changes = new List<Action>();
            foreach (var (path, value) in _updates)
                PlanUpdate(root, path, value, changes);
            var toRemove = _removals.Select(path => (Path: path, Nodes: FindToRemove(root, path))).ToList();
            foreach (var (path, _) in toRemove.Where(removal => removal.Nodes.Count == 0).Take(MostMissesExamined))
                NoteMistake(root, path);
            changes.ForEach(change => change());

            // Only a trial shows whether the settings create something that was removed.
            var recreated = new RecreatedNodes();
            bool isDone = Journal.Try(() =>
            {
                RemoveAndSet(root, toRemove, recreated);
                foreach (var (path, nodes) in toRemove.Where(removal => removal.Nodes.Count > 0 && _settings.Count > 0))
                    recreated.Add(nodes, Find(root, path));
                return recreated.IsEmpty;
            });
            if (isDone)
                return;
            recreated.ReplaceInPlace();
            RemoveAndSet(root, toRemove, recreated);
        });

    private void RemoveAndSet(HxElement root, List<(PathExpression Path, List<HxNode> Nodes)> toRemove, RecreatedNodes kept)
    {
        // Text goes first, because removing an element or a comment also changes the whitespace around it.
        foreach (bool isText in new[] { true, false })
        {
            foreach (var (path, nodes) in toRemove)
            {
                var now = nodes.FindAll(node => node is ContentNode { IsText: true } == isText && !kept.Contains(node));
                PathErrors.Naming(path, root, "removed", () => Remove(now));
            }
        }

        foreach (var (path, value) in _settings)
            Set(root, path, value);
    }

    private static List<(PathExpression Path, object? Value)> Parse(List<Entry> entries, PathOptions options) =>
        entries.ConvertAll(entry => (PathExpression.Parse(entry.Name, options), entry.Value));

    private static bool IsPlain(object? value) =>
        value is IDictionary children
            ? children.Values.Cast<object?>().All(IsPlain)
            : value is null or string or decimal or DateTime or DateTimeOffset or TimeSpan or Guid or Version or Enum
                or System.Security.SecureString
                || value.GetType().IsPrimitive;

    private static void Set(HxElement root, PathExpression path, object? value)
    {
        var children = value as IDictionary;
        string? text = children is null ? PathErrors.Naming(path, root, "set", () => XmlForm.Of(value, root)) : null;
        new ChildEdit(path, text, null, children, null).Set(root);
    }

    private static List<HxNode> Find(HxElement start, PathExpression path)
    {
        path.CheckForEdit(start);
        return new Selector(path) { EditKey = [] }.SelectNodes(start);
    }

    private static void PlanUpdate(HxElement start, PathExpression path, object? value, List<Action> changes, int nesting = 0)
    {
        var nodes = Find(start, path);
        if (path.LastStep?.IsOwnText == true)
        {
            var holders = new Selector(path.Take(path.Steps.Length - 1)) { EditKey = [] }.Select(start);
            nodes.AddRange(holders.Where(element => !element.View.Content.Next()));
        }

        PathErrors.Naming(path, start, "updated", () =>
        {
            if (nodes.Count == 0)
                throw NotFound.OfElement(start, new Selector(path), isDeep: false);

            // A table holds further paths, which start from each match.
            var inner = value is IDictionary table ? Parse(Entry.ListOf(table, nesting), path.Options) : null;
            foreach (var node in nodes)
            {
                if (inner is not null && node is HxElement element)
                    inner.ForEach(entry => PlanUpdate(element, entry.Path, entry.Value, changes, nesting + 1));
                else
                    changes.Add(() => PathErrors.Naming(path, start, "updated", () => node.SetValue(value!)));
            }
        });
    }

    private static List<HxNode> FindToRemove(HxElement root, PathExpression path)
    {
        var nodes = Find(root, path);

        // In a simple path, a wildcard for attributes takes namespace declarations too, as it does for Remove-HxProperty.
        if (path is not { IsSimple: true, LastStep: { Kind: StepKind.Attribute, Name.IsWildcard: true, AsXPath: null } })
            return nodes;
        var holders = new Selector(path.WithoutProperty(out string? name)).Select(root);
        return [.. holders.SelectMany(element => element.GetProperties(name!))];
    }

    private static void Remove(List<HxNode> nodes)
    {
        // An element's attributes go together, because a declaration cannot go before the attributes that use it.
        foreach (var attributes in nodes.OfType<HxProperty>().Where(each => !each.IsRemoved).GroupBy(each => each.Element))
            PropertyEdit.RemoveAll([.. attributes]);
        foreach (var node in nodes.Where(node => node is not HxProperty))
            node.Remove();
    }

    private static void NoteMistake(HxElement root, PathExpression path)
    {
        if (Warnings.AreCollected && MissAdvice.OnPath(root, path, PathUse.Removal) is { } advice)
            LikelyMistake.Note(root, advice, $"'{path}' was not found, so nothing was removed. {advice}");
    }
}
