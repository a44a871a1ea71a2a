using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml;

namespace HierarchyXml.Commands.Objects;

/// <summary>Makes <c>[xml] $document</c> give a <see cref="CastDocument"/>.</summary>
/// <remarks>
/// For this one type PowerShell ignores type converters and cast operators, and parses the object's ToString. So the
/// conversion is added to PowerShell's own table, which is private. If that fails, the cast is an error and -AsXml still works.
/// </remarks>
internal static class XmlCast
{
    private static ConditionalWeakTable<HxDocument, CastDocument>? s_casts;

    public static void Register()
    {
        const BindingFlags Private = BindingFlags.NonPublic | BindingFlags.Static;
        try
        {
            var add = typeof(LanguagePrimitives).GetMethod("CacheConversion", Private)?.MakeGenericMethod(typeof(XmlDocument));
            if (add?.GetParameters() is not { Length: 4 } parameters)
                return;
            var convert = Delegate.CreateDelegate(parameters[2].ParameterType, typeof(XmlCast).GetMethod(nameof(Convert))!);
            object rank = Enum.Parse(parameters[3].ParameterType, "Language");
            add.Invoke(null, [typeof(HxDocument), typeof(XmlDocument), convert, rank]);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or AmbiguousMatchException)
        {
            // This version of PowerShell keeps its conversions in another way.
        }
    }

    /// <summary>Gives the same nodes for each cast of one document, as long as they are up to date.</summary>
    public static XmlDocument Convert(object value, Type _1, bool _2, object _3, object _4, object _5)
    {
        var document = (HxDocument)value;
        TakeEdits(document);
        var casts = LazyInitializer.EnsureInitialized(ref s_casts)!;
        if (casts.TryGetValue(document, out var known) && known.IsCurrent)
            return known;
        casts.Remove(document);
        return casts.GetValue(document, _ => new CastDocument(document));
    }

    /// <summary>Gives a document the edits made through its cast. Call it before using the document, a node or a view.</summary>
    public static T TakeEdits<T>(T target)
    {
        if (s_casts is null)
            return target;
        var document = target as HxDocument ?? (target as HxNode ?? (target as HxData)?.Element)?.Anchor.Owner;
        if (document is not null && s_casts.TryGetValue(document, out var cast) && cast.HasEditsToWriteBack)
            WarningWriter.OutsideCmdlet.Run(() => cast.WriteBack());
        return target;
    }
}
