using System.Text.RegularExpressions;
using System.Xml.XPath;
using System.Xml.Xsl;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

/// <summary>A function of XPath 2.0 that people expect to find: lower-case, upper-case, ends-with or matches.</summary>
internal sealed class TextFunction(XPathResultType returnType, int fewest, int most, Func<string[], object> call)
    : IXsltContextFunction
{
    // Ctrl+C cannot interrupt a regular expression, so one that backtracks without end is stopped by a timeout.
    private static readonly TimeSpan s_timeout = TimeSpan.FromSeconds(10);

    public int Minargs => fewest;

    public int Maxargs => most;

    public XPathResultType ReturnType => returnType;

    public XPathResultType[] ArgTypes => [];

    public static TextFunction? Named(string name, Bindings bindings) =>
        name switch
        {
            "lower-case" => new(XPathResultType.String, 1, 1, args => args[0].ToLowerInvariant()),
            "upper-case" => new(XPathResultType.String, 1, 1, args => bindings.Fold(args[0].ToUpperInvariant(), isKept: false)),
            "ends-with" => new(XPathResultType.Boolean, 2, 2, args => args[0].EndsWith(args[1], StringComparison.Ordinal)),
            "matches" => new(XPathResultType.Boolean, 2, 3, args =>
                Matches(args[0], bindings.Unfold(args[1]), args.ElementAtOrDefault(2) + (bindings.Options.IgnoresCase ? "i" : ""))
            ),
            _ => null,
        };

    public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext) =>
        call(Array.ConvertAll(args, TextOf));

    private static string TextOf(object argument) =>
        argument is XPathNodeIterator nodes ? (nodes.MoveNext() ? nodes.Current!.Value : "") : XmlForm.Format(argument);

    private static bool Matches(string text, string pattern, string flags)
    {
        var options = RegexOptions.CultureInvariant;
        foreach (char flag in flags)
        {
            options |= flag switch
            {
                'i' => RegexOptions.IgnoreCase,
                'm' => RegexOptions.Multiline,
                's' => RegexOptions.Singleline,
                'x' => RegexOptions.IgnorePatternWhitespace,
                _ => throw new HxException(HxErrorId.InvalidValue, $"matches() takes the flags i, m, s and x, but not '{flag}'."),
            };
        }

        try
        {
            return Regex.IsMatch(text, pattern, options, s_timeout);
        }
        catch (ArgumentException error)
        {
            throw new HxException(HxErrorId.InvalidValue, "The pattern of matches() is not valid. " + error.Message);
        }
        catch (RegexMatchTimeoutException)
        {
            throw new HxException(HxErrorId.LimitExceeded, $"The pattern '{pattern}' takes too long. Make it simpler.");
        }
    }
}
