using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>One step of a path: a name, a wildcard pattern, or <c>..</c>, and any tests in brackets.</summary>
internal sealed class NameStep
{
    // Set for a plain name, which is compared with the source and needs no string.
    private readonly byte[]? _bytes;
    private readonly Wildcard? _pattern;
    private readonly string _spelling;

    public NameStep(string text, bool ignoreCase, List<StepTest>? tests = null, string? spelling = null)
    {
        Tests = tests;
        _spelling = spelling ?? text;
        Text = text;
        IgnoresCase = ignoreCase;
        if (text.Length > 0 && !ignoreCase && !Wildcard.HasWildcards(text) && text.IndexOf(' ') < 0)
            _bytes = Utf8Text.Encoding.GetBytes(text);
        else if (text != "*")
            _pattern = new Wildcard(text, ignoreCase);
    }

    /// <summary>The name or pattern, without the tests.</summary>
    public string Text { get; }

    public List<StepTest>? Tests { get; }

    public bool NeedsOnlyTheTag => Tests?.TrueForAll(test => test.NeedsOnlyTheTag) != false;

    public bool IgnoresCase { get; }

    public bool IsParent => Text == "..";

    /// <summary>The name as UTF-8, if it is a plain one.</summary>
    public byte[]? Bytes => _bytes;

    public bool IsLiteral => _bytes is not null && Tests is null;

    public bool Matches(in ElementView element) =>
        (_bytes is not null ? element.NameIs(_bytes) : _pattern?.IsMatch(element.Name.ToString()) != false)
        && (Tests is null || Passes(element, Tests));

    public bool Matches(Slice name) =>
        Tests is null && (_bytes is not null ? name.Is(Slice.Of(_bytes)) : _pattern?.IsMatch(name.ToString()) != false);

    public NameStep WithoutTests() => Tests is null ? this : new NameStep(Text, IgnoresCase);

    public override string ToString() => _spelling;

    private static bool Passes(in ElementView element, List<StepTest> tests)
    {
        foreach (var test in tests)
        {
            if (!test.Matches(element))
                return false;
        }

        return true;
    }
}
