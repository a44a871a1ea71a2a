using System.Text.RegularExpressions;

namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Get, "HxSetting")]
[OutputType(typeof(HxSetting))]
public sealed class GetHxSettingCommand : InspectingCommand, IPathParameters
{
    private Wildcard? _pattern;

    // Piped nodes mostly share their ancestors, whose keys are then found once.
    private (HxDocument? Document, long Edits, KeyedPaths Paths) _known = (null, 0, null!);

    [Parameter(Position = 0)]
    [ValidateNotNull]
    [SupportsWildcards]
    public object[]? Path { get; set; }

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public string? Like { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        if (HasNothingToRead)
            throw new HxException(HxErrorId.InvalidValue, "There is nothing to list. Name a file, or pipe one in.");

        // Brackets with a comparison in them are part of a path that was pasted, and not a set of characters.
        if (Like is not null)
            _pattern = new Wildcard(Regex.Replace(Like, @"(?<!`)\[(?=@|[^\]]*=)", "`["), ignoreCase: true);
    }

    private protected override void Process(HxNode node)
    {
        if (!node.Exists)
            return;
        var document = node.Anchor.Owner;
        if (_known.Document != document || _known.Edits != document.EditCount)
            _known = (document, document.EditCount, new KeyedPaths());

        // All rows are made before the first is written, because the next command may edit the document.
        var rows = (node is HxElement element ? ValueNodes.In(element) : [node])
            .Select(each => new HxSetting(document.Origin ?? document.Tree.Origin, each.Line, _known.Paths.Of(each), each.Value!))
            .Where(row => _pattern is null || _pattern.IsMatch(row.KeyedPath) || _pattern.IsMatch(row.Value))
            .ToList();
        WriteObject(rows, enumerateCollection: true);
    }
}
