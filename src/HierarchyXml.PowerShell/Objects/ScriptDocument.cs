using System.Xml;

namespace HierarchyXml.Commands.Objects;

/// <summary>What -AsXml gives: an XmlDocument whose Save changes only what the script changed.</summary>
/// <param name="source">The document that it stands for.</param>
/// <param name="preservesWhitespace">Whether it has whitespace nodes, which the script then controls.</param>
/// <param name="options">How <paramref name="source"/> was read, which is also how Load reads.</param>
internal class ScriptDocument(HxDocument source, bool preservesWhitespace, HxReadOptions options)
    : LinkedDocument(source, preservesWhitespace ? DomShape.Preserved : DomShape.Cast)
{
    public override string OuterXml => ExactText() ?? base.OuterXml;

    public override string InnerXml
    {
        get => ExactText() ?? base.InnerXml;
        set => LoadXml(value);
    }

    public override XmlNode CloneNode(bool deep)
    {
        XmlNode clone = null!;
        WarningWriter.OutsideCmdlet.Run(() => clone = base.CloneNode(deep));
        return clone;
    }

    public override void Load(string filename)
    {
        bool isAddress = filename.Contains("://");
        if (isAddress && !new Uri(filename).IsFile)
        {
            base.Load(filename);
            return;
        }

        Replace(() =>
        {
            string path = CallingScript.ToFullPath(isAddress ? new Uri(filename).LocalPath : filename);
            return Source.EntryName is { } entry && FileIdentity.AreSame(path, Source.Path!)
                ? Loader.FromEntry(new ArchiveFile(path), entry, options)
                : HxDocument.Load(path, options);
        });
    }

    public override void Load(Stream inStream) => Replace(() => HxDocument.Load(inStream, options));

    public override void Load(TextReader txtReader) => Replace(() => HxDocument.Parse(txtReader.ReadToEnd(), options));

    // The text is usually this document's own OuterXml with a change, so it counts as an edit and the file keeps its formatting.
    public override void LoadXml(string xml) => EditToMatch(Read(() => HxDocument.Parse(xml, options)));

    public override void Save(string filename)
    {
        if (string.IsNullOrEmpty(filename))
        {
            throw new HxException(
                HxErrorId.PathNotFound,
                "Save needs a path. To save a document to the file that it was read from, use Export-HxDocument."
            );
        }

        if (filename == "InputStream")
        {
            throw new HxException(
                HxErrorId.InvalidValue,
                "Nothing was saved, because 'InputStream' is not the file's name. It is the Path that Select-Xml gives a match "
                    + "when it searches a document in memory. Give Save the path of the file."
            );
        }

        WarningWriter.OutsideCmdlet.Run(() => WriteBack());
        MethodSave.Run(Source, filename);
    }

    public override void Save(Stream outStream)
    {
        if (!TrySave(source => WriterOutput.Write(source, outStream)))
            base.Save(outStream);
    }

    public override void Save(TextWriter writer)
    {
        if (!TrySave(source => WriterOutput.Write(source, writer)))
            base.Save(new XmlTextWriter(writer) { Formatting = PreserveWhitespace ? Formatting.None : Formatting.Indented });
    }

    public override void Save(XmlWriter w)
    {
        bool isWritten = false;
        IsSavedWithoutIndentation = w is not (XmlTextWriter { Formatting: Formatting.Indented } or { Settings.Indent: true });
        TrySave(source => isWritten = WriterOutput.TryWrite(source, w));
        IsSavedWithoutIndentation = false;
        if (!isWritten)
            base.Save(w);
    }

    // The result is typed as object, so that System.Xml's DOM is not loaded unless -AsXml is used.
    internal static object Of(HxDocument document, bool preservesWhitespace, HxReadOptions options) =>
        new ScriptDocument(document, preservesWhitespace, options);

    private protected override LinkedDocument NewDocument(HxDocument source) =>
        new ScriptDocument(source, ControlsWhitespace, options);

    // Scripts that were written for [xml] catch these two types.
    private static HxDocument Read(Func<HxDocument> read)
    {
        try
        {
            var document = read();
            foreach (string warning in document.Warnings)
                WarningWriter.OutsideCmdlet.Write(warning);
            return document;
        }
        catch (HxException error) when (error.ErrorId == HxErrorId.InvalidXml)
        {
            throw new XmlException(new Location(error.Path).Describe(error.Cause), error, error.Line, error.Column);
        }
        catch (HxException error) when (error.ErrorId == HxErrorId.PathNotFound)
        {
            throw new FileNotFoundException(error.Message, error.Path, error);
        }
    }

    private void Replace(Func<HxDocument> read)
    {
        var document = Read(read);

        // Edit-HxDocument will save the document that it gave to its block, so that one must get the new content.
        if (Source.IsInEditBlock)
            EditToMatch(document);
        else
            Link(document, ShapeToLoad);
    }

    private void EditToMatch(HxDocument document)
    {
        using var reader = new DomReader(document.Top, ShapeToLoad, NameTable);
        Load(reader);
    }

    private string? ExactText()
    {
        bool isExact = false;
        if (ControlsWhitespace)
            WarningWriter.OutsideCmdlet.Run(() => isExact = TryWriteBack());
        return isExact ? Source.ToXml() : null;
    }

    // The script may already have emptied its file by opening it, so a refusal would lose more than the formatting.
    private bool TrySave(Action<HxDocument> write)
    {
        try
        {
            WarningWriter.OutsideCmdlet.Run(() => write(WriteBack()));
            return true;
        }
        catch (HxException error)
        {
            WarningWriter.OutsideCmdlet.Write(
                "The document is saved as [xml] would save it, and loses its formatting, because of this: " + error.Message
            );
            return false;
        }
    }
}
