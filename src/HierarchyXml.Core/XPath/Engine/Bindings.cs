using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Xml.XPath;
using System.Xml.Xsl;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

/// <summary>What the engine asks about an XPath's variables, prefixes and functions.</summary>
internal sealed class Bindings(PathOptions options, IDictionary<string, string>? namespaces = null) : XsltContext
{
    private readonly ConcurrentDictionary<string, string>? _unfolded = options.IgnoresCase ? new() : null;

    /// <summary>The steps that were replaced by function calls in the XPath, by the name of each call.</summary>
    public Dictionary<string, PathExpression> Parts { get; } = [];

    public PathOptions Options => options;

    /// <summary>Whether the user has said what the prefixes stand for, so that names match as the standard says.</summary>
    public bool HasOwnNamespaces => namespaces is not null;

    public override bool Whitespace => true;

    public override int CompareDocument(string baseUri, string nextbaseUri) => 0;

    public override bool PreserveWhitespace(XPathNavigator node) => true;

    public override string LookupNamespace(string prefix) =>
        prefix.Length == 0 ? ""
        : namespaces?.TryGetValue(prefix, out string? uri) == true ? uri
        : prefix == "xml" ? QualifiedName.XmlNamespace
        : throw new HxException(
            HxErrorId.InvalidName,
            $"The prefix '{prefix}' is not in -Namespace. Add it there, with its namespace URI."
        );

    public override IXsltContextFunction ResolveFunction(string prefix, string name, XPathResultType[] ArgTypes) =>
        Parts.TryGetValue(name, out var part) ? new PathCall(part)
        : TextFunction.Named(name, this) is not { } function
            ? throw new HxException(
                HxErrorId.InvalidValue,
                $"'{name}' is not a function. Use those of XPath 1.0, or lower-case, upper-case, ends-with or matches."
            )
        : ArgTypes.Length >= function.Minargs && ArgTypes.Length <= function.Maxargs ? function
        : throw new HxException(HxErrorId.InvalidValue, $"{name}() takes {function.Minargs} argument(s), not {ArgTypes.Length}.");

    public override IXsltContextVariable ResolveVariable(string prefix, string name) =>
        options.Variables?.Contains(name) == true && options.Variables[name] is { } value
            ? new Variable(ToValue(value) is var typed && typed is string text ? Fold(text) : typed)
            : throw new HxException(HxErrorId.InvalidValue, $"${name} has no value. Add -Variable @{{ {name} = ... }}.");

    /// <summary>The engine cannot ignore case, so then it is shown the document and all literals in lower case.</summary>
    public string Fold(string text, bool isKept = true)
    {
        if (_unfolded is null)
            return text;
        string folded = text.ToLowerInvariant();
        if (isKept)
            _unfolded[folded] = text;
        return folded;
    }

    /// <summary>Gives a literal as it was written. In a regular expression, <c>\D</c> is not <c>\d</c>.</summary>
    public string Unfold(string folded) => _unfolded?.TryGetValue(folded, out string? text) == true ? text : folded;

    /// <summary>Gives a variable's value as XPath has it: a Boolean, a number or a string.</summary>
    public static object ToValue(object value) =>
        value is bool ? value
        : value is not Enum && Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
        : value is IEnumerable and not (string or byte[] or char[])
            ? throw new HxException(
                HxErrorId.InvalidValue,
                "A variable in -Variable is a list or a hashtable. Give it one value."
            )
        : XmlForm.Format(value);

    private sealed class Variable(object value) : IXsltContextVariable
    {
        public bool IsLocal => false;

        public bool IsParam => false;

        public XPathResultType VariableType =>
            value is bool ? XPathResultType.Boolean
            : value is double ? XPathResultType.Number
            : XPathResultType.String;

        public object Evaluate(XsltContext xsltContext) => value;
    }
}
