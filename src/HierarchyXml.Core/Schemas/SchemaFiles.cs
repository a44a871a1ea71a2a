using System.Xml;
using System.Xml.Schema;
using HierarchyXml.Errors;

namespace HierarchyXml.Schemas;

/// <summary>
/// Compiles XSD files. It opens the files that they include or import only if those are on this machine, or on a share
/// that holds a schema that the user named.
/// </summary>
internal sealed class SchemaFiles(SchemaAddresses addresses) : XmlResolver
{
    private readonly HashSet<string> _refused = [];
    private readonly NameTable _names = new();

    public static XmlSchemaSet Compile(string[] paths)
    {
        var files = new SchemaFiles(new SchemaAddresses(paths.Select(Path.GetFullPath)));
        var schemas = new XmlSchemaSet(files._names) { XmlResolver = files };
        XmlSchemaException? fault = null;
        HxException? unread = null;
        schemas.ValidationEventHandler += (_, problem) =>
        {
            if (problem.Severity == XmlSeverityType.Error)
                fault ??= problem.Exception;
            else
                unread ??= problem.Exception.InnerException as HxException;
        };

        try
        {
            foreach (string path in paths)
            {
                using var reader = files.Open(Path.GetFullPath(path));
                schemas.Add(null, reader);
            }

            schemas.Compile();
        }
        catch (XmlException error)
        {
            throw files.Unusable(error.Message, error.SourceUri, error.LineNumber, error.LinePosition);
        }

        if (fault is null)
            return schemas;
        string advice =
            files._refused.Count > 0
                ? $" Nothing is fetched, so {string.Join(", ", files._refused)} was not read: give a local copy to -Schema too."
                : "";
        throw files.Unusable(
            fault.Message + advice + (unread is null ? "" : " " + unread.Message),
            fault.SourceUri,
            fault.LineNumber,
            fault.LinePosition
        );
    }

    public override object? GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
    {
        if (addresses.PathOf(absoluteUri) is { } path)
            return Open(path);
        _refused.Add(absoluteUri.OriginalString);
        return null;
    }

    // Our own reader decodes the file and holds it to the limits before System.Xml sees it.
    private XmlReader Open(string path)
    {
        var settings = new XmlReaderSettings
        {
            NameTable = _names,
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = Limits.ExpandedCharacters,
        };
        return XmlReader.Create(new StringReader(HxDocument.Load(path).ToXml()), settings, addresses.Of(path).AbsoluteUri);
    }

    private HxException Unusable(string cause, string? source, int line, int column) =>
        new(
            HxErrorId.InvalidXml,
            "The schema cannot be used. " + cause,
            new Location(Uri.TryCreate(source, UriKind.Absolute, out var uri) ? addresses.PathOf(uri) : null, line, column)
        );
}
