using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Saving;

/// <summary>
/// Notices a change that breaks a signature inside a document. It verifies nothing: it asks whether a signature is still
/// there as it was, while something that the signature covers is not.
/// </summary>
internal static class Signatures
{
    private const string AuthenticodeStart = "SIG # Begin signature block";

    /// <summary>A quick test that spares nearly every save the work of <see cref="FindBroken"/>.</summary>
    public static bool MayBeIn(Slice text) =>
        Search.Holds(text, Slice.Of(QualifiedName.SignatureNamespace)) || Search.Holds(text, Slice.Of(AuthenticodeStart));

    /// <summary>Gives a warning if the difference between two versions of a document breaks a signature, or null.</summary>
    public static string? FindBroken(HxDocument before, HxDocument after)
    {
        if (AuthenticodeOf(before) is { } block && block == AuthenticodeOf(after) && !before.SourceBytes.Is(after.SourceBytes))
        {
            return "The file has an Authenticode signature, and saving breaks it. "
                + "Sign the file again afterwards with Set-AuthenticodeSignature.";
        }

        var (old, now) = (new Signed(before), new Signed(after));
        var kept = now.Signatures.ToLookup(ValueOf);
        return old.Signatures.Find(signature =>
            kept.Contains(ValueOf(signature))
            && !kept[ValueOf(signature)].Any(same => now.Covered(same) == old.Covered(signature))
        ) is { } broken
            ? $"The XML signature on line {broken.Line} covers what was changed, so saving breaks it. "
                + "Sign the file again afterwards."
            : null;
    }

    private static string? AuthenticodeOf(HxDocument document) =>
        string.Join("\n", ElementText.Comments(document.Top.View).SkipWhile(comment => comment != AuthenticodeStart))
            is { Length: > 0 } block
            ? block
            : null;

    private static string ValueOf(HxElement signature) =>
        string.Concat(PartsOf(signature, "SignatureValue").SelectMany(part => part.Value!).Where(c => !XmlChars.IsSpace(c)));

    private static IEnumerable<HxElement> PartsOf(HxElement holder, string name) =>
        holder.Children.Where(child => child.LocalName == name);

    /// <summary>One version of a document, with its signatures and the elements that they can refer to.</summary>
    private sealed class Signed
    {
        private readonly Dictionary<string, HxElement> _byId = [];
        private readonly HxDocument _document;

        public Signed(HxDocument document)
        {
            _document = document;
            foreach (var element in DescendantReader.SelfAndDescendants(document.Root.View))
            {
                Interruption.Check();
                var found = element.Name.EndsWith("Signature") ? element.ToElement() : null;
                if (found is { LocalName: "Signature", NamespaceUri: QualifiedName.SignatureNamespace })
                    Signatures.Add(found);
                for (var attribute = element.Properties; attribute.Next();)
                {
                    if (attribute.Name.EndsWith("Id") || attribute.Name.EndsWith("ID") || attribute.Name.EndsWith("id"))
                        _byId[attribute.Value] = element.ToElement();
                }
            }
        }

        public List<HxElement> Signatures { get; } = [];

        /// <summary>Gives a text that changes exactly if the canonical form of what a signature covers does.</summary>
        public string Covered(HxElement signature)
        {
            var text = new StringBuilder();
            foreach (var info in PartsOf(signature, "SignedInfo"))
            {
                Append(text, info, signature, IsExclusive(PartsOf(info, "CanonicalizationMethod")));
                foreach (var reference in PartsOf(info, "Reference"))
                {
                    if (TargetOf(reference["URI"]) is { } target)
                        Append(text, target, signature, IsExclusive(reference.GetDescendants()));
                }
            }

            return text.ToString();
        }

        private static bool IsExclusive(IEnumerable<HxElement> methods) =>
            methods.Any(method => method["Algorithm"]?.Contains("xml-exc-c14n") == true);

        private HxElement? TargetOf(string? uri) =>
            uri is "" or "#xpointer(/)" ? _document.Top
            : uri is null || uri[0] != '#' ? null
            : _byId.TryGetValue(IdIn(uri), out var target) ? target
            : null;

        // The address is #id or #xpointer(id('id')).
        private static string IdIn(string uri) => uri.Split('\'', '"') is { Length: 3 } parts ? parts[1] : uri.Substring(1);

        // Comments, quotes and the order of attributes do not count. The signature is left out of what it envelops.
        private static void Append(StringBuilder text, HxElement target, HxElement signature, bool isExclusive)
        {
            var open = new Stack<NodeReader>();
            var nodes = new NodeReader(target.View);
            AppendTag(text, target.View, isExclusive);
            while (true)
            {
                if (!nodes.Next())
                {
                    if (open.Count == 0)
                        return;
                    text.Append("\0/");
                    nodes = open.Pop();
                }
                else if (nodes.Kind == PieceKind.Element && !nodes.Element.Is(signature.View))
                {
                    AppendTag(text, nodes.Element, isExclusive);
                    open.Push(nodes);
                    nodes = new NodeReader(nodes.Element);
                }
                else if (nodes.Kind == PieceKind.Instruction)
                {
                    text.Append("\0?").Append(nodes.Value).Append('\0');
                }
                else if (nodes.Kind is PieceKind.Text or PieceKind.CData && (open.Count > 0 || !target.IsTop))
                {
                    text.Append(nodes.Value);
                }
            }
        }

        // The exclusive form has only the namespaces that are used, and the other has all that are in force.
        private static void AppendTag(StringBuilder text, in ElementView element, bool isExclusive)
        {
            if (element.IsTop)
                return;
            var scope = element.Scope;
            var parts = isExclusive ? [] : scope.InForce().ConvertAll(pair => $"xmlns:{pair.Key}={pair.Value}");
            for (var attribute = element.Properties; attribute.Next();)
            {
                if (attribute.Name.ToString() is var name && QualifiedName.DeclaredBy(name) is null)
                    parts.Add($"{name} {scope.NamespaceOfProperty(name)}={attribute.Value}");
            }

            parts.Sort(StringComparer.Ordinal);
            string tag = element.Name.ToString();
            text.Append("\0<").Append(tag).Append(' ').Append(scope.NamespaceOfElement(tag));
            parts.ForEach(part => text.Append('\0').Append(part));
            text.Append("\0>");
        }
    }
}
