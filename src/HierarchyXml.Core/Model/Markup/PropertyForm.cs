using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>The parts of one attribute as they are written, in order.</summary>
internal sealed class PropertyForm(Slice lead, Slice name, Slice open, Slice value, Slice close)
{
    /// <summary>The whitespace before the name.</summary>
    public readonly Slice Lead = lead;
    public readonly Slice Name = name;

    /// <summary>The equals sign, any spaces around it, and the opening quote.</summary>
    public readonly Slice Open = open;
    public readonly Slice Value = value;
    public readonly Slice Close = close;

    /// <summary>The quote, or NUL where lenient reading found none.</summary>
    public char Quote => Close.IsEmpty ? '\0' : (char)Close[0];

    public static PropertyForm Of(byte[] bytes, AttributeSpan span) =>
        new(
            new Slice(bytes, span.Lead, span.Name),
            new Slice(bytes, span.Name, span.NameEnd),
            new Slice(bytes, span.NameEnd, span.Value),
            new Slice(bytes, span.Value, span.ValueEnd),
            new Slice(bytes, span.ValueEnd, span.End)
        );

    /// <summary>Makes <c>name=""</c> with a space before it.</summary>
    public static PropertyForm Plain(Slice name, char quote)
    {
        var marks = Slice.Of(quote == '"' ? " =\"" : " ='");
        return new PropertyForm(marks.Take(1), name, marks.From(1), Slice.Empty, marks.From(2));
    }

    public PropertyForm WithLead(Slice newLead) => new(newLead, Name, Open, Value, Close);

    /// <summary>Gives the attribute in these quotes and with an empty value, as the old one may need other escapes.</summary>
    public PropertyForm WithQuote(char quote) => Plain(Name, quote).WithLead(Lead);

    public PropertyForm WithValue(Slice newValue) => new(Lead, Name, Open, newValue, Close);
}
