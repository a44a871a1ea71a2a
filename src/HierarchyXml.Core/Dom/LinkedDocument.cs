using System.Xml;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Writing;

namespace HierarchyXml.Dom;

/// <summary>
/// An <see cref="XmlDocument"/> of ordinary nodes that knows which of our elements each came from, so that any change
/// to it can be written back. Changes are found by comparing, because the DOM raises no event for some of them.
/// </summary>
internal class LinkedDocument : XmlDocument
{
    private List<XmlElement>? _made;

    public LinkedDocument(HxDocument source, DomShape shape)
    {
        XmlResolver = null;
        Link(source, shape);
    }

    // These are internal so that they cannot hide a root of the same name from PowerShell's dot notation.
    internal HxDocument Source { get; private set; } = null!;

    internal DomLinks Links { get; private set; } = null!;

    internal DomShape Shape { get; private set; }

    /// <summary>Whether the user chose the order of attributes and the namespace declarations, and not some library.</summary>
    internal virtual bool IsExact => true;

    /// <summary>Whether the DOM's whitespace is saved exactly, so that no indentation is added or removed.</summary>
    internal bool ControlsWhitespace => Shape == DomShape.Preserved;

    /// <summary>Whether the save that is running goes to a writer that would add no indentation.</summary>
    internal bool IsSavedWithoutIndentation { get; private protected set; }

    /// <summary>The shape that a new load gives.</summary>
    private protected DomShape ShapeToLoad => PreserveWhitespace ? DomShape.Preserved : DomShape.Cast;

    public sealed override XmlElement CreateElement(string? prefix, string localName, string? namespaceURI)
    {
        var element = NewElement(prefix, localName, namespaceURI);
        _made?.Add(element);
        return element;
    }

    public override XmlNode ImportNode(XmlNode node, bool deep)
    {
        var copy = base.ImportNode(node, deep);
        if (deep && node.OwnerDocument is LinkedDocument other)
        {
            var pairs = DomLinks.ElementsOf(node).Zip(DomLinks.ElementsOf(copy), (left, right) => (left, right));
            foreach (var (original, made) in pairs)
            {
                if (other.Links.TryFind(original, out var model) && !model.IsTop && model.Dialect.IsPlain)
                    Links.SetModel(made, model.ToElement());
            }
        }

        return copy;
    }

    /// <summary>Replaces all the nodes. That counts as an edit, so the next save keeps the formatting of what is alike.</summary>
    public override void Load(XmlReader reader)
    {
        base.Load(reader);
        Shape = ShapeToLoad;
    }

    public override XmlNode CloneNode(bool deep)
    {
        if (!deep)
            return base.CloneNode(deep);
        bool isWrittenBack = TryWriteBack();
        var options = Source.Dialect.ToOptions();
        options.Encoding = Source.Encoding;
        var bytes = Source.Encode(Source.Render(), Source.NewEncoding).ToPadded();
        var clone = NewDocument(Loader.FromStored(bytes, options, Source.Origin));
        clone.PreserveWhitespace = PreserveWhitespace;
        if (!isWrittenBack)
        {
            clone.RemoveAll();
            foreach (XmlNode child in ChildNodes)
                clone.AppendChild(clone.ImportNode(child, deep: true));
        }

        return clone;
    }

    /// <summary>Updates <see cref="Source"/> to match this DOM. If that fails, it throws and changes nothing.</summary>
    internal virtual HxDocument WriteBack()
    {
        Journal.Run(new DomWriteBack(this).Run);
        return Source;
    }

    /// <summary>Drops all the nodes, and links this DOM to another document.</summary>
    internal void Link(HxDocument source, DomShape shape)
    {
        var address = Uri.TryCreate(source.Path, UriKind.Absolute, out var file) ? file : null;
        (Source, Shape, PreserveWhitespace) = (source, shape, shape >= DomShape.Whole);
        try
        {
            Links = Fill(address, hidesSubset: false);
        }
        catch (XmlException) when (source.Dialect.Entities is not null)
        {
            // Our reader has applied the declarations, so the data is complete without them.
            Links = Fill(address, hidesSubset: true);
        }
    }

    /// <summary>Gives false while the DOM holds something that cannot be saved, which the script may still correct.</summary>
    private protected bool TryWriteBack()
    {
        try
        {
            WriteBack();
            return true;
        }
        catch (HxException)
        {
            return false;
        }
    }

    private protected virtual LinkedDocument NewDocument(HxDocument source) => new(source, Shape);

    private protected virtual XmlElement NewElement(string? prefix, string localName, string? uri) =>
        base.CreateElement(prefix, localName, uri);

    private DomLinks Fill(Uri? address, bool hidesSubset)
    {
        // In a document that has not been edited, the elements come in the order of its index, and need no list.
        var tree = Source.Tree;
        var views = Source.Top.IsTouched || tree.RootCount != 1 ? new List<ElementView>(tree.Count) : null;
        var made = _made = new List<XmlElement>(Source.Tree.Count);

        // Walking our nodes takes as long as making the DOM's, so for a large document the two are done at once.
        bool isLarge = ParallelLoop.IsWorthSplitting(tree.Length);
        var walk = new DomWalk(Source.Top, Shape, isLarge ? new NameTable() : NameTable)
        {
            Elements = views,
            HidesSubset = hidesSubset,
        };
        using var reader = new DomReader(walk) { Address = address, ReadsAhead = isLarge };
        try
        {
            base.Load(reader);
        }
        catch (Exception error)
            when (DomCopy.IsRefusal(error) && (hidesSubset || error is not XmlException || Source.Dialect.Entities is null))
        {
            throw DomCopy.Refused(Source.Top, error);
        }

        _made = null;
        return new DomLinks(made, place => views?[place] ?? new ElementView(tree, place + 1))
        {
            Declaration = (FirstChild as XmlDeclaration)?.Value,
            Doctype = DocumentType,
        };
    }
}
