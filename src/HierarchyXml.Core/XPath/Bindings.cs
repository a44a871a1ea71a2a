using System.Collections;
using System.Globalization;
using System.Xml.XPath;
using System.Xml.Xsl;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

/// <summary>What the engine asks about an XPath's variables, prefixes and functions.</summary>
internal sealed class Bindings(IDictionary? variables, IDictionary<string, string>? namespaces) : XsltContext
{
    /// <summary>The plain paths that stand in the XPath as calls, by name.</summary>
    public Dictionary<string, PlainPath> Parts { get; } = [];

    public IDictionary? Variables => variables;

    public override bool Whitespace => true;

    public override int CompareDocument(string baseUri, string nextbaseUri) => 0;

    public override bool PreserveWhitespace(XPathNavigator node) => true;

    public override string LookupNamespace(string prefix) =>
        prefix.Length == 0 ? ""
        : namespaces?.TryGetValue(prefix, out string? uri) == true ? uri
        : prefix == "xml" ? QualifiedName.XmlNamespace
        : throw new HxException(HxErrorId.InvalidName, $"The XPath uses the prefix '{prefix}', which -Namespace does not give.");

    public override IXsltContextFunction ResolveFunction(string prefix, string name, XPathResultType[] ArgTypes) =>
        Parts.TryGetValue(name, out var part)
            ? new PlainCall(part)
            : throw new HxException(HxErrorId.InvalidValue, $"The XPath calls '{name}', which is not a function of XPath 1.0.");

    public override IXsltContextVariable ResolveVariable(string prefix, string name) =>
        variables?.Contains(name) == true && variables[name] is { } value
            ? new Variable(value)
            : throw new HxException(HxErrorId.InvalidValue, $"The XPath uses ${name}, which -Variable does not give a value.");

    /// <summary>Gives a variable's value as XPath has it: a Boolean, a number or a string.</summary>
    public static object ToValue(object value) =>
        value is bool ? value
        : value is not Enum && Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
        : value is IEnumerable and not (string or byte[] or char[])
            ? throw new HxException(HxErrorId.InvalidValue, "A variable holds a list or a table, and must hold one value.")
        : XmlForm.Spell(value);

    private sealed class Variable(object value) : IXsltContextVariable
    {
        private readonly object _value = ToValue(value);

        public bool IsLocal => false;

        public bool IsParam => false;

        public XPathResultType VariableType =>
            _value is bool ? XPathResultType.Boolean
            : _value is double ? XPathResultType.Number
            : XPathResultType.String;

        public object Evaluate(XsltContext xsltContext) => _value;
    }
}
