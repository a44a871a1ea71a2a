using System.Collections;
using System.Text.RegularExpressions;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

/// <summary>Fills tokens. It works on the text as it is written, so that the text around a token keeps its bytes.</summary>
internal sealed class TokenEdit
{
    private readonly IDictionary _variables;
    private readonly bool _allowMissing;
    private readonly Regex _token;
    private readonly SortedSet<string> _unknown = new(StringComparer.Ordinal);
    private HxNode? _firstUnknown;

    public TokenEdit(IDictionary variables, string prefix, string suffix, bool allowMissing)
    {
        if (string.IsNullOrEmpty(prefix) || string.IsNullOrEmpty(suffix))
            throw new HxException(HxErrorId.InvalidValue, "A token's prefix and suffix cannot be empty.");
        _variables = variables;
        _allowMissing = allowMissing;

        // Where both marks are the same, as in %name%, a space shows that two of them do not belong together.
        string nameCharacter = prefix == suffix ? @"\S" : @"[^\r\n]";
        _token = new Regex($"{PatternFor(prefix)}((?:(?!{PatternFor(prefix)}){nameCharacter})+?){PatternFor(suffix)}");
    }

    public void Apply(HxElement root)
    {
        foreach (
            var element in DescendantReader
                .SelfAndDescendants(root.View)
                .Where(MayHoldToken)
                .Select(view => view.ToElement())
                .ToList()
        )
        {
            foreach (var property in element.Properties)
                Fill(property);
            FillText(element);
        }

        if (_firstUnknown is not null)
        {
            throw _firstUnknown.Error(
                HxErrorId.NoMatch,
                $"No value was given for the token(s): {string.Join(", ", _unknown.Take(20))}. "
                    + "Use -AllowMissing to leave such tokens as they are."
            );
        }
    }

    private static string PatternFor(string mark) =>
        string.Concat(
            mark.Select(c =>
                c switch
                {
                    '<' => "(?:&lt;|<)",
                    '>' => "(?:&gt;|>)",
                    '&' => "(?:&amp;|&)",
                    _ => Regex.Escape(c.ToString()),
                }
            )
        );

    private bool MayHoldToken(ElementView element)
    {
        for (var property = element.Properties; property.Next();)
        {
            if (_token.IsMatch(property.Value))
                return true;
        }

        return _token.IsMatch(ElementText.Value(element));
    }

    private void Fill(HxProperty property)
    {
        var form = property.Form;
        var dialect = property.Element.Owner.Dialect;
        if (property.IsDefault || form.Quote == 0 || QualifiedName.AffectsScope(property.Name!))
        {
            PropertyEdit.SetValue(property, Replace(property.Value!, property, value => value));
            return;
        }

        var filled = Slice.Of(
            Replace(form.Value.ToString(), property, value => Escaping.ForProperty(value, form.Quote, dialect))
        );
        if (!filled.Is(form.Value))
            property.Rewrite(form.WithValue(filled));
    }

    private void FillText(HxElement element)
    {
        string? filled = ValueAttributes.IsOfficeText(element) ? Replace(element.Value!, element, text => text) : null;
        if (filled is not null && filled != element.Value && ValueAttributes.LosesSpaces(element, filled))
            ValueEdit.Set(element, filled);
        else
            element.OpenContent().ToList().FindAll(piece => piece.IsData).ForEach(Fill);
    }

    private void Fill(Piece piece)
    {
        var content = piece.List!;
        var element = content.Owner;
        bool isText = piece.Kind == PieceKind.Text;
        string old = isText ? piece.Text.ToString() : ElementText.Inside(piece.Kind, piece.Text, element.Owner.Dialect);
        string filled = Replace(old, element, value => isText ? Escaping.ForText(value, element.Owner, keepsEnds: true) : value);
        if (filled == old)
            return;

        if (isText)
            filled = (element.Scope.PreservesSpace ? filled : Escaping.EscapeEnds(filled)).Replace("]]>", "]]&gt;");
        var previous = piece.Previous;
        content.Remove(piece);
        content.InsertAllAfter(previous, isText ? Piece.OfText(filled) : Escaping.ForCData(filled, element.Owner));
    }

    private string Replace(string text, HxNode node, Func<string, string> escape) => _token.Replace(text, match =>
        {
            string name = match.Groups[1].Value;
            if (_variables.Contains(name))
                return escape(XmlForm.Of(_variables[name], node.Anchor));
            if (_allowMissing)
                return match.Value;

            _firstUnknown ??= node;
            _unknown.Add(name);
            return match.Value;
        });
}
