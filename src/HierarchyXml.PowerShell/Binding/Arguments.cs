using System.Collections.Specialized;
using System.Globalization;
using System.Text;

namespace HierarchyXml.Commands.Binding;

/// <summary>Turns what PowerShell binds into what Core takes.</summary>
internal static class Arguments
{
    // An argument that is a command with no output arrives as an empty PSObject, and means null.
    public static object? BaseOf(object? value) =>
        value == System.Management.Automation.Internal.AutomationNull.Value ? null
        : value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject
        : value;

    /// <summary>Gives the items of an argument that is a list, or else the argument itself. A node is never a list.</summary>
    public static IEnumerable<object?> Items(object? value) =>
        BaseOf(value) is IList list and not HxNode ? list.Cast<object?>().Select(BaseOf) : [BaseOf(value)];

    public static HxNode ToNode(object? value) =>
        XmlCast.TakeEdits(BaseOf(value)) switch
        {
            HxNode node => node,
            HxData view => view.Element,
            HxDocument document => document.Root,
            null => HxElement.Missing,
            var other => throw NotANode(other),
        };

    public static HxElement ToElement(HxNode node) =>
        node as HxElement
        ?? (
            node.Exists
                ? throw node.Error(
                    HxErrorId.InvalidValue,
                    "An element is needed here, but an attribute or another kind of node was given. "
                        + "Use its .Parent, which is its element."
                )
                : HxElement.Missing
        );

    /// <summary>Gives the one item of an argument that may be a query's results.</summary>
    public static object? OnlyOne(object? value, string parameter) =>
        BaseOf(value) is not IList several || several is HxNode ? value
        : several.Count <= 1 ? several.Cast<object?>().FirstOrDefault()
        : throw new HxException(
            HxErrorId.AmbiguousMatch,
            $"{parameter} is {several.Count} elements, but only one can be used. Narrow the query, or add -First 1 to it."
        );

    /// <summary>Unwraps a value, and all that it holds.</summary>
    public static object? ToValue(object? value, int nesting = 0)
    {
        Entry.CheckNesting(nesting);
        object? plain = BaseOf(value);
        return plain switch
        {
            null or string or bool or HxNode => plain,
            HxData view => view.Element,
            int or long or double or decimal when value is PSObject wrapper => AsTyped(wrapper, (IFormattable)plain),
            _ => ToOtherValue(plain, nesting),
        };
    }

    /// <summary>
    /// Unwraps a table, in the order in which Core would write it. Its keys ignore case unless two differ only by that.
    /// </summary>
    public static IDictionary? ToDictionary(IDictionary? table, int nesting = 0)
    {
        if (table is null)
            return null;
        var entries = Entry.ListOf(table);
        bool differByCase =
            entries.Select(entry => entry.Name).Distinct(StringComparer.OrdinalIgnoreCase).Count() < entries.Count;
        var copy = new OrderedDictionary(differByCase ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (var entry in entries)
            copy[entry.Name] = ToValue(entry.Value, nesting + 1);
        return copy;
    }

    public static Dictionary<string, string> ToStrings(IDictionary table) =>
        Entry
            .ListOf(table)
            .ToDictionary(
                entry => entry.Name,
                entry =>
                    XmlForm.Format(
                        ToValue(entry.Value)
                            ?? throw new HxException(
                                HxErrorId.InvalidValue,
                                $"The value for '{entry.Name}' is null. Give it a value, or leave it out."
                            )
                    )
            );

    public static HxReadOptions ToReadOptions(object? encoding, IDictionary? entities, bool strict, bool lenient, bool template)
    {
        HxCommand.RefuseBoth(strict, lenient, "-Strict and -Lenient");
        return new HxReadOptions
        {
            Mode =
                strict ? HxReadMode.Strict
                : lenient ? HxReadMode.Lenient
                : HxReadMode.Default,
            Template = template,
            Encoding = encoding is null ? null : ToEncoding(encoding),
            Entities = entities is null ? null : ToStrings(entities),
        };
    }

    public static Encoding ToEncoding(object value) =>
        BaseOf(value) as Encoding
        ?? TextEncoding.Find(XmlForm.Format(BaseOf(value) ?? ""))?.Encoding
        ?? throw new HxException(
            HxErrorId.InvalidEncoding,
            $"-Encoding '{value}' is not known. Give a name such as utf8 or windows-1252, a code page number, or an Encoding."
        );

    /// <summary>Takes a type or its name. <c>[int]</c> as an argument arrives as a string with its brackets.</summary>
    public static Type ToType(object value)
    {
        if (BaseOf(value) is Type given)
            return given;
        string name = value.ToString()!;
        bool hasBrackets = name.StartsWith("[", StringComparison.Ordinal) && name.EndsWith("]", StringComparison.Ordinal);
        return LanguagePrimitives.TryConvertTo(hasBrackets ? name.Substring(1, name.Length - 2) : name, out Type type)
            ? type
            : throw new HxException(
                HxErrorId.InvalidValue,
                $"-As '{name}' is not a type. Give one such as int, bool or datetime."
            );
    }

    // A number typed as an argument remembers how it was typed, and shows it only through the wrapper's ToString.
    private static object AsTyped(PSObject wrapper, IFormattable number)
    {
        string text = wrapper.ToString();
        bool isComputed =
            text == number.ToString(null, CultureInfo.CurrentCulture)
            || text == number.ToString(null, CultureInfo.InvariantCulture)
            || (
                number is double
                && (
                    text == number.ToString("G15", CultureInfo.CurrentCulture)
                    || text == number.ToString("G15", CultureInfo.InvariantCulture)
                )
            );
        return isComputed ? number : text;
    }

    private static object? ToOtherValue(object value, int nesting) =>
        value switch
        {
            SwitchParameter flag => flag.IsPresent,
            PSCredential => throw new HxException(
                HxErrorId.InvalidValue,
                "A credential holds two values. Give its .Password or its .UserName."
            ),

            // An unquoted {GUID} is parsed as a script block.
            ScriptBlock block => "{" + block + "}",
            IDictionary table => ToDictionary(table, nesting),
            PSObject record => ToDictionary(ObjectReader.MembersOf(record), nesting),
            IList list and not (byte[] or char[]) => list.Cast<object?>().Select(item => ToValue(item, nesting + 1)).ToArray(),
            _ => value,
        };

    private static HxException NotANode(object value) =>
        new(
            HxErrorId.InvalidValue,
            value is PSObject { TypeNames: var types } && types[0].StartsWith("Deserialized.", StringComparison.Ordinal)
                    ? "A node from a job or a remote session cannot be used here. Run this command in that session."
                : value is System.Xml.XmlNode
                    ? "This cmdlet takes the module's own documents and nodes, not [xml]. Convert it with ConvertFrom-HxXml. "
                        + "To save what Import-HxDocument -AsXml gave, use Export-HxDocument."
                : $"A document or node was expected, not {value.GetType().Name}. "
                    + "Use Import-HxDocument to read a file, ConvertFrom-HxXml to read text, or Get-HxChild to find an element."
        );
}
