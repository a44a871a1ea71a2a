using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace HierarchyXml.Commands.Encryption;

/// <summary>Decrypts the parts at or below an element that are for one certificate. If one fails, none is changed.</summary>
internal sealed class ElementDecryption(X509Certificate2 certificate, RSA privateKey)
{
    private static readonly UTF8Encoding s_exactUtf8 = new(false, throwOnInvalidBytes: true);

    private bool _leftSome;

    public static void Unprotect(HxElement start, X509Certificate2 certificate)
    {
        using var privateKey = Certificates.PrivateKeyOf(certificate);
        new ElementDecryption(certificate, privateKey).Run(start);
    }

    // Every failure gives the same error and no inner exception, because the failing step could reveal the plaintext.
    private static HxException Failure(HxElement part) =>
        part.Error(
            HxErrorId.InvalidValue,
            "This cannot be decrypted: the certificate is not the right one, or the data is damaged. "
                + "If the file was read with -Template or -Entity when it was encrypted, give those again."
        );

    private static List<HxElement> PartsIn(HxElement start)
    {
        var parts = new List<HxElement>();
        var pending = new Stack<ElementView>([start.View]);
        while (pending.Count > 0)
        {
            var view = pending.Pop();
            if (IsLeftToAspNet(view))
                continue;
            if (EncryptedPart.Is(view))
            {
                parts.Add(view.ToElement());
                continue;
            }

            for (var children = view.Children; children.Next();)
                pending.Push(children.Current);
        }

        parts.Reverse();
        return parts;
    }

    // ASP.NET would fail on a section that still names its provider but holds plain text.
    private static bool IsLeftToAspNet(in ElementView view)
    {
        // The DPAPI provider writes EncryptedData in no namespace.
        var section = !view.IsTop && view.Name.EndsWith("EncryptedData") ? view.ToElement().Parent : HxElement.Missing;
        if (section["configProtectionProvider"] is null)
            return false;
        LikelyMistake.Note(
            section,
            "protected section " + section.XPath,
            $"'{section.Name}' stays encrypted, because its configProtectionProvider attribute marks it as protected by "
                + "ASP.NET. To decrypt it, use aspnet_regiis -pdf."
        );
        return true;
    }

    private void Run(HxElement start)
    {
        var parts = PartsIn(start);
        var own = parts.FindAll(IsOwn);
        if (own.Count == 0 && parts.Count > 0)
            throw Failure(parts[0]);
        foreach (var part in own)
        {
            if (new EncryptedPart(part).FindObstacle(certificate) is { } obstacle)
                throw part.Error(HxErrorId.InvalidValue, obstacle);
        }

        HxElement? current = null;
        try
        {
            Journal.Run(() => own.ForEach(part => Restore(current = part)));
        }
        catch (Exception error) when (error is HxException or DecoderFallbackException)
        {
            // The error is made after the undo, so that its XPath contains no decrypted name.
            throw Failure(current!);
        }

        if (_leftSome)
        {
            LikelyMistake.Note(
                start.Owner.Root,
                "parts left",
                "Some parts are for another certificate, and stay encrypted. Run Unprotect-HxElement with that certificate too."
            );
        }
    }

    private bool IsOwn(HxElement part)
    {
        bool isForOthers = new EncryptedPart(part).IsForOthers(certificate);
        _leftSome |= isForOthers;
        return !isForOthers;
    }

    private void Restore(HxElement outermost)
    {
        var pending = new Stack<HxElement>([outermost]);
        while (pending.Count > 0)
        {
            Interruption.Check();
            var element = pending.Pop();
            var part = new EncryptedPart(element);
            if (part.FindObstacle(certificate) is not null || part.Open(certificate, privateKey) is not { } plain)
                throw Failure(element);
            var inner = ExactMarkup.Replace(element, s_exactUtf8.GetString(plain)).SelectMany(PartsIn).ToList();

            // Only entities can make the inner parts larger than the part around them, and they could make a part contain itself.
            if (inner.Sum(nested => (long)nested.InnerText!.Length) > plain.Length)
                throw Failure(outermost);
            inner.FindAll(IsOwn).ForEach(pending.Push);
        }
    }
}
