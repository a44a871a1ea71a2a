using System.Text.RegularExpressions;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>The parts of a DOCTYPE that the scanner has already accepted.</summary>
internal sealed class Doctype(string name, string? publicId, string? systemId, string? subset)
{
    private const string Pattern = """
        (?isx) ^<!DOCTYPE \s+ (?<name>[^\s\[>]+) \s*
        (?: PUBLIC \s* (?:"(?<public>[^"]*)"|'(?<public>[^']*)') | SYSTEM )? \s*
        (?:"(?<system>[^"]*)"|'(?<system>[^']*)')? \s*
        (?:\[(?<subset>.*)\])? \s* >$
        """;

    public string Name { get; } = name;

    public string? PublicId { get; } = publicId;

    public string? SystemId { get; } = systemId;

    public string Subset { get; } = subset ?? "";

    /// <summary>Gives null if the markup is not a DOCTYPE.</summary>
    public static Doctype? Read(Slice markup, Dialect dialect) =>
        markup.StartsWith("<!") ? Split(new ValueDecoder(dialect).AppendVerbatim(markup).ToString()) : null;

    /// <summary>Writes the DOCTYPE without the empty brackets that System.Xml would add.</summary>
    public override string ToString()
    {
        string source =
            PublicId is not null ? " PUBLIC " + Quoted(PublicId)
            : SystemId is not null ? " SYSTEM"
            : "";
        if (SystemId is not null)
            source += " " + Quoted(SystemId);
        return $"<!DOCTYPE {Name}{source}{(Subset.Length == 0 ? "" : $" [{Subset}]")}>";
    }

    private static string Quoted(string id) => id.IndexOf('"') < 0 ? $"\"{id}\"" : $"'{id}'";

    private static Doctype? Split(string text)
    {
        var match = Regex.Match(text, Pattern);
        return match.Success ? new Doctype(Part("name")!, Part("public"), Part("system"), Part("subset")) : null;

        string? Part(string name) => match.Groups[name] is { Success: true } group ? group.Value : null;
    }
}
