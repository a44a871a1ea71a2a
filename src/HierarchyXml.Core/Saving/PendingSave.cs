using System.IO.Compression;
using HierarchyXml.Diffing;
using HierarchyXml.Errors;
using HierarchyXml.Loading;
using HierarchyXml.Reading;
using HierarchyXml.Storage;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Saving;

/// <summary>A save whose bytes are ready and checked, and which has not touched the disk. The preview and the write share those bytes.</summary>
internal sealed class PendingSave
{
    private readonly HxDocument _document;
    private readonly HxSaveOptions _options;
    private readonly TextEncoding? _encoding;
    private readonly int? _indent;
    private readonly bool _isOwnFile;
    private readonly Device? _device;

    // The target as it is believed to be, or null for none; and what is to replace it, unpacked.
    private readonly DocumentFile? _old;
    private readonly Slice _bytes;
    private Slice? _stored;

    public PendingSave(HxDocument document, string? path, HxSaveOptions options)
    {
        var own = document.File;
        _document = document;
        _options = options;
        Path = !string.IsNullOrEmpty(path)
            ? System.IO.Path.GetFullPath(path)
            : own?.Path
                ?? throw new HxException(
                    HxErrorId.PathNotFound,
                    "The document was not read from a file, so it needs a path to be saved to."
                );
        _device = Device.At(Path);
        if (_device is not null && string.IsNullOrEmpty(path))
            throw Device.CannotBeEdited(Path);
        _isOwnFile = _device is null && own is not null && FileIdentity.AreSame(Path, own.Path);
        if (_isOwnFile && document.IsLent)
        {
            throw Fault(
                HxErrorId.InvalidValue,
                "Edit-HxDocument saves the document itself when its block ends, so the block must not."
            );
        }

        if (options.NoClobber && File.Exists(Path))
            throw Fault(HxErrorId.FileExists, "The file exists, and -NoClobber forbids overwriting it.");

        _encoding = options.Encoding is null ? document.NewEncoding : TextEncoding.Of(options.Encoding);
        _indent = options.Indent ?? own?.Indent;
        var text = document.Render(_indent, _encoding);
        var bytes = document.Encode(text, _encoding);
        _old = ChecksTarget ? own : ReadTarget();
        Changed = _old is null || !bytes.Is(_old.Bytes);
        if (!Changed)
            return;

        if (_old is not null && InputFile.PackingOf(_old.Stored) == Packing.Zip)
            throw Fault(HxErrorId.WriteFailed, "A zip file is never overwritten. Give another path to save to.");
        _bytes = bytes.ToPadded();
        SaveCheck.Run(document, _bytes, text, _encoding ?? document.SourceEncoding, Path);
    }

    public string Path { get; }

    public bool Changed { get; }

    /// <summary>What the diff's header calls the file, if not by its full path.</summary>
    public string? DiffName { get; set; }

    private bool ChecksTarget => _isOwnFile && !_options.Force;

    private Slice Stored => _stored ??= IsGzip() ? Gzip(_bytes) : _bytes;

    /// <summary>Reports the change, and raises what a write is known to run into.</summary>
    public HxChange Preview()
    {
        if (Changed && _device is null)
            NewWrite(default).Rehearse();
        return Report(null).AsPreview();
    }

    public HxChange Commit()
    {
        if (_device is not null)
        {
            _device.Write(Stored);
            return Report(null);
        }

        var write = NewWrite();
        write?.Run();
        return Complete(write);
    }

    /// <summary>Gives the write that the save needs, if any, for a caller who runs it together with others.</summary>
    public FileWrite? NewWrite() => Changed ? NewWrite(Stored) : null;

    /// <summary>Makes what has been written the document's new baseline.</summary>
    public HxChange Complete(FileWrite? write)
    {
        if (_isOwnFile || _document.File is null)
        {
            var (stored, bytes) = Changed ? (Stored, _bytes) : (_old!.Stored, _old.Bytes);
            _document.File = new DocumentFile(_document.Path ?? Path, stored, bytes) { Encoding = _encoding, Indent = _indent };
            _document.DeclaredEncoding = null;
        }

        return Report(write?.BackupPath);
    }

    private static Slice Gzip(Slice bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(bytes.Buffer, bytes.Start, bytes.Length);
        return new Slice(packed.GetBuffer(), 0, (int)packed.Length);
    }

    private static string Decode(Slice bytes, Encoding? chosen)
    {
        try
        {
            return EncodingSniffer.Sniff(bytes, chosen, null).Encoding.GetString(bytes.Buffer, bytes.Start, bytes.Length);
        }
        catch (HxException)
        {
            return bytes.ToString();
        }
    }

    private FileWrite NewWrite(Slice stored) => new(Path, stored, ChecksTarget ? _old!.Stored : null, _options);

    private bool IsGzip() =>
        Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
        || (
            _document.File is { } own
            && InputFile.PackingOf(own.Stored) == Packing.Gzip
            && (_isOwnFile || System.IO.Path.GetExtension(Path) == System.IO.Path.GetExtension(own.Path))
        );

    private DocumentFile? ReadTarget()
    {
        if (_device is not null || !File.Exists(FileSystem.Current.Resolve(Path)))
            return null;
        var stored = InputFile.ReadStored(Path);
        return new DocumentFile(
            Path,
            stored,
            InputFile.PackingOf(stored) == Packing.Gzip ? InputFile.Unpack(stored, Path) : stored
        );
    }

    // The diff holds only the two byte arrays, and not the document, until it is asked for.
    public HxChange Report(string? backup)
    {
        string name = DiffName ?? Path;
        var oldBytes = _old?.Bytes ?? Slice.Empty;
        var newBytes = _bytes;
        var oldEncoding = _isOwnFile ? _old?.Encoding ?? _document.SourceEncoding : null;
        var newEncoding = _encoding ?? _document.SourceEncoding;
        return new HxChange(
            Path,
            Changed
                ? () => UnifiedDiff.Of(name, Decode(oldBytes, oldEncoding?.Encoding), Decode(newBytes, newEncoding.Encoding))
                : null,
            backup
        );
    }

    private HxException Fault(HxErrorId id, string cause) => new(id, cause, new Location(Path));
}
