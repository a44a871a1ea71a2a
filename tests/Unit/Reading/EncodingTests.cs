namespace HierarchyXml.Tests;

public class EncodingTests
{
    [Theory]
    [InlineData("utf-8", true, "\u00E9\U0001F600")]
    [InlineData("utf-16", true, "\u00E9\U0001F600")]
    [InlineData("utf-16BE", true, "\u00E9\U0001F600")]
    [InlineData("utf-16LE", false, "\u00E9")]
    [InlineData("utf-16BE", false, "\u00E9")]
    [InlineData("utf-32", true, "\U0001F600")]
    [InlineData("utf-32BE", true, "\U0001F600")]
    [InlineData("utf-32LE", false, "\U0001F600")]
    [InlineData("utf-32BE", false, "\U0001F600")]
    [InlineData("windows-1251", false, "\u0416")]
    [InlineData("ISO-8859-15", false, "\u20AC")]
    [InlineData("Shift_JIS", false, "\u8868\u793A")]
    [InlineData("GBK", false, "\u4E2D\u6587")]
    [InlineData("EUC-KR", false, "\uD55C")]
    [InlineData("ISO-2022-JP", false, "\u65E5\u672C")]
    public void An_edit_is_saved_in_the_encoding_that_was_read(string name, bool hasBom, string text)
    {
        byte[] Stored(string value) =>
            Encoding
                .GetEncoding(name)
                .GetBytes($"{(hasBom ? "\uFEFF" : "")}<?xml version='1.0' encoding='{name}'?><r a='{value}'>{text}</r>");
        var document = FromBytes(Stored(""), Strict);
        document.Root.SetProperty("a", document.Root.Value);
        Assert.Equal(Stored(text), ToBytes(document));
        Assert.Equal(hasBom, document.Encoding.GetPreamble().Length > 0);
        Assert.Equal(Readings.Tree(Stored(text), HxReadMode.Strict), Readings.Stream(Stored(text), HxReadMode.Strict, 7));
    }

    [Theory]
    [InlineData("Shift_JIS", "ED40" + "8790", "\u3042", "82A0")]
    [InlineData("ISO-2022-JP", "1B2440" + "467C" + "1B284A", "\u3042", "1B2442" + "2422" + "1B2842")]
    public void Bytes_that_would_be_encoded_differently_are_kept(string name, string oddHex, string value, string valueHex)
    {
        byte[] Stored(string hex) =>
            [
                .. Encoding.ASCII.GetBytes($"<?xml version='1.0' encoding='{name}'?><r><a k='"),
                .. Convert.FromHexString(oddHex),
                .. "'>"u8,
                .. Convert.FromHexString(oddHex),
                .. "</a><b>"u8,
                .. Convert.FromHexString(hex),
                .. "</b></r>"u8,
            ];
        var document = Opened(FromBytes(Stored(oddHex)));
        Assert.NotEqual(Stored(oddHex), Encoding.GetEncoding(name).GetBytes(document.ToXml()));
        document.Root.GetChild("b").SetValue(value);
        Assert.Equal(Stored(valueHex), ToBytes(document));
    }

    [Fact]
    public void A_character_that_the_encoding_lacks_becomes_a_reference_and_never_a_look_alike()
    {
        const string Head = "<?xml version='1.0' encoding='windows-1252'?>";
        var document = HxDocument.Parse(Head + "<r><![CDATA[x]]></r>");
        document.Root.SetProperty("a", "\u0100\U0001F600");
        document.Root.SetValue("a\u221Eb");
        Assert.Equal(
            Head + "<r a='&#x100;&#x1F600;'><![CDATA[a]]>&#x221E;<![CDATA[b]]></r>",
            Encoding.Latin1.GetString(ToBytes(document))
        );

        document.Root.AddComment("\u0100");
        AssertFails(HxErrorId.InvalidEncoding, () => ToBytes(document));
    }

    [Theory]
    [InlineData("utf-8", "", "UTF-16")]
    [InlineData("utf-16", "\uFEFF", "utf-8")]
    [InlineData("utf-8", "\uFEFF", "ISO-8859-1")]
    public void A_label_that_the_bytes_contradict_is_a_warning(string stored, string bom, string label)
    {
        byte[] bytes = Encoding.GetEncoding(stored).GetBytes($"{bom}<?xml version='1.0' encoding='{label}'?><r>\u00E9</r>");
        var document = FromBytes(bytes);
        Assert.Equal("\u00E9", document.Root.Value);
        Assert.Contains(label, Assert.Single(document.Warnings));
        Assert.Equal(bytes, ToBytes(Opened(document)));
        AssertFails(HxErrorId.InvalidEncoding, () => FromBytes(bytes, Strict));
    }

    [Theory]
    [InlineData("<r>\n<a>caf\u00E9</a></r>")]
    [InlineData("<?xml version='1.0' encoding='us-ascii'?>\n<r>caf\u00E9</r>")]
    [InlineData("<?xml version='1.0' encoding='Shift_JIS'?>\n<r>caf\u00E9<\u0081</r>")]
    public void Invalid_bytes_are_never_guessed_at(string latin1)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(latin1);
        var error = AssertFails(HxErrorId.InvalidEncoding, () => FromBytes(bytes, Lenient));
        Assert.Equal((2, 7), (error.Line, error.Column));
        Assert.Contains("-Encoding", error.Message);
        Assert.Contains(
            "caf\u00E9",
            FromBytes(bytes, new HxReadOptions { Encoding = Encoding.Latin1, Mode = HxReadMode.Lenient }).Root.InnerText
        );
    }

    [Fact]
    public void A_byte_order_mark_outranks_the_caller() =>
        Assert.Equal(
            "\u00E9",
            FromBytes(Encoding.UTF8.GetBytes("\uFEFF<r>\u00E9</r>"), new HxReadOptions { Encoding = Encoding.Latin1 }).Root.Value
        );

    [Fact]
    public void A_label_is_found_after_comments() =>
        Assert.Equal(
            "\u00E9",
            FromBytes(Encoding.Latin1.GetBytes("<!-- c -->\n<?xml version='1.0' encoding='latin1'?><r>\u00E9</r>")).Root.Value
        );

    [Fact]
    public void An_unknown_label_names_the_cure() =>
        Assert.Contains(
            "-Encoding",
            AssertFails(
                HxErrorId.InvalidEncoding,
                () => FromBytes("<?xml version='1.0' encoding='martian'?><r/>"u8.ToArray())
            ).Message
        );

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_file_cut_inside_a_character_is_read_leniently_and_kept(string name)
    {
        byte[] bytes = Encoding.GetEncoding(name).GetBytes("\uFEFF<r a='1'>\u20AC")[..^1];
        var document = FromBytes(bytes, Lenient);
        document.Root.SetProperty("a", 2);
        Assert.Equal(Encoding.GetEncoding(name).GetBytes("\uFEFF<r a='2'>\u20AC")[..^1], ToBytes(document));
    }

    [Theory]
    [InlineData(
        "<?xml version='1.0' encoding='utf-8'?><r>\u20AC</r>",
        "latin1",
        "<?xml version='1.0' encoding='iso-8859-1'?><r>&#x20AC;</r>"
    )]
    [InlineData(
        "<?xml version='1.0' standalone='yes'?><r/>",
        "utf-16BE",
        "\uFEFF<?xml version='1.0' encoding='utf-16' standalone='yes'?><r/>"
    )]
    [InlineData(
        "\uFEFF<r>\r\n\u20AC</r>",
        "windows-1252",
        "<?xml version=\"1.0\" encoding=\"windows-1252\"?>\r\n<r>\r\n\u20AC</r>"
    )]
    [InlineData("<?xml version='1.0' encoding='UTF-16'?><r/>", "utf-8", "\uFEFF<?xml version='1.0' encoding='utf-8'?><r/>")]
    public void A_new_encoding_changes_bytes_and_declaration_together(string input, string name, string output)
    {
        using var scratch = new Scratch();
        var document = HxDocument.Load(scratch.Write("a.xml", input));
        document.Save(options: new HxSaveOptions { Encoding = Encoding.GetEncoding(name) });
        Assert.Equal(Encoding.GetEncoding(name).GetBytes(output), File.ReadAllBytes(scratch["a.xml"]));
        Assert.False(document.Save().Changed);
    }
}
