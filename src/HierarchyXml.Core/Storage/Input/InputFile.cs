using HierarchyXml.Errors;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Storage;

internal enum Packing
{
    None,
    Gzip,
    Zip,
}

/// <summary>A file or stream opened for reading, unpacked if its first bytes say that it is gzip or zip.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream _stored;
    private readonly bool _ownsStream;

    private InputFile(Stream stored, string? path, bool ownsStream)
    {
        _stored = Content = stored;
        _ownsStream = ownsStream;
        Path = path;
        if (!stored.CanSeek)
            return;

        var head = new byte[4];
        int count = Fill(stored, head, 0, head.Length);
        stored.Position -= count;
        var packing = PackingOf(new Slice(head, 0, count));
        Warning = packing == Packing.Zip ? new ZipDirectory(stored).WarningOfFirstFile(path) : null;
        Content = Unpack(stored, packing);
    }

    /// <summary>Takes over an archive, and the content of one of its entries.</summary>
    public InputFile(Stream archive, Stream content, string name) =>
        (_stored, Content, Path, _ownsStream) = (archive, content, name, true);

    public string? Path { get; }

    public Stream Content { get; }

    /// <summary>Says that this is only the first of an archive's entries, or is null.</summary>
    public string? Warning { get; }

    /// <summary>The share of the stored bytes that has been read, or 0 if that is not known.</summary>
    public double Progress => _stored.CanSeek && _stored.Length > 0 ? Math.Min(1, (double)_stored.Position / _stored.Length) : 0;

    public static InputFile Open(string path)
    {
        Stream? file = null;
        try
        {
            return new InputFile(file = OpenAnyKind(path), System.IO.Path.GetFullPath(path), ownsStream: true);
        }
        catch (Exception error) when (IsReadFault(error))
        {
            file?.Dispose();
            throw Explain(error, path);
        }
    }

    public static InputFile Over(Stream stream)
    {
        try
        {
            return new InputFile(stream, null, ownsStream: false);
        }
        catch (Exception error) when (IsReadFault(error))
        {
            throw Explain(error, null);
        }
    }

    /// <summary>Gives a file's bytes as they are stored, in a padded buffer.</summary>
    public static Slice ReadStored(string path)
    {
        try
        {
            // A named pipe or a share may never answer, and on Windows has no read that can be broken off.
            if (!Framework.IsWindows || !path.StartsWith(@"\\", StringComparison.Ordinal))
                return ReadWhole(path);
            Slice stored = default;
            ParallelLoop.RunAbandonable(() => stored = ReadWhole(path));
            return stored;
        }
        catch (Exception error) when (IsReadFault(error))
        {
            throw Explain(error, path);
        }
    }

    /// <summary>Gives the rest of a stream in a padded buffer. The length is only a hint, as a file may grow.</summary>
    public static Slice ReadAll(Stream stream, long length, string? path) =>
        (length <= Limits.TreeBytes ? WholeStream.ReadUpTo(stream, (int)length, Limits.TreeBytes) : null)
        ?? throw Limits.TooLarge(path);

    public static Packing PackingOf(Slice stored) =>
        stored.StartsWith("\u001F\u008B") ? Packing.Gzip
        : stored.StartsWith("PK\u0003\u0004") ? Packing.Zip
        : Packing.None;

    /// <summary>Gives the content of gzip or zip bytes, in a padded buffer.</summary>
    public static Slice Unpack(Slice stored, string? path, bool mayBeCutOff)
    {
        try
        {
            return WholeStream.ReadMeasured(() => AllowCutOff(Unpack(stored.OpenStream(), PackingOf(stored)), mayBeCutOff), path);
        }
        catch (Exception error) when (IsReadFault(error))
        {
            throw Explain(error, path);
        }
    }

    /// <summary>Lets unpacked content end early, if that is wanted.</summary>
    public static Stream AllowCutOff(Stream content, bool isWanted)
    {
        if (isWanted)
            (content as GzipContent)?.AllowCutOff();
        return content;
    }

    /// <summary>Reads until the range is full or the stream ends, and gives the count.</summary>
    public static int Fill(Stream stream, byte[] buffer, int start, int end)
    {
        int at = start;
        for (int count; at < end && (count = stream.Read(buffer, at, end - at)) > 0;)
            at += count;
        return at - start;
    }

    public static FileStream OpenShared(string path) =>
        SharingRetry.Run(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1)
        );

    /// <summary>Whether a file holds exactly these bytes.</summary>
    public static bool Holds(string path, Slice rest)
    {
        using var file = OpenShared(path);
        var block = new byte[Math.Min(rest.Length + 1, 1 << 16)];
        int count;
        while ((count = file.Read(block, 0, block.Length)) > 0 && rest.StartsWith(new Slice(block, 0, count)))
            rest = rest.From(count);
        return count == 0 && rest.IsEmpty;
    }

    public static bool IsReadFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException;

    public static HxException Explain(Exception error, string? path) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException => new(
                HxErrorId.PathNotFound,
                "The file does not exist. Check the path and the current location.",
                new Location(path),
                error
            ),
            InvalidDataException => new(
                HxErrorId.InvalidXml,
                "The compressed data cannot be read. " + error.Message,
                new Location(path),
                error
            ),
            _ when Directory.Exists(path) => new(
                HxErrorId.PathNotFound,
                "This is a folder, not a file. To read the files in it, add a pattern such as *.xml to the path.",
                new Location(path),
                error
            ),
            _ => new(HxErrorId.ReadFailed, "The file cannot be read. " + error.Message, new Location(path), error),
        };

    public void Dispose()
    {
        if (Content != _stored)
            Content.Dispose();
        if (_ownsStream)
            _stored.Dispose();
    }

    private static Stream OpenAnyKind(string path) =>
        Framework.IsLinux && Device.IsSpecial(path) ? new PolledStream(path) : OpenShared(path);

    private static Slice ReadWhole(string path)
    {
        using var file = OpenAnyKind(path);
        long length = file.CanSeek ? file.Length : 0;
        bool splits = ParallelLoop.IsWorthSplitting(length) && length <= Limits.TreeBytes;
        return splits && Framework.ReadInHalves((FileStream)file, (int)length, Slice.Padding) is { } whole
            ? new Slice(whole, 0, (int)length)
            : ReadAll(file, length, path);
    }

    private static Stream Unpack(Stream stored, Packing packing) =>
        packing == Packing.None ? stored : OpenPacked(stored, packing);

    // A method of its own, so that the compression assembly is loaded only for a file that needs it.
    private static Stream OpenPacked(Stream stored, Packing packing) =>
        packing == Packing.Gzip ? new GzipContent(stored) : new ZipDirectory(stored).FirstFile().Open(stored);
}
