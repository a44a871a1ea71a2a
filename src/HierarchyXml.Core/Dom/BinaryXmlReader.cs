using System.Xml;
using HierarchyXml.Errors;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>Converts .NET's binary XML to text, which the scanner then checks like any other.</summary>
internal sealed class BinaryXmlReader(XmlDictionaryReader reader, long mostCharacters)
{
    // An array record repeats its element's tags for each item, which may be a single byte.
    private const int MostGrowth = 100;

    private readonly HxDocument _style = Loader.WithRoot("root");
    private readonly StringBuilder _text = new();
    private readonly List<string> _run = [];
    private bool _followsStartTag;

    public static HxDocument Read(byte[] bytes, HxReadOptions options)
    {
        if (bytes.Length > Limits.TreeBytes)
            throw Limits.TooLarge(null);
        long most = Math.Min(Limits.ExpandedCharacters + ((long)bytes.Length * MostGrowth), Limits.TreeBytes / 2);
        string text;
        try
        {
            using var reader = XmlDictionaryReader.CreateBinaryReader(bytes, XmlDictionaryReaderQuotas.Max);
            text = new BinaryXmlReader(reader, most).ReadAsText();
        }
        catch (Exception error)
            when (DomCopy.IsRefusal(error)
                || error is FormatException or OverflowException or IndexOutOfRangeException or NotSupportedException
            )
        {
            throw new HxException(
                HxErrorId.InvalidXml,
                "The bytes are not .NET's binary XML, are damaged, or need a dictionary of names. " + error.Message
            );
        }

        return Loader.FromString(text, options);
    }

    private string ReadAsText()
    {
        while (reader.Read())
        {
            Interruption.Check();
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement or XmlNodeType.Comment)
                AddMarkup();
            else if (reader.Value.Length > 0)
                _run.Add(reader.Value);
            if (_text.Length > mostCharacters)
            {
                throw new HxException(
                    HxErrorId.LimitExceeded,
                    $"The binary XML expands to more than {mostCharacters} characters, which is the limit for its size."
                );
            }
        }

        AddText(isWholeContent: false);
        return _text.ToString();
    }

    private void AddMarkup()
    {
        bool isLeaf = _followsStartTag && reader.NodeType == XmlNodeType.EndElement;
        _followsStartTag = reader.NodeType == XmlNodeType.Element;
        if (isLeaf && _run.Count == 0)
        {
            _text.Length--;
            _text.Append("/>");
            return;
        }

        AddText(isLeaf);
        if (reader.NodeType == XmlNodeType.Element)
        {
            AddStartTag();
        }
        else if (reader.NodeType == XmlNodeType.EndElement)
        {
            _text.Append("</").Append(reader.Name).Append('>');
        }
        else
        {
            _text
                .Append("<!--")
                .Append(reader.Value.Contains("-->") ? throw new XmlException("A comment contains '-->'.") : reader.Value)
                .Append("-->");
        }
    }

    private void AddStartTag()
    {
        if (reader.Depth >= Limits.Depth)
        {
            throw new HxException(
                HxErrorId.LimitExceeded,
                "Elements are nested more than 10,000 levels deep, which is the limit."
            );
        }

        _text.Append('<').Append(CheckedName());
        while (reader.MoveToNextAttribute())
        {
            _text
                .Append(' ')
                .Append(CheckedName())
                .Append("=\"")
                .Append(Escaping.ForProperty(reader.Value, '"', _style.Dialect))
                .Append('"');
        }

        reader.MoveToElement();
        _text.Append('>');
    }

    // The binary reader accepts any text as a name, even markup.
    private string CheckedName() =>
        XmlChars.IsQualifiedName(Slice.Of(reader.Name)) ? reader.Name : throw new XmlException("A name is not an XML name.");

    // A record of only whitespace at an end is indentation. Whitespace in a record with other text is data, and is escaped.
    private void AddText(bool isWholeContent)
    {
        int first = _run.FindIndex(IsData);
        int last = _run.FindLastIndex(IsData);
        if (first < 0 && isWholeContent && _run.Count == 1 && !_run[0].Contains('\n'))
            first = last = 0;
        if (first < 0)
        {
            _text.Append(Escaping.ForText(string.Concat(_run), _style, keepsEnds: true));
        }
        else
        {
            _text.Append(Escaping.ForText(string.Concat(_run.Take(first)), _style, keepsEnds: true));
            _text.Append(
                Escaping.ForText(
                    string.Concat(_run.GetRange(first, last - first + 1)),
                    _style,
                    reader.XmlSpace == XmlSpace.Preserve
                )
            );
            _text.Append(Escaping.ForText(string.Concat(_run.Skip(last + 1)), _style, keepsEnds: true));
        }

        _run.Clear();

        static bool IsData(string record) => !record.All(c => XmlChars.IsSpace(c));
    }
}
