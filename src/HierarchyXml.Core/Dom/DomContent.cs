using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>An element, comment, instruction, CDATA section or DOCTYPE among a DOM node's children.</summary>
internal readonly struct DomItem(PieceKind kind, string text, XmlNode node)
{
    public readonly PieceKind Kind = kind;

    /// <summary>As <see cref="NodeReader.Value"/> would give it.</summary>
    public readonly string Text = text;
    public readonly XmlNode Node = node;
}

/// <summary>The text between two items, which may be none.</summary>
internal readonly struct DomGap(string text, bool isLayout, string? escaped)
{
    public readonly string Text = text;

    /// <summary>Whether it is a whitespace node with a line break, which matches any indentation.</summary>
    public readonly bool IsLayout = isLayout;

    /// <summary>The text as it is to be written, if it contains an entity reference.</summary>
    public readonly string? Escaped = escaped;

    /// <summary>
    /// Gives the value to save in place of an old one. CRLF in new text is a line end, as it is when XmlDocument saves.
    /// A carriage return in the unchanged start or end came from a character reference in the file, and stays.
    /// </summary>
    public string ValueReplacing(string old)
    {
        if (!Text.Contains("\r\n"))
            return Text;
        int most = Math.Min(Text.Length, old.Length);
        int head = 0;
        int tail = 0;
        while (head < most && Text[head] == old[head])
            head++;
        while (head + tail < most && Text[Text.Length - 1 - tail] == old[old.Length - 1 - tail])
            tail++;

        var value = new StringBuilder(Text.Length);
        for (int i = 0; i < Text.Length; i++)
        {
            bool isNew = i >= head && i < Text.Length - tail;
            if (!(isNew && Text[i] == '\r' && i + 1 < Text.Length && Text[i + 1] == '\n'))
                value.Append(Text[i]);
        }

        return value.ToString();
    }
}

/// <summary>A DOM node's children as they would be read back: items, with a gap before each and after the last.</summary>
internal sealed class DomContent(HxDocument document)
{
    private readonly List<XmlNode> _run = [];

    public List<DomItem> Items { get; } = [];

    public List<DomGap> Gaps { get; } = [];

    /// <summary>Whether there is text that is more than whitespace, so that no indentation may be added.</summary>
    public bool HasText { get; private set; }

    public static bool IsDeclaration(XmlNode? node) =>
        node is XmlDeclaration or XmlProcessingInstruction { Target: "xml", ParentNode: XmlDocument };

    public DomContent Read(XmlNode parent)
    {
        Items.Clear();
        Gaps.Clear();
        HasText = false;
        for (var node = parent.FirstChild; node is not null; node = node.NextSibling)
        {
            switch (node.NodeType)
            {
                case XmlNodeType.Element:
                    Add(PieceKind.Element, "", node);
                    break;
                case XmlNodeType.Comment:
                    Add(PieceKind.Comment, XmlChars.WithLineFeeds(node.Value ?? ""), node);
                    break;
                case XmlNodeType.ProcessingInstruction when !IsDeclaration(node):
                    string data = XmlChars.WithLineFeeds(node.Value ?? "").TrimStart(' ', '\t', '\n');
                    Add(PieceKind.Instruction, node.Name + " " + data, node);
                    break;
                case XmlNodeType.DocumentType:
                    Add(PieceKind.Opaque, "", node);
                    break;
                case XmlNodeType.CDATA:
                    AddCData(node);
                    break;
                case XmlNodeType.Text
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace
                or XmlNodeType.EntityReference:
                    _run.Add(node);
                    break;
            }
        }

        CloseGap();
        return this;
    }

    /// <summary>Whether our text already matches a gap. Indentation matches an empty gap, as the cast hides it.</summary>
    public bool IsMetBy(int gap, string value, bool isLayout) =>
        value == Gaps[gap].ValueReplacing(value)
        || (isLayout && (Gaps[gap].Text.Length == 0 || (Gaps[gap].IsLayout && (value.Length > 0 || !HasText))));

    private static string WithoutCrLf(XmlNode node) => (node.Value ?? "").Replace("\r\n", "\n");

    private static bool IsSpace(string text) => text.All(c => XmlChars.IsSpace(c));

    private void Add(PieceKind kind, string text, XmlNode node)
    {
        CloseGap();
        Items.Add(new DomItem(kind, text, node));
    }

    // Text that one CDATA section cannot hold is written as several, so it is compared as several too.
    private void AddCData(XmlNode node)
    {
        HasText = true;
        foreach (var piece in Escaping.ForCData(WithoutCrLf(node), document))
        {
            if (piece.Kind == PieceKind.CData)
                Add(PieceKind.CData, ElementText.TextOf(piece.Kind, piece.Text, document.Dialect), node);
            else
                _run.Add(node.OwnerDocument!.CreateTextNode(Decode(piece.Text.ToString())));
        }
    }

    private void CloseGap()
    {
        string text = _run.Count switch
        {
            0 => "",
            1 => TextOf(_run[0]),
            _ => string.Concat(_run.Select(TextOf)),
        };

        bool isSpace = IsSpace(text);
        bool breaksLine = isSpace && text.IndexOf('\n') >= 0;
        HasText |= !isSpace;
        Gaps.Add(
            new DomGap(
                text,
                breaksLine && _run.TrueForAll(node => node is XmlWhitespace),
                _run.Exists(node => node is XmlEntityReference) ? string.Concat(_run.Select(EscapedTextOf)) : null
            )
        );
        _run.Clear();
    }

    private string TextOf(XmlNode node) => node is XmlEntityReference ? Decode(EscapedTextOf(node)) : node.Value ?? "";

    private string EscapedTextOf(XmlNode node)
    {
        if (node is not XmlEntityReference)
            return Escaping.ForText(WithoutCrLf(node), document, keepsEnds: true);

        string reference = $"&{node.Name};";
        bool isKnown = Decode(reference) != reference || document.Dialect.HasUnreadDeclarations;
        return
            isKnown
            && node.ChildNodes.Cast<XmlNode>()
                .All(part => part is XmlText or XmlEntityReference or XmlWhitespace or XmlSignificantWhitespace)
            ? reference
            : throw document.Root.Error(
                HxErrorId.InvalidValue,
                $"A reference to the entity '{node.Name}' cannot be written, because the file does not declare it as plain text. "
                    + "Write the entity's text instead."
            );
    }

    private string Decode(string escaped) => new ValueDecoder(document.Dialect).Append(Slice.Of(escaped)).ToString();
}
