namespace HierarchyXml.Tests;

public class ValueEditTests
{
    [Theory]
    [InlineData("<r />", "v", "<r>v</r>")]
    [InlineData("<r>old</r>", "", "<r></r>")]
    [InlineData("<r>\n</r>", "v", "<r>v</r>")]
    [InlineData("<r>\r\n  old\r\n</r>", "a\nb", "<r>\r\n  a\r\nb\r\n</r>")]
    [InlineData("<r/>", "  <&>\r\t", "<r>&#x20;&#x20;&lt;&amp;&gt;&#xD;&#x9;</r>")]
    [InlineData("<r xml:space='preserve'> a </r>", " b", "<r xml:space='preserve'> b</r>")]
    [InlineData("<r> <![CDATA[x]]> </r>", "a]]>b\rc", "<r> <![CDATA[a]]]]><![CDATA[>b]]>&#xD;<![CDATA[c]]> </r>")]
    [InlineData("<r>1<!-- c -->2</r>", "v", "<r>v<!-- c --></r>")]
    [InlineData("<r>\n  <a/>\n</r>", "v", "<r>v\n  <a/>\n</r>")]
    [InlineData("<r>&#65;</r>", "A", "<r>&#65;</r>")]
    public void Setting_a_value_changes_only_its_text(string input, string value, string output) =>
        AssertEdit(input, root => root.SetValue(value), output);

    [Theory]
    [InlineData("<r k='&#65;'>&#65;</r>")]
    [InlineData("<r k='A' />")]
    [InlineData("<r k='A'>\n</r>")]
    public void A_value_that_returns_gets_its_spelling_back(string xml) =>
        AssertEdit(
            xml,
            root =>
            {
                foreach (var node in new HxNode[] { root, root.GetProperty("k") })
                {
                    string old = node.Value;
                    node.SetValue("other");
                    node.SetValue(old);
                }
            },
            xml
        );

    [Fact]
    public void Text_after_a_child_is_replaced_only_by_force()
    {
        AssertRefused("<r>a<b/>c</r>", root => root.SetValue("v"), HxErrorId.InvalidValue);
        AssertEdit("<r>a<b/>c</r>", root => root.SetValue("v", force: true), "<r>v<b/></r>");
    }

    [Fact]
    public void CData_can_be_asked_for() => AssertEdit("<r>a</r>", root => root.SetCData("a"), "<r><![CDATA[a]]></r>");

    [Fact]
    public void What_XML_cannot_hold_is_refused() =>
        Assert.All(
            new object[] { null, "\0", "\uD800", "\uFFFE", new[] { 1, 2 }, Root("<r/>").Parent },
            value => AssertRefused("<r a='1'/>", root => root.SetProperty("a", value), HxErrorId.InvalidValue)
        );

    [Theory]
    [InlineData("<a x='1'/>", "<a x='1' y='&apos;\"&#xA;>'/>")]
    [InlineData("<a x = \"1\" >t</a>", "<a x = \"1\" y = \"'&quot;&#xA;>\" >t</a>")]
    [InlineData("<a x='1'\r\n   w='2' />", "<a x='1'\r\n   w='2'\r\n   y='&apos;\"&#xA;>' />")]
    [InlineData("<a><b k=''/></a>", "<a y='&apos;\"&#xA;>'><b k=''/></a>")]
    public void A_new_property_looks_like_its_neighbours(string input, string output) =>
        AssertEdit(input, root => root.SetProperty("y", "'\"\n>"), output);

    [Theory]
    [InlineData("<a x='1' y='2' z='3'/>", "y", "<a x='1' z='3'/>")]
    [InlineData("<a x='1'\n   y='2'\n   z='3'/>", "y", "<a x='1'\n   z='3'/>")]
    [InlineData("<a x='1'\n   y='2'/>", "x", "<a y='2'/>")]
    [InlineData("<a x='1'\n   y='2' z='3'/>", "y", "<a x='1'\n   z='3'/>")]
    [InlineData("<a xmlns:p='u' p:x='1' y='2'/>", "*", "<a/>")]
    public void Removing_a_property_leaves_no_gap(string input, string name, string output) =>
        AssertEdit(input, root => root.RemoveProperty(name), output);

    [Theory]
    [InlineData("a='1' b")]
    [InlineData("")]
    [InlineData("1a")]
    [InlineData("a:b:c")]
    [InlineData("undeclared:a")]
    [InlineData("q:k")]
    public void A_bad_name_is_refused_with_all_that_came_before_it(string name) =>
        AssertRefused(
            "<r xmlns:p='u' xmlns:q='u' p:k='' a='1'/>",
            root => root.SetProperties(Table("a", 2, "new", 3, name, 4)),
            HxErrorId.InvalidName
        );

    [Fact]
    public void Declarations_are_properties_with_rules()
    {
        AssertEdit("<r/>", root => root.SetProperties(Table("p:a", 1, "xmlns:p", "u")), "<r p:a=\"1\" xmlns:p=\"u\"/>");
        AssertRefused("<r xmlns:p='u'><p:a/></r>", root => root.RemoveProperty("xmlns:p"), HxErrorId.InvalidName);
        AssertRefused("<r/>", root => root.SetProperty("xmlns:p", ""), HxErrorId.InvalidValue);

        var top = Root("<r xmlns='old'><a><b/></a></r>");
        top.SetProperty("xmlns", "new");
        Assert.Equal("new", top.GetChild("a/b").NamespaceUri);
    }

    [Theory]
    [InlineData(
        "<r a='&#65;${x}'>&#65; ${x}<!-- ${x} --><b><![CDATA[${x}]]></b>${e}</r>",
        "<r a='&#65;&lt;&apos; '>&#65; &lt;'&#x20;<!-- ${x} --><b><![CDATA[<' ]]></b></r>"
    )]
    [InlineData("<r>${again}</r>", "<r>${x}</r>")]
    [InlineData("<r>]]${e}></r>", "<r>]]&gt;</r>")]
    public void Tokens_are_filled_once_and_as_text(string input, string output) =>
        AssertEdit(input, root => root.ExpandTokens(Table("x", "<' ", "e", "", "again", "${x}")), output);

    [Fact]
    public void An_unknown_token_changes_nothing_unless_allowed()
    {
        Assert.Contains(
            "y, z",
            AssertRefused("<r a='${x}'>${z}${y}</r>", root => root.ExpandTokens(Table("x", 1)), HxErrorId.NoMatch).Message
        );
        AssertEdit(
            "<r>&lt;%x%&gt; &lt;%y%></r>",
            root => root.ExpandTokens(Table("x", 1), "<%", "%>", allowMissing: true),
            "<r>1 &lt;%y%></r>"
        );
    }
}
