namespace HierarchyXml;

/// <summary>What went wrong. The names are also the module's error ids.</summary>
public enum HxErrorId
{
    /// <summary>The text is not well-formed XML.</summary>
    InvalidXml,

    /// <summary>Bytes are not valid in the encoding, or a character cannot be stored in it.</summary>
    InvalidEncoding,

    /// <summary>The input is too deep or too large, or its entities expand too far.</summary>
    LimitExceeded,

    /// <summary>A name is not an XML name, or its prefix is not declared.</summary>
    InvalidName,

    /// <summary>A value cannot be written or read as asked, or an edit is impossible.</summary>
    InvalidValue,

    /// <summary>Something that was required is not there.</summary>
    NoMatch,

    /// <summary>One element was wanted and several match.</summary>
    AmbiguousMatch,

    /// <summary>The file changed on disk after it was read.</summary>
    FileChanged,

    /// <summary>A file or folder does not exist.</summary>
    PathNotFound,

    /// <summary>The document does not fit the schema.</summary>
    SchemaViolation,

    /// <summary>The target exists and may not be overwritten.</summary>
    FileExists,

    /// <summary>The target is read-only.</summary>
    ReadOnlyFile,

    /// <summary>The system refused to read a file.</summary>
    ReadFailed,

    /// <summary>The system refused to write a file.</summary>
    WriteFailed,

    /// <summary>Two sides of a three-way merge have changed one thing in two ways.</summary>
    MergeConflict,
}
