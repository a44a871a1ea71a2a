namespace HierarchyXml.Commands.Binding;

/// <summary>
/// Binds an object that stands for one file by its full name, marked so that it is never taken for a wildcard. Left to the
/// binder, a FileInfo becomes a bare name on Windows PowerShell.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ExactPathAttribute : ArgumentTransformationAttribute
{
    // The mark is a character that no path can hold.
    private const char Mark = '\0';

    private static readonly string[] s_pathProperties = ["LiteralPath", "PSPath", "LP", "Path"];

    /// <summary>Gives a file as a list of one, which PowerShell binds at its first attempt and not its third.</summary>
    public bool AsList { get; set; }

    public static bool IsExact(string path) => path.Length > 0 && path[0] == Mark;

    public static string Unmarked(string path) => IsExact(path) ? path.Substring(1) : path;

    /// <summary>Gives the marked path of an object that stands for a file, or null.</summary>
    public static string? PathOf(object? item) =>
        Arguments.BaseOf(item) switch
        {
            null or string or HxNode or HxData => null,
            FileSystemInfo file => Mark + file.FullName,
            PathInfo { Provider.Name: "FileSystem" } place => Mark + place.ProviderPath,
            HxDocument { Path: { } path } => Mark + path,
            _ => s_pathProperties
                .Select(name => Arguments.BaseOf(PSObject.AsPSObject(item).Properties[name]?.Value))
                .FirstOrDefault(value => value is not null)
                is string named
                ? Mark + named
                : null,
        };

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Arguments.BaseOf(inputData) is IList list and not HxNode
            ? list.Cast<object?>().Select(item => PathOf(item) ?? item).ToArray()
            : PathOf(inputData) is not { } path ? inputData
            : AsList ? new[] { path }
            : path;
}
