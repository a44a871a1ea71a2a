namespace HierarchyXml.Errors;

/// <summary>A place in a file. Any part may be absent.</summary>
internal readonly struct Location(string? path, int line = 0, int column = 0)
{
    public string? Path { get; } = path;

    public int Line { get; } = line;

    public int Column { get; } = column;

    /// <summary>Gives a message that is fit to be shown, whatever its cause quotes from a document.</summary>
    public string Describe(string cause) => Printable.Of(Prefix(cause));

    private string Prefix(string cause) =>
        (Path, Line) switch
        {
            (null, 0) => cause,
            (null, _) => $"At line {Line}, column {Column}: {cause}",
            (_, 0) => $"{Path}: {cause}",
            _ => $"{Path}, line {Line}, column {Column}: {cause}",
        };
}
