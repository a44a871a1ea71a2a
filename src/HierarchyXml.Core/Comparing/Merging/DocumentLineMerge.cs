using HierarchyXml.Diffing;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Comparing;

/// <summary>Gives a three-way merge of whole documents the result of git's merge by lines, as far as that is sound.</summary>
internal sealed class DocumentLineMerge
{
    private readonly (HxDocument Base, HxDocument Ours, HxDocument Theirs) _documents;
    private readonly Key[] _keys;
    private readonly string? _baseText;
    private readonly string? _ourText;
    private readonly LineMerge? _lines;

    public DocumentLineMerge(HxDocument @base, HxDocument ours, HxDocument theirs, Key[] keys)
    {
        (_documents, _keys, _baseText, _ourText) = ((@base, ours, theirs), keys, TextOf(@base), TextOf(ours));
        if (_baseText is null || _ourText is null || TextOf(theirs) is not { } theirText)
            return;
        _lines = new LineMerge(_baseText, _ourText, theirText);
        if (!_lines.IsClean && new FormattingCopy(@base, ours, theirs) is { ChangesLineEnds: true } copy)
            _lines = new LineMerge(_baseText = copy.Of(_baseText), _ourText, copy.Of(theirText));
    }

    /// <summary>Merges and gives true if no lines conflict and the result is sound. Otherwise it changes nothing.</summary>
    public bool TryMerge()
    {
        if (_lines is not { IsClean: true })
            return false;
        string text = _lines.Result();
        if (Read(text) is not { } merged)
            return false;

        var numbers = new SubtreeNumbers();
        Item Top(HxDocument document) => new(document.Top.View, numbers);
        var (result, sides) = (Top(merged), new Triple(Top(_documents.Base), Top(_documents.Ours), Top(_documents.Theirs)));
        return !new RepeatedKeys(_keys).Find(result, sides.Ours, sides.Theirs).Any()
            && !MisplacedChanges.ExistIn(result, sides, _keys)
            && (text == _ourText || TryUpdate(sides.Ours, result, text));
    }

    /// <summary>
    /// To be called after a merge by elements. It merges once more, by elements only where the lines conflict, and takes that
    /// result if it holds the same data and comments. Wherever git can merge, the order and the formatting are then git's.
    /// </summary>
    public void TakeCleanLines(Preference preference)
    {
        if (_lines is not { IsClean: false } || _lines.WithBase == _baseText || TextOf(_documents.Ours) == _ourText)
            return;
        if (
            Read(_lines.WithBase) is not { } @base
            || Read(_lines.Result()) is not { } ours
            || Read(_lines.Result(prefersTheirs: true)) is not { } theirs
            || !ThreeWayMerge.TryByElements(@base, ours, theirs, _keys, preference)
            || TextOf(ours) is not { } text
            || text == TextOf(_documents.Ours)
            || Read(text) is not { } merged
        )
        {
            return;
        }

        var numbers = new SubtreeNumbers();
        var (target, result) = (new Item(_documents.Ours.Top.View, numbers), new Item(merged.Top.View, numbers));
        if (target.DataId == result.DataId && CommentsOf(_documents.Ours).SequenceEqual(CommentsOf(merged)))
            TryUpdate(target, result, text);
    }

    private static IEnumerable<string> CommentsOf(HxDocument document) =>
        DescendantReader
            .SelfAndDescendants(document.Top.View)
            .SelectMany(element => ElementText.Comments(element))
            .Select(comment => string.Concat(comment.Where(c => !char.IsWhiteSpace(c))))
            .OrderBy(comment => comment, StringComparer.Ordinal);

    /// <summary>
    /// Gives the text without a byte order mark, or null if lenient reading has kept bytes that are not characters.
    /// </summary>
    private static string? TextOf(HxDocument document)
    {
        var bytes = DocumentText.WithReferences(document.Tree, MarkupWriter.Write(document.Top));
        string text = bytes.ToString();
        return document.Dialect.Mode != HxReadMode.Lenient || bytes.Is(Slice.Of(text)) ? text : null;
    }

    /// <summary>Gives null if the text is not well-formed, or reads with more warnings than either side did.</summary>
    private HxDocument? Read(string text)
    {
        var (_, ours, theirs) = _documents;
        try
        {
            var read = Loader.FromString(text, ours.Dialect.ToOptions());
            return !read.Root.IsTop && read.WarningCount <= Math.Max(ours.WarningCount, theirs.WarningCount) ? read : null;
        }
        catch (HxException)
        {
            return null;
        }
    }

    // Damaged markup cannot always be copied exactly, and markup that comes from an entity cannot be edited at all.
    private bool TryUpdate(Item target, Item result, string text)
    {
        var ours = _documents.Ours;
        ours.HoldsWarnedMarkup |= result.Element.Owner.WarningCount > 0;
        try
        {
            return Journal.Try(() =>
            {
                new ExactUpdate(_keys).UpdateContent(target, result);
                return TextOf(ours) == text;
            });
        }
        catch (HxException) when (ours.Tree.Unexpanded is not null)
        {
            return false;
        }
    }
}
