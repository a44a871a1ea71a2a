namespace HierarchyXml.Storage;

/// <summary>A replacement stopped with nothing at the target's path. The message says where the content is.</summary>
internal sealed class TargetAbsentException(string message) : IOException(message);
