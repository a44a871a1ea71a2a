namespace HierarchyXml.Storage;

/// <summary>What the system says of a file that exists.</summary>
internal sealed class FileMetadata
{
    /// <summary>Its volume and its number there, if the system gives them. A file that replaces it has another.</summary>
    public (ulong Volume, ulong Number)? Id { get; set; }

    public bool IsRegular { get; set; } = true;

    public bool IsFolder { get; set; }

    public bool IsReadOnly { get; set; }

    /// <summary>Whether the file itself is mounted at this path.</summary>
    public bool IsMounted { get; set; }

    public long Links { get; set; } = 1;

    public bool HasOtherNames => Links > 1 || IsMounted;

    /// <summary>When its content or metadata last changed, where the system gives that to a fraction of a second.</summary>
    public DateTime? ChangeTime { get; set; }

    /// <summary>Its size in bytes, where <see cref="ChangeTime"/> is known.</summary>
    public long Length { get; set; }

    public int Mode { get; set; }

    public int User { get; set; }

    public int Group { get; set; }

    public bool IsLike(FileMetadata other) =>
        (Id, IsReadOnly, Links, Mode, User, Group)
        == (other.Id, other.IsReadOnly, other.Links, other.Mode, other.User, other.Group);
}
