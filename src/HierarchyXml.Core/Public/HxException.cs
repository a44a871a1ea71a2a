using HierarchyXml.Errors;

namespace HierarchyXml;

/// <summary>The one exception that bad input or an impossible request raises.</summary>
public sealed class HxException : Exception
{
    internal HxException(HxErrorId errorId, string cause, Location location = default, Exception? inner = null)
        : base(location.Describe(cause), inner)
    {
        ErrorId = errorId;
        Cause = cause;
        Path = location.Path;
        Line = location.Line;
        Column = location.Column;
    }

    /// <summary>The kind of error.</summary>
    public HxErrorId ErrorId { get; }

    /// <summary>The file concerned, if there is one.</summary>
    public string? Path { get; }

    /// <summary>The line, from 1, or 0 where there is none.</summary>
    public int Line { get; }

    /// <summary>The column, from 1, or 0 where there is none.</summary>
    public int Column { get; }

    /// <summary>The message without its location.</summary>
    internal string Cause { get; }
}
