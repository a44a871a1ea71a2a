using System.Xml;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Dom;

/// <summary>
/// Lends a copy of a document to a tool that edits an <see cref="XmlDocument"/>, then makes the same changes to the
/// document itself. Elements are followed by identity, so only what the tool touched is written anew.
/// </summary>
internal sealed class DomMirror
{
    private readonly Dictionary<XmlElement, HxElement> _origins = [];
    private readonly Stack<(HxElement Target, XmlElement Model)> _pending = new();
    private readonly HxDocument _document;

    public DomMirror(HxDocument document)
    {
        _document = document;
        Copy = DomCopy.Copy(document.Top, _origins, new InterruptibleDom());
    }

    public XmlDocument Copy { get; }

    public void CarryBack() =>
        Journal.Run(() =>
        {
            var root = _document.Root;
            _pending.Push(
                (root, Copy.DocumentElement ?? throw root.Error(HxErrorId.InvalidValue, "The root element cannot be removed."))
            );
            ElementEdit.Rename(root, Copy.DocumentElement.Name);
            while (_pending.Count > 0)
            {
                Interruption.Check();
                var (target, model) = _pending.Pop();
                CarryProperties(target, model);
                CarryChildren(target, model);
                if (!_origins.ContainsKey(model))
                    CarryValue(target, model);
            }
        });

    private static HxElement Parse(XmlNode model) => HxDocument.FromXmlNode(model).Root;

    private static void CarryProperties(HxElement target, XmlElement model)
    {
        // The tool drops declarations from what it inserts, though the names in it keep their namespaces.
        PropertyEdit.RemoveAll(
            target
                .Properties.Where(property =>
                    !model.HasAttribute(property.Name!) && QualifiedName.DeclaredBy(property.Name!) is null
                )
                .ToList()
        );
        foreach (XmlAttribute attribute in model.Attributes)
        {
            if (target[attribute.Name] != attribute.Value)
                PropertyEdit.Import(target, attribute.Name, attribute.NamespaceURI, XmlForm.Of(attribute.Value, target));
        }
    }

    private static void CarryValue(HxElement target, XmlElement model)
    {
        bool isLeaf = !ChildrenOf(model).Any();
        ValueEdit.Set(target, isLeaf ? Parse(model).Value! : "", asCData: false, force: true);
    }

    private static IEnumerable<XmlElement> ChildrenOf(XmlElement model) => model.ChildNodes.OfType<XmlElement>();

    /// <summary>Whether editing an element can make it the same as the one that replaces it.</summary>
    private static bool CanBecome(HxElement target, XmlElement model)
    {
        var nodes = model.ChildNodes.Cast<XmlNode>().ToList();
        bool isMixed = nodes.Exists(node => node is XmlElement) && nodes.Exists(node => node is XmlText);
        return target.Name == model.Name
            && target.NamespaceUri == model.NamespaceURI
            && !isMixed
            && !nodes.Exists(node => node is XmlProcessingInstruction or XmlCDataSection)
            && target.Comments.SequenceEqual(nodes.OfType<XmlComment>().Select(comment => comment.Data.Trim()));
    }

    private static bool HasSameFirstProperty(HxElement target, XmlElement model) =>
        model.Attributes.Count == 0 || target[model.Attributes[0].Name] == model.Attributes[0].Value;

    private void CarryChildren(HxElement target, XmlElement model)
    {
        var wanted = ChildrenOf(model).ToList();
        var kept = new HashSet<HxElement>(wanted.Where(_origins.ContainsKey).Select(child => _origins[child]));
        var old = target.Children.ToList();
        int next = 0;
        HxElement? previous = null;
        foreach (var child in wanted)
        {
            Interruption.Check();

            // A replacement reuses an element that has gone from its place, so that it too changes only what differs.
            int index = _origins.TryGetValue(child, out var origin)
                ? old.IndexOf(origin, next)
                : FindReplaced(old, next, kept, child);
            if (index < 0)
            {
                // What follows a comment in the copy goes after the closing comments here too.
                bool isAppended = next == old.Count && child.PreviousSibling is XmlComment;
                previous = Fragment.AddRestyled(
                    target,
                    Parse(child),
                    isAppended ? HxPlace.Last
                        : previous is null ? HxPlace.First
                        : HxPlace.After(previous)
                );
                continue;
            }

            old.GetRange(next, index - next).ForEach(ElementEdit.Remove);
            _pending.Push((previous = old[index], child));
            next = index + 1;
        }

        old.GetRange(next, old.Count - next).ForEach(ElementEdit.Remove);
    }

    private static int FindReplaced(List<HxElement> old, int next, HashSet<HxElement> kept, XmlElement model)
    {
        int end = next;
        while (end < old.Count && !kept.Contains(old[end]))
            end++;
        return old.FindIndex(next, end - next, gone =>
            (end - next == 1 || HasSameFirstProperty(gone, model)) && CanBecome(gone, model)
        );
    }
}
