using System.Xml;
using System.Xml.Linq;

namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.ConvertFrom, "HxXml")]
[OutputType(typeof(HxDocument))]
public sealed class ConvertFromHxXmlCommand : ReadingCommand
{
    private readonly List<string> _lines = [];
    private readonly List<byte> _bytes = [];

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Process() => Take(InputObject);

    private protected override void End()
    {
        if (_bytes.Count > 0)
            Write(Load(_bytes.ToArray()));
        if (_lines.Count == 0)
            return;
        foreach (var document in ParseLines())
            Write(document);
    }

    private void Take(object? input)
    {
        switch (Arguments.BaseOf(input))
        {
            case null or HxNode { Exists: false }:
                break;
            case string line:
                _lines.Add(line);
                break;
            case byte value:
                _bytes.Add(value);
                break;

            // Get-Content -ReadCount gives a file as several arrays.
            case byte[] bytes:
                _bytes.AddRange(bytes);
                break;
            case XmlNode node:
                Write(HxDocument.FromXmlNode(node));
                break;
            case XNode node:
                Write(HxDocument.FromXNode(node));
                break;
            case IList items:
                items.Cast<object?>().ToList().ForEach(Take);
                break;
            case var other:
                throw new HxException(
                    HxErrorId.InvalidValue,
                    $"Text, bytes, [xml] or an XDocument was expected, not {other.GetType().Name}. Import-HxDocument reads a file."
                );
        }
    }

    // Strings are the lines of one document, unless they only make sense as one document each.
    private List<HxDocument> ParseLines()
    {
        try
        {
            return [HxDocument.Parse(string.Join("\n", _lines), Options)];
        }
        catch (HxException) when (_lines.Count > 1)
        {
            if (ParseEach() is { } documents)
                return documents;
            throw;
        }
    }

    private List<HxDocument>? ParseEach()
    {
        try
        {
            return _lines.ConvertAll(line => HxDocument.Parse(line, Options));
        }
        catch (HxException)
        {
            return null;
        }
    }

    private HxDocument Load(byte[] bytes) => Loader.FromStored(Slice.Of(bytes).CopyPadded(), Options, null);

    private void Write(HxDocument document) => WriteObject(this.WithWarnings(document));
}
