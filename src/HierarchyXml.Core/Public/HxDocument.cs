using System.Xml;
using System.Xml.Linq;
using HierarchyXml.Dom;
using HierarchyXml.Editing;
using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Saving;
using HierarchyXml.Schemas;
using HierarchyXml.Storage;
using HierarchyXml.Writing;

namespace HierarchyXml;

/// <summary>An XML document whose save changes only what was edited. It is not safe for several threads at once.</summary>
public sealed partial class HxDocument
{
    /// <summary>Raised before each change to data, comments or instructions. A handler may read, and may cancel.</summary>
    public event EventHandler<HxChangingEventArgs>? Changing
    {
        add => (ChangeNotifier ??= new ChangeNotifier(this)).Handlers += value;
        remove => ChangeNotifier = ChangeNotifier is { } notifier && (notifier.Handlers -= value) is not null ? notifier : null;
    }

    /// <summary>The root element. Where lenient reading found several, it is a nameless element that holds them.</summary>
    public HxElement Root => _root ??= Tree.RootCount == 1 ? Tree.ObjectAt(1) : Top;

    /// <summary>The full path that it was read from or first saved to, or null.</summary>
    public string? Path => File?.Path;

    /// <summary>The entry that it was read from, if <see cref="Path"/> is an archive, or null.</summary>
    public string? EntryName => File?.Entry;

    /// <summary>The encoding that it is saved in. It has a preamble exactly if the file has a byte order mark.</summary>
    public Encoding Encoding => SavedEncoding.Encoding;

    /// <summary>The encoding's name, such as <c>UTF-8</c> or <c>UTF-8 BOM</c>.</summary>
    public string EncodingName => SavedEncoding.HasBom ? SavedEncoding.Name + " BOM" : SavedEncoding.Name;

    /// <summary>The root element's name.</summary>
    public string RootName => Root.Name!;

    /// <summary>Whether its bytes differ from those that were last read or saved.</summary>
    public bool IsModified => Top.IsTouched && Rendering.Differs(this);

    /// <summary>The warnings from reading: the first 20, and then a count of the rest.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>Called with a path as given and as resolved, for a host that has its own current directory.</summary>
    internal static Action<string, string>? PathResolved { get; set; }

    /// <summary>Reads a file, which may be gzip or zip.</summary>
    /// <exception cref="HxException">The file cannot be read, or is not XML.</exception>
    public static HxDocument Load(string path, HxReadOptions? options = null) => Loader.FromFile(FullPathOf(path), options);

    /// <summary>Reads the rest of a stream, and leaves it open.</summary>
    public static HxDocument Load(Stream stream, HxReadOptions? options = null) =>
        Loader.FromStored(InputFile.ReadAll(stream, stream.CanSeek ? stream.Length - stream.Position : 0, null), options, null);

    /// <summary>Reads text. It is later saved in the encoding that it declares, else as UTF-8.</summary>
    public static HxDocument Parse(string xml, HxReadOptions? options = null) => Loader.FromString(xml, options);

    /// <summary>Starts a document with an empty root. A prefix on its name must be declared before it is saved.</summary>
    public static HxDocument Create(string rootName) => Loader.WithRoot(rootName);

    /// <summary>Starts a document whose root is a copy of an element.</summary>
    public static HxDocument Create(HxElement root) => root.Exists ? Fragment.DocumentOf(root) : throw NotFound.OfNothing();

    /// <summary>Copies an <see cref="XmlDocument"/>, or one of its elements.</summary>
    public static HxDocument FromXmlNode(XmlNode node) =>
        node is LinkedDocument linked
            ? Parse(linked.WriteBack().ToXml(), linked.Source.Dialect.ToOptions())
            : Parse(DomCopy.TextOf(node));

    /// <summary>Copies an <see cref="XDocument"/> or an <see cref="XElement"/>.</summary>
    public static HxDocument FromXNode(XNode node) => Parse(DomCopy.TextOf(node));

    /// <summary>Saves in one step, unless nothing would change.</summary>
    /// <param name="path">Where to; by default where it was read from.</param>
    /// <param name="options">How.</param>
    /// <exception cref="HxException">The file changed on disk, or cannot be written. It is left as it was.</exception>
    public HxChange Save(string? path = null, HxSaveOptions? options = null)
    {
        options ??= new HxSaveOptions();
        string? target = string.IsNullOrEmpty(path) ? path : FullPathOf(path!);
        using var transaction = new SaveTransaction(new LockWait(options.OnWarning));
        var warnings = new List<Warning>();
        Errors.Warnings.Collect(warnings, () => transaction.Saves.Add(new FileSave([this], target, options)));
        warnings.ForEach(warning => options.OnWarning?.Invoke(warning.Message));
        return (options.WhatIf ? transaction.Preview() : transaction.Commit()[0].Unwrap(options.OnWarning))[0];
    }

    /// <summary>Gives the text as it would be saved, without a byte order mark.</summary>
    public string ToXml() => WithoutBom(this.Render());

    /// <summary>Gives the text indented by this many spaces for each level, or on one line for null.</summary>
    public string ToXml(int? indent) =>
        WithoutBom(DocumentText.Finish(this, LayoutWriter.Write(Top, indent), NewEncoding ?? ChosenEncoding));

    /// <summary>Copies the data and comments, without indentation, to an <see cref="XmlDocument"/>.</summary>
    public XmlDocument ToXmlDocument() => DomCopy.Copy(Top);

    /// <summary>Copies the data and comments, without indentation, to an <see cref="XDocument"/>.</summary>
    public XDocument ToXDocument() => DomCopy.ToXDocument(Top);

    /// <summary>Validates the document against XSD files. Each error has its line in <see cref="ToXml()"/>.</summary>
    public IReadOnlyList<HxException> Validate(params string[] schemaPaths) =>
        new Validation(schemaPaths, [], null).Run(this, Dialect.Mode);

    /// <summary>Gives the path with any entry, or the root's name where there is none.</summary>
    public override string ToString() => Origin ?? $"<{Root.Name}>";

    private static string FullPathOf(string path)
    {
        string fullPath = System.IO.Path.GetFullPath(path);
        PathResolved?.Invoke(path, fullPath);
        return fullPath;
    }

    private static string WithoutBom(Segments text) => text.ToString().TrimStart('\uFEFF');
}
