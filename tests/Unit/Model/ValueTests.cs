using System.Globalization;

namespace HierarchyXml.Tests;

public class ValueTests
{
    public static TheoryData<string, object> Forms =>
        new()
        {
            { "true", true },
            { "1.5", 1.5 },
            { "-INF", double.NegativeInfinity },
            { "1.50", 1.50m },
            { "18446744073709551615", ulong.MaxValue },
            { "2024-03-04T05:06:07Z", new DateTime(2024, 3, 4, 5, 6, 7, DateTimeKind.Utc) },
            { "2024-03-04T05:06:07+02:00", new DateTimeOffset(2024, 3, 4, 5, 6, 7, TimeSpan.FromHours(2)) },
            { "2024-03-04", new DateOnly(2024, 3, 4) },
            { "05:06:07", new TimeOnly(5, 6, 7) },
            { "PT5M", TimeSpan.FromMinutes(5) },
            { "1.2.3", new Version(1, 2, 3) },
            { "00000000-0000-0000-0000-000000000000", Guid.Empty },
            { "a/b%20c", new Uri("a/b%20c", UriKind.Relative) },
            { "Friday", DayOfWeek.Friday },
            { "AQID", new byte[] { 1, 2, 3 } },
        };

    [Theory]
    [InlineData("<r>\n  two  words\n</r>", "two  words")]
    [InlineData("<r> &#32;x<![CDATA[ ]]> </r>", " x ")]
    [InlineData("<r xml:space='preserve'> y </r>", " y ")]
    [InlineData("<r>1<!-- no -->2<?no?></r>", "12")]
    [InlineData("<r>a\r\nb\rc&#13;</r>", "a\nb\nc\r")]
    [InlineData("<r>\n  v\n  <c>no</c>\n</r>", "v")]
    [InlineData("<r>\u00A0</r>", "\u00A0")]
    [InlineData("<r/>", "")]
    public void A_value_is_own_text_without_layout(string xml, string value)
    {
        Assert.Equal(value, Root(xml).Value);
        Assert.Equal(value, Opened(HxDocument.Parse(xml)).Root.Value);
        Assert.True(new ValueFilter(value).IsMatch(Root(xml)));
    }

    [Fact]
    public void Preserved_space_is_inherited_until_it_is_reset() =>
        Assert.Equal(
            [" 1 ", "2"],
            Root("<r xml:space='preserve'><a> 1 </a><b xml:space='default'> 2 </b></r>").Children.Select(child => child.Value)
        );

    [Theory]
    [InlineData("<r>\n  <a>1</a>\n  <b> 2 </b>\n</r>", "1 2 ")]
    [InlineData("<p>Hello <b>big</b>\n<i>world</i></p>", "Hello big\nworld")]
    [InlineData("<p><b>big</b> <i>&amp;</i><!-- no --></p>", "big &")]
    public void Inner_text_leaves_out_only_the_layout_of_children(string xml, string text) =>
        Assert.Equal(text, Root(xml).InnerText);

    [Theory]
    [MemberData(nameof(Forms))]
    public void An_object_is_written_in_XML_form_whatever_the_culture_and_read_back(string text, object value)
    {
        CultureInfo.CurrentCulture = German();
        var root = Root("<r/>");
        root.SetValue(value);
        Assert.Equal(text, root.Value);
        Assert.Equal(value, root.GetValue(value.GetType()));
    }

    [Theory]
    [InlineData("1,5", typeof(double))]
    [InlineData("1,000", typeof(int))]
    [InlineData("1.5", typeof(int))]
    [InlineData("300", typeof(byte))]
    [InlineData("1e999", typeof(double))]
    [InlineData("03/04/2024", typeof(DateTime))]
    [InlineData("2024", typeof(DateTime))]
    [InlineData("30", typeof(TimeSpan))]
    [InlineData("05:00", typeof(TimeSpan))]
    [InlineData("P1M", typeof(TimeSpan))]
    [InlineData("maybe", typeof(bool))]
    [InlineData("99", typeof(DayOfWeek))]
    [InlineData("Monday,Tuesday", typeof(DayOfWeek))]
    public void A_bad_or_ambiguous_value_names_its_place_and_not_itself(string text, Type type)
    {
        var error = AssertFails(
            HxErrorId.InvalidValue,
            () => Root($"<r>\n<a v='{text}'/></r>").GetChild("a").GetProperty("v").GetValue(type)
        );
        Assert.Equal(2, error.Line);
        Assert.Contains("/r/a/@v", error.Message);
        Assert.DoesNotContain(text, error.Message);
    }

    [Fact]
    public void A_culture_says_how_to_read_local_forms()
    {
        Assert.Equal(1234.5, Root("<r>1.234,5</r>").GetValueOr(0.0, German()));
        Assert.Equal(
            new DateTime(2024, 3, 4),
            Root("<r>03/04/2024</r>").GetValueOr(DateTime.MinValue, CultureInfo.InvariantCulture)
        );
        AssertFails(HxErrorId.InvalidValue, () => Root("<r>1.5</r>").GetValue(typeof(double), German()));
    }

    [Fact]
    public void A_fallback_serves_a_missing_node_and_never_a_bad_value()
    {
        var root = Root("<r b='On' t='00:05:00' level='high'/>");
        var levels = new Dictionary<string, int> { ["high"] = 3 };
        Assert.Equal(
            (true, TimeSpan.FromMinutes(5), 7),
            (
                root.GetProperty("b").GetValueOr(false),
                root.GetProperty("t").GetValueOr(TimeSpan.Zero),
                root.GetProperty("no").GetValueOr(7)
            )
        );
        Assert.Equal((3, 1), (root.GetProperty("level").MapValue(levels, 1), root.GetProperty("no").MapValue(levels, 1)));
        AssertFails(HxErrorId.InvalidValue, () => root.GetProperty("level").GetValueOr(7));
        AssertFails(HxErrorId.InvalidValue, () => root.GetProperty("b").MapValue(levels, 1));
    }

    private static CultureInfo German() =>
        new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
}
