namespace HierarchyXml.Tests;

public class ModeTests
{
    [Theory]
    [InlineData("", 1, 1, "empty")]
    [InlineData(" \n", 2, 1, "empty")]
    [InlineData("{ \"a\": 1 }", 1, 1, "JSON")]
    [InlineData("[1, 2]", 1, 1, "JSON")]
    [InlineData("name=value", 1, 1, "not XML")]
    [InlineData("<!doctype html><html></html>", 1, 1, "HTML")]
    [InlineData("<!DOCTYPE html>\n<html><br></html>", 2, 11, "HTML")]
    [InlineData("<!DOCTYPE HTML PUBLIC \"-//W3C//DTD HTML 4.01//EN\">\n<p>", 1, 50, "HTML")]
    [InlineData("<r>\n<a></b>\n</r>", 2, 4, "'b' does not match the start tag 'a' on line 2")]
    [InlineData("<r>\r\n\u00E9\U0001F600<a b=1/></r>", 2, 7, "not in quotes")]
    [InlineData("<r>\r\r<a b='1' b='2'/></r>", 3, 10, "'b' is repeated")]
    [InlineData("<r a='1>\n<b c='2'/></r>", 2, 1, "missing quote")]
    [InlineData("<r><a>", 1, 7, "cut off")]
    [InlineData("<r xmlns:a='u' xmlns:b='u' a:k='' b:k=''/>", 1, 35, "same namespace")]
    public void An_error_gives_its_place_and_cause(string xml, int line, int column, string cause)
    {
        var error = AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse(xml));
        Assert.Equal((line, column), (error.Line, error.Column));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("<r password=hunter2/>")]
    [InlineData("<r password='hunter2<'/>")]
    [InlineData("<r password='a'hunter2'/>")]
    [InlineData("<r password='a&hunter2'/>")]
    [InlineData("<r password=a hunter2/>")]
    [InlineData("<r/>hunter2")]
    public void An_error_does_not_quote_a_value(string xml) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<HxException>(() => HxDocument.Parse(xml)).Message);

    [Theory]
    [InlineData("\n<?xml version='1.0'?><r/>")]
    [InlineData("<!-- licence -->\n<?xml version='1.0'?><r/>")]
    [InlineData("<r><x:a/></r>")]
    public void An_ordinary_mistake_is_a_warning_unless_strict(string xml)
    {
        Assert.Single(HxDocument.Parse(xml).Warnings);
        Assert.Equal(xml, Opened(HxDocument.Parse(xml)).ToXml());
        AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse(xml, Strict));
    }

    [Theory]
    [InlineData("<r>a & b</r>", "a & b")]
    [InlineData("<r>?a=1&b=2</r>", "?a=1&b=2")]
    [InlineData("<r>1 < 2</r>", "1 < 2")]
    [InlineData("<r>x<y && z>1</r>", "x<y && z>1")]
    [InlineData("<r>&copy;&nbsp;&unknown;</r>", "\u00A9\u00A0&unknown;")]
    [InlineData("<r>\u001B[31m&#27;[0m</r>", "\u001B[31m\u001B[0m")]
    [InlineData("<r>a]]>b</r>", "a]]>b")]
    [InlineData("<r><!-- a -- b --->t</r>", "t")]
    [InlineData("<r a=1 a='2' b>t</r>", "t")]
    [InlineData("<r>t</x></r>", "t")]
    [InlineData("<r>t<br></r>", "t")]
    [InlineData("<r>cut", "cut")]
    [InlineData("<r>cut<a b='", "cut")]
    [InlineData("[INFO] started\n<r>t</r>\ndone", "t")]
    public void Damage_is_an_error_that_names_the_cure_and_is_kept_when_lenient(string xml, string value)
    {
        if (xml[0] == '<')
            Assert.Contains("-Lenient", AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse(xml)).Message);
        var document = HxDocument.Parse(xml, Lenient);
        Assert.Equal(value, document.Root.Value);
        Assert.Contains("line 1, column", document.Warnings[0]);
        Assert.Equal(xml, Opened(document).ToXml());
    }

    [Fact]
    public void Several_roots_are_the_children_of_a_nameless_one()
    {
        var root = Root("<?xml version='1.0'?><e>1</e>\n<?xml version='1.0'?><e>2</e>\n", Lenient);
        Assert.Equal("", root.Name);
        Assert.Equal(["/e[1]", "/e[2]"], root.Children.Select(child => child.XPath));
        Assert.Same(root, root.Children[0].Parent);
        AssertEdit("<e/>\n<e/>\n", top => top.AddChild("e"), "<e/>\n<e/>\n<e/>\n", Lenient);
        AssertRefused("<e/><e/>", top => top.SetProperty("a", 1), HxErrorId.InvalidValue, Lenient);
    }

    [Fact]
    public void Warnings_are_capped_and_the_rest_counted()
    {
        var warnings = HxDocument.Parse("<r>" + new string('&', 500) + "</r>", Lenient).Warnings;
        Assert.Equal(21, warnings.Count);
        Assert.StartsWith("480 more", warnings[20]);
    }

    [Fact]
    public void What_follows_an_element_left_open_closes_it_first()
    {
        AssertEdit("<r><a><b>t", root => root.AddChild("c"), "<r><a><b>t</b></a><c />", Lenient);
        AssertRefused("<r><a x='", root => root.AddChild("c"), HxErrorId.InvalidValue, Lenient);
    }

    [Fact]
    public void An_unquoted_property_gets_quotes_when_it_is_set() =>
        AssertEdit("<r a=1 b=2/>", root => root.SetProperty("a", "x y"), "<r a=\"x y\" b=2/>", Lenient);

    [Fact]
    public void Xml_1_1_reads_and_writes_control_characters_as_references()
    {
        const string Head = "<?xml version='1.1'?>";
        Assert.Empty(HxDocument.Parse(Head + "<r>&#x1b;</r>").Warnings);
        Assert.Equal("a\nb\nc", Root(Head + "<r>a\u0085b\u2028c</r>").Value);
        AssertEdit(Head + "<r/>", root => root.SetValue("\u001B\u0085"), Head + "<r>&#x1B;&#x85;</r>");
        AssertFails(HxErrorId.InvalidXml, () => HxDocument.Parse(Head + "<r>&#x1b;</r>", Strict));
    }
}
