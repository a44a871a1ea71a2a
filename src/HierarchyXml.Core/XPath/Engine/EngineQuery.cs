using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;
using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.XPath;

/// <summary>An XPath that System.Xml's engine runs.</summary>
/// <param name="xpath">The expression, in which calls may stand for steps that we follow ourselves.</param>
/// <param name="bindings">Its variables, prefixes and functions.</param>
/// <param name="written">What the user wrote, for messages.</param>
internal sealed class EngineQuery(string xpath, Bindings bindings, string written)
{
    private readonly bool _showsDeclarations = !bindings.HasOwnNamespaces && xpath.Contains("@xmlns");

    // The last expression compiled, and what it was compiled for, because a pipeline mostly brings nodes of one scope.
    private Tuple<Scope, bool, XPathExpression>? _compiled;

    /// <summary>Makes a query that leaves the first steps of its paths to <see cref="PathWalk"/>, where that is faster.</summary>
    public static EngineQuery WithWalkedParts(string xpath, PathOptions options)
    {
        var bindings = new Bindings(options);
        return new EngineQuery(new PathParser(xpath, options).Split(bindings.Parts), bindings, xpath);
    }

    /// <summary>Gives a list of nodes, a string, a double or a Boolean.</summary>
    public object Evaluate(HxNode context)
    {
        if (!context.Exists || Navigator.At(context, _showsDeclarations) is not { } start)
            return Array.Empty<HxNode>();
        start.FoldsCase = bindings.Options.IgnoresCase;
        try
        {
            object result = start.Evaluate(CompileFor(context.Anchor.Scope, context.Anchor.Owner.MayHaveNamespaces));
            return result is XPathNodeIterator nodes ? ToNodes(nodes) : result;
        }
        catch (Exception error) when (error is XPathException or HxException)
        {
            throw Explain(error, HxErrorId.InvalidValue, context.Anchor.Owner.Tree.Origin);
        }
    }

    /// <summary>Evaluates an expression that gives a Boolean.</summary>
    public bool Holds(in ElementView element, Scope scope)
    {
        var start = new Navigator(element) { ShowsDeclarations = _showsDeclarations, FoldsCase = bindings.Options.IgnoresCase };
        try
        {
            return (bool)start.Evaluate(CompileFor(scope, hasNamespaces: true));
        }
        catch (Exception error) when (error is XPathException or HxException)
        {
            throw Explain(error, HxErrorId.InvalidValue, element.Tree?.Origin);
        }
    }

    /// <summary>For a predicate: gives false only if it is valid and does not depend on the element's position.</summary>
    public bool MayCountSiblings() =>
        TryCompile(out _)?.ReturnType is not (XPathResultType.Boolean or XPathResultType.NodeSet or XPathResultType.String)
        || XPathTokens.Of(xpath).Any(token => token is { Kind: TokenKind.Call, Name: "position" or "last" });

    /// <summary>Says why the expression is not a path, or gives null if it is one.</summary>
    public HxException? FaultAsPath()
    {
        var compiled = TryCompile(out var error);
        return compiled?.ReturnType == XPathResultType.NodeSet ? null
            : error is not HxException && written.Contains('\\') && !written.Contains('[')
                ? new HxException(HxErrorId.InvalidName, $"The path '{written}' is not valid. Use forward slashes.")
            : error is not null ? Explain(error, HxErrorId.InvalidName, null)
            : new HxException(
                HxErrorId.InvalidName,
                $"'{written}' is not a path, because it gives a value and not nodes. Select-HxNode evaluates such an expression."
            );
    }

    private static List<HxNode> ToNodes(XPathNodeIterator nodes)
    {
        // Creating a node may open content that the engine is reading, so all the results are found first.
        var found = new List<Navigator>();
        while (nodes.MoveNext())
            found.Add((Navigator)nodes.Current!.Clone());
        if (found.Count > 1 && found[0].ComparePosition(found[1]) == XmlNodeOrder.After)
            found.Reverse();
        var finder = new ContentNode.Finder();
        var results = found.ConvertAll(node => node.ToNode(finder));

        // The root stands for the document too, and must not be given twice.
        bool hasDocument = found.Count > 1 && found[0].NodeType == XPathNodeType.Root;
        if (hasDocument && results.Skip(1).Any(node => ReferenceEquals(node, results[0])))
            results.RemoveAt(0);
        return results;
    }

    private XPathExpression? TryCompile(out Exception? fault)
    {
        try
        {
            fault = null;
            return CompileFor(Scope.None, hasNamespaces: false);
        }
        catch (Exception error) when (error is XPathException or HxException)
        {
            fault = error;
            return null;
        }
    }

    private XPathExpression CompileFor(Scope scope, bool hasNamespaces)
    {
        // Only a prefix needs the scope.
        scope = xpath.Contains(':') && !bindings.HasOwnNamespaces ? scope : Scope.None;
        if (_compiled is { } known && known.Item1 == scope && known.Item2 == hasNamespaces)
            return known.Item3;
        var compiled = XPathExpression.Compile(EngineText.Of(xpath, bindings, scope, hasNamespaces), bindings);
        _compiled = Tuple.Create(scope, hasNamespaces, compiled);
        return compiled;
    }

    private HxException Explain(Exception error, HxErrorId idOfSyntax, string? file)
    {
        var own = error as HxException ?? error.InnerException as HxException;
        string kind = bindings.Options.IsOnlyXPath ? "XPath" : "path";

        // The engine's message may quote the rewritten expression.
        string cause = own?.Cause ?? Regex.Replace(error.Message, "^'.*' has", "It has");
        string message = $"The {kind} '{written}' is not valid. {cause}";
        return new HxException(own?.ErrorId ?? idOfSyntax, message, new Location(file), error);
    }
}
