using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>Warns if a script adds a signature that would have been valid only in the text that XmlDocument saves.</summary>
internal static class NewSignature
{
    public static void Check(LinkedDocument dom, XmlElement added, HxElement written)
    {
        if (added is not { LocalName: "Signature", NamespaceURI: QualifiedName.SignatureNamespace })
            return;
        var elements = DescendantReader.SelfAndDescendants(dom.Source.Root.View);

        // In both cases XmlDocument would save one line, which is the text that was signed.
        if (dom.Shape == DomShape.Cast && (dom.PreserveWhitespace || dom.IsSavedWithoutIndentation) && elements.Any(IsIndented))
        {
            LikelyMistake.Note(
                written,
                "signed without whitespace",
                "The signature will not verify, because it was made without the whitespace that the saved file keeps. Setting "
                    + "PreserveWhitespace after loading is too late. Load the file with -AsXml -PreserveWhitespace."
            );
        }
        else if (elements.Select(view => view.ToElement()).FirstOrDefault(element => IsMisread(dom, element)) is { } place)
        {
            LikelyMistake.Note(
                place,
                "signed with line breaks",
                "A verifier that reads the file with XmlDocument.Load may reject the signature, because this element has a tab "
                    + "or a line break in an attribute, or a carriage return in its text. Remove those before you sign."
            );
        }
    }

    private static bool IsIndented(ElementView element)
    {
        for (var nodes = new NodeReader(element); nodes.Next();)
        {
            if (nodes.IsSpace)
                return !element.Scope.PreservesSpace;
        }

        return false;
    }

    // XmlDocument.Load does not turn an attribute's line breaks into spaces, as the standard asks. SignedXml then goes by
    // OuterXml, which on an ordinary XmlDocument loses an attribute's tabs and the text's carriage returns.
    private static bool IsMisread(LinkedDocument dom, HxElement element) =>
        element.Properties.Any(attribute => attribute.Form.Value.HasLineEnd())
        || (
            dom.ControlsWhitespace
            && (element.Properties.Any(attribute => attribute.Value!.Contains('\t')) || element.Value!.Contains('\r'))
        );
}
