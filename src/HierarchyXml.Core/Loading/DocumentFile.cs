using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Loading;

/// <summary>A document's own file, as it was when last read or saved.</summary>
internal sealed class DocumentFile(string path, Slice stored, Slice bytes)
{
    public string Path { get; } = path;

    /// <summary>The entry that holds the document, if the file is an archive.</summary>
    public string? Entry { get; set; }

    /// <summary>The bytes on disk, or the entry's content.</summary>
    public Slice Stored { get; } = stored;

    /// <summary>The same, unpacked.</summary>
    public Slice Bytes { get; } = bytes;

    /// <summary>The encoding that a save chose, which later saves keep to.</summary>
    public TextEncoding? Encoding { get; set; }

    /// <summary>The indent that a save chose, which later saves keep to.</summary>
    public int? Indent { get; set; }
}
