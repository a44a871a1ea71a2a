using System.Collections;
using System.Globalization;
using System.Security;
using System.Xml;
using HierarchyXml.Text;

namespace HierarchyXml.Values;

/// <summary>Formats objects as XML Schema does, whatever the culture.</summary>
internal static class XmlForm
{
    /// <summary>Gives the text for a value that is to be written in an element, or throws if it cannot be.</summary>
    public static string Of(object? value, HxElement element)
    {
        if (value is null or HxNode { Exists: false })
            throw element.Error(HxErrorId.InvalidValue, "The value is null. To write an empty value, pass ''.");
        if (value is IEnumerable and not (string or byte[] or char[]) || value is HxDocument)
            throw NotOneValue(element);

        string text = value is SecureString secret ? (element.Owner.Secrets ??= new()).Reveal(secret) : Format(value);
        int forbidden = XmlChars.FindForbidden(text, element.Owner.Dialect.IsXml11);
        return forbidden < 0 ? text : throw Forbidden(element, forbidden);
    }

    public static string Format(object value) =>
        value as string ?? (value is bool truth ? (truth ? "true" : "false") : FormatOther(value));

    private static string FormatOther(object value) =>
        value switch
        {
            double number => XmlConvert.ToString(number),
            float number => XmlConvert.ToString(number),
            DateTime time => XmlConvert.ToString(time, XmlDateTimeSerializationMode.RoundtripKind),
            DateTimeOffset time => XmlConvert.ToString(time),
            TimeSpan duration => XmlConvert.ToString(duration),
#if NET
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
#endif
            byte[] bytes => Convert.ToBase64String(bytes),
            char[] chars => new string(chars),
            Uri uri => uri.OriginalString,
            SecureString => throw new HxException(
                HxErrorId.InvalidValue,
                "A SecureString can be used only as a value to write in a document. Here, convert it to plain text first."
            ),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString() ?? "",
        };

    private static HxException NotOneValue(HxElement element) =>
        element.Error(
            HxErrorId.InvalidValue,
            "One value is needed here, but a list, hashtable or document was given. "
                + "If you meant text with a comma in it, put it in quotes."
        );

    private static HxException Forbidden(HxElement element, int character) =>
        element.Error(
            HxErrorId.InvalidValue,
            $"The value contains the character U+{character:X4}, which XML forbids. Remove it, or encode the value as base64."
        );
}
