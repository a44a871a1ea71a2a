using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Writing;

/// <summary>Replaces characters that an encoding lacks with references, or throws where XML allows no reference.</summary>
internal sealed class MissingCharacters(Slice text, TextEncoding encoding, bool hasTemplates)
{
    private readonly Dictionary<int, bool> _isStorable = [];
    private Context _context;
    private byte _quote;
    private int _position;

    private enum Context
    {
        Text,
        Tag,
        Value,
        CData,
        Comment,
        Instruction,
    }

    /// <summary>Escapes a document's text. Text from <paramref name="source"/> is already known to fit the encoding.</summary>
    public static Segments Escape(Segments text, TextEncoding encoding, byte[]? source, string? path, bool hasTemplates)
    {
        var whole = text.ToPadded();
        var finder = new MissingCharacters(whole, encoding, hasTemplates);
        var changes = new List<(int, int, Slice)>();
        for (int i = 0, start = 0; i < text.Count; start += text[i++].Length)
        {
            for (int at = start, length; text[i].Buffer != source && at < start + text[i].Length; at += length)
            {
                int character = Utf8Text.Decode(whole.Buffer, at, whole.End, out length);
                if (character >= 0 && !finder.IsStorable(character))
                    changes.Add((at, at + length, Slice.Of(finder.ReferenceFor(character, at, path))));
            }
        }

        return text.Replace(changes);
    }

    // A character must also decode to itself, because some code pages silently store a look-alike.
    private bool IsStorable(int character)
    {
        if (_isStorable.TryGetValue(character, out bool known))
            return known;
        try
        {
            string one = char.ConvertFromUtf32(character);
            return _isStorable[character] = encoding.Exact.GetString(encoding.Exact.GetBytes(one)) == one;
        }
        catch (EncoderFallbackException)
        {
            return _isStorable[character] = false;
        }
    }

    private string ReferenceFor(int character, int offset, string? path)
    {
        while (_position < offset)
            Step(text.From(_position));
        bool isInTemplate = hasTemplates && _position > offset && _context is Context.Text or Context.Value;
        if (_context is Context.Text or Context.Value && !isInTemplate)
            return Escaping.Reference(character);
        if (_context == Context.CData)
            return "]]>" + Escaping.Reference(character) + "<![CDATA[";

        int lineStart = Search.FindLineStart(text.Buffer, 0, offset);
        throw new HxException(
            HxErrorId.InvalidEncoding,
            $"{encoding.Name} has no character U+{character:X4}, and it cannot be written as a reference in a name, comment, "
                + "processing instruction or template tag. Save with -Encoding utf8.",
            new TextPosition(Search.CountLines(text.Buffer, 0, lineStart), Search.CountChars(text.Buffer, lineStart, offset)).In(
                path
            )
        );
    }

    // The text is well-formed, so its delimiters are enough to tell what kind of markup an offset is in.
    private void Step(Slice rest)
    {
        (_context, int length) = _context switch
        {
            Context.Text or Context.Value when hasTemplates && rest.StartsWith(Template.Open) => (
                _context,
                Math.Max(Template.EndOf(rest) - rest.Start, 1)
            ),
            Context.Text when rest.StartsWith("<!--") => (Context.Comment, 4),
            Context.Text when rest.StartsWith("<![CDATA[") => (Context.CData, 9),
            Context.Text when rest.StartsWith("<?") => (Context.Instruction, 2),
            Context.Text when rest[0] == '<' && !XmlChars.IsSpace(rest[1]) => (Context.Tag, 1),
            Context.Tag when rest[0] is (byte)'"' or (byte)'\'' => (Context.Value, 1),
            Context.Tag when rest[0] is (byte)'>' or (byte)'[' => (Context.Text, 1),
            Context.Value when rest[0] == _quote => (Context.Tag, 1),
            Context.CData when rest.StartsWith("]]>") => (Context.Text, 3),
            Context.Comment when rest.StartsWith("-->") => (Context.Text, 3),
            Context.Instruction when rest.StartsWith("?>") => (Context.Text, 2),
            _ => (_context, 1),
        };
        _quote =
            _context != Context.Value ? default
            : _quote == 0 ? rest[0]
            : _quote;
        _position += length;
    }
}
