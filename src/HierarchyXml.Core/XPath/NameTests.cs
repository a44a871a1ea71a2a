using System.Text.RegularExpressions;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

/// <summary>
/// Rewrites the name tests of an XPath so that they match names as they are written: <c>a</c> becomes
/// <c>*[name()='a']</c>. The document is shown to the engine as it is, so <c>namespace-uri()</c> stays true.
/// </summary>
internal static class NameTests
{
    private const string Name = @"[A-Za-z_\u00C0-\uFFFD][\w.\-\u00B7-\uFFFD]*";

    // ExprToken, section 3.7. A name that '(' or '::' follows is a function, a node type or an axis.
    private static readonly Regex s_token = new(
        $@"'[^']*'|""[^""]*""|[\d.]+|\$?(?<name>(?>{Name}(?::(?:{Name}|\*))?))(?<call>\s*(?:\(|::))?|\S",
        RegexOptions.CultureInvariant
    );

    /// <param name="xpath">The expression.</param>
    /// <param name="scope">The namespaces at the context node. A prefix also finds its namespace under any other prefix.</param>
    /// <param name="hasNamespaces">Whether the document may declare any; if not, plain names are left to the engine, which is quicker.</param>
    public static string AsWritten(string xpath, Scope scope, bool hasNamespaces)
    {
        bool afterOperand = false;
        string axis = "";
        return s_token.Replace(xpath, token =>
        {
            string text = token.Value;
            string name = token.Groups["name"].Value;
            string axisBefore = axis;
            bool isOperator = afterOperand && (name.Length > 0 || text == "*");
            bool isCall = token.Groups["call"].Success;
            axis =
                text == "@" ? "attribute"
                : text.EndsWith("::", StringComparison.Ordinal) ? name
                : "";
            afterOperand =
                !isOperator
                && !isCall
                && (name.Length > 0 || text[0] is '\'' or '"' or ')' or ']' or '.' or '*' || char.IsDigit(text[0]));
            if (name.Length == 0 || text[0] == '$' || isOperator || isCall || axisBefore == "namespace")
                return text;
            return TestFor(name, scope, mayHaveDefault: hasNamespaces && axisBefore != "attribute");
        });
    }

    private static string TestFor(string name, Scope scope, bool mayHaveDefault)
    {
        // System.Xml knows only the name characters of the fourth edition.
        string prefix = QualifiedName.PrefixOf(name);
        if (prefix.Length == 0)
            return mayHaveDefault || name.Any(c => c > '~') ? $"*[name()='{name}']" : name;

        string local = QualifiedName.LocalOf(name);
        string written = local == "*" ? $"starts-with(name(),'{prefix}:')" : $"name()='{name}'";
        if (scope.Find(prefix) is not { } uri || uri.IndexOf('\'') >= 0)
            return $"*[{written}]";
        return local == "*"
            ? $"*[{written} or namespace-uri()='{uri}']"
            : $"*[{written} or local-name()='{local}' and namespace-uri()='{uri}']";
    }
}
