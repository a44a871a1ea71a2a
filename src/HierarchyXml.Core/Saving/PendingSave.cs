using System.IO.Compression;
using HierarchyXml.Errors;
using HierarchyXml.Loading;
using HierarchyXml.Reading;
using HierarchyXml.Storage;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Saving;

/// <summary>A document's new bytes, checked and not yet written. The preview and the write share them.</summary>
internal sealed class PendingSave
{
    private readonly HxDocument _document;
    private readonly HxSaveOptions _options;
    private readonly TextEncoding? _encoding;
    private readonly int? _indent;
    private readonly bool _isOwnFile;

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
                    "The document was not read from a file, so it needs a path. Give one, as in Export-HxDocument new.xml."
                );
        Device = Device.At(Path);
        if (Device is not null && string.IsNullOrEmpty(path))
            throw Device.CannotBeEdited(Path);
        _isOwnFile = Device is null && own is not null && FileIdentity.AreSame(Path, own.Path);
        Entry = _isOwnFile ? own!.Entry : null;
        if (Entry is null && own?.Entry is not null && System.IO.Path.HasExtension(Path) && IsNamedLike(own))
        {
            throw Fault(
                HxErrorId.InvalidValue,
                "The new file would contain only the entry's XML, and would not be an archive. "
                    + "Copy the archive, and edit the copy."
            );
        }

        if (_isOwnFile && document.IsInEditBlock)
        {
            throw Fault(
                HxErrorId.InvalidValue,
                "The script block must not save the document, because Edit-HxDocument saves it when the block ends. "
                    + "Remove the save."
            );
        }

        if (options.NoClobber && File.Exists(Path))
            throw FileWrite.MayNotBeOverwritten(Name);

        _encoding = options.Encoding is null ? document.NewEncoding : TextEncoding.Of(options.Encoding);
        _indent = options.Indent ?? own?.Indent;
        var text = document.Render(_indent, _encoding);
        var bytes = document.Encode(text, _encoding);
        _old = ChecksTarget ? own : ReadTarget();
        Changed = _old is null || !bytes.Is(_old.Bytes);
        if (!Changed)
            return;

        if (_old is not null && InputFile.PackingOf(_old.Stored) == Packing.Zip)
        {
            throw Fault(
                HxErrorId.WriteFailed,
                "A zip file is never overwritten with XML. To change a file inside it, add -Entry when you read or edit it. "
                    + "Otherwise give another path to save to."
            );
        }

        _bytes = bytes.ToPadded();
        SaveCheck.Run(document, _bytes, text, _encoding ?? document.SourceEncoding, Name);
        if (Warnings.AreCollected && Signatures.MayBeIn((_encoding ?? document.SourceEncoding).IsUtf8 ? _bytes : text.ToPadded()))
            WarnOfBrokenSignature();
    }

    public string Path { get; }

    public bool Changed { get; }

    /// <summary>What the diff's header calls the file, if not by its full path.</summary>
    public string? DiffName { get; set; }

    /// <summary>The target, if it is written to and not replaced.</summary>
    public Device? Device { get; }

    /// <summary>The entry that is to be replaced, if the target is the document's own archive.</summary>
    public string? Entry { get; }

    /// <summary>What the file or the entry is to hold.</summary>
    public Slice Stored => _stored ??= Entry is null && IsGzip() ? Gzip(_bytes) : _bytes;

    /// <summary>What it must still hold, or null if anything may be overwritten.</summary>
    public Slice? Expected => ChecksTarget || Entry is not null ? _old!.Stored : null;

    private bool ChecksTarget => _isOwnFile && !_options.Force;

    private string Name => EntryNames.Join(Path, Entry);

    private SavedText NewText => new(_bytes, (_encoding ?? _document.SourceEncoding).Encoding, _document.Dialect);

    /// <summary>Makes what has been written the document's new baseline.</summary>
    public HxChange Complete(string? backup)
    {
        if (_isOwnFile || (_document.File is null && Device is null))
        {
            var (stored, bytes) = Changed ? (Stored, _bytes) : (_old!.Stored, _old.Bytes);
            _document.File = new DocumentFile(_document.Path ?? Path, stored, bytes)
            {
                Entry = Entry,
                Encoding = _encoding,
                Indent = _indent,
            };
            _document.DeclaredEncoding = null;
        }

        return Report(backup);
    }

    private static Slice Gzip(Slice bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            gzip.Write(bytes.Buffer, bytes.Start, bytes.Length);
        return new Slice(packed.GetBuffer(), 0, (int)packed.Length);
    }

    private bool IsNamedLike(DocumentFile own) =>
        System.IO.Path.GetExtension(Path).Equals(System.IO.Path.GetExtension(own.Path), StringComparison.OrdinalIgnoreCase);

    private bool IsGzip() =>
        Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
        || (
            _document.File is { } own
            && InputFile.PackingOf(own.Stored) == Packing.Gzip
            && (_isOwnFile || System.IO.Path.GetExtension(Path) == System.IO.Path.GetExtension(own.Path))
        );

    private DocumentFile? ReadTarget()
    {
        if (Entry is not null && new ArchiveFile(Path).Read(Entry) is var content)
            return new DocumentFile(Path, content, content);
        if (Device is not null || !File.Exists(FileSystem.Current.Resolve(Path)))
            return null;
        var stored = InputFile.ReadStored(Path);
        return new DocumentFile(
            Path,
            stored,
            InputFile.PackingOf(stored) == Packing.Gzip ? InputFile.Unpack(stored, Path, mayBeCutOff: true) : stored
        );
    }

    public HxChange Report(string? backup)
    {
        var oldEncoding = _isOwnFile ? _old?.Encoding ?? _document.SourceEncoding : null;
        var old = new SavedText(_old?.Bytes ?? Slice.Empty, oldEncoding?.Encoding, _document.Dialect);
        string name = EntryNames.Join(DiffName ?? Path, Entry);
        return new HxChange(Path, Entry, Changed ? new HxChange.Versions(name, old, NewText, _document.Secrets) : null, backup);
    }

    // The signed text is what the document was read from, whichever file it is saved to.
    private void WarnOfBrokenSignature()
    {
        var signed = _document.File is { } own
            ? new SavedText(own.Bytes, (own.Encoding ?? _document.SourceEncoding).Encoding, _document.Dialect)
            : new SavedText(_document.SourceText, Utf8Text.Encoding, _document.Dialect);
        if (signed.Parse() is { } before && NewText.Parse() is { } after && Signatures.FindBroken(before, after) is { } warning)
            Warnings.Add(new Location(Name).Describe(warning));
    }

    private HxException Fault(HxErrorId id, string cause) => new(id, cause, new Location(Name));
}
