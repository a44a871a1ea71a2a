using System.Collections;

namespace HierarchyXml.Tests;

public class ElementEditTests
{
    [Fact]
    public void Keys_come_first_and_a_hashtable_is_sorted() =>
        AssertEdit(
            "<r><x/></r>",
            root =>
                root.SetChild(
                    "a/b",
                    "v",
                    key: Table("z", 1),
                    keyChildren: Table("id", 2),
                    properties: new Hashtable
                    {
                        ["b"] = 1,
                        ["a"] = 2,
                        ["B"] = 3,
                    },
                    children: Table("c", Table("d", 4))
                ),
            "<r><x/><a><b z=\"1\" B=\"3\" a=\"2\" b=\"1\">v<id>2</id><c><d>4</d></c></b></a></r>"
        );

    [Fact]
    public void Making_sure_of_a_child_fails_whole()
    {
        Assert.Contains(
            "/r/a[2] (line 1)",
            AssertRefused("<r><a/><a/></r>", root => root.SetChild("a", 1), HxErrorId.AmbiguousMatch).Message
        );
        AssertRefused(
            "<r><a k='1'><c/><c/></a></r>",
            root => root.SetChild("a", "v", properties: Table("k", 2), children: Table("c", 1)),
            HxErrorId.AmbiguousMatch
        );
        AssertRefused("<r/>", root => root.SetChild("a/b", properties: Table("k", null)), HxErrorId.InvalidValue);
        AssertRefused("<r/>", root => root.SetChild("a", key: Table("k", 1), properties: Table("k", 2)), HxErrorId.InvalidValue);
        AssertRefused("<r/>", root => root.SetChild("r/a"), HxErrorId.NoMatch);
        AssertRefused("<r/>", root => root.SetChild("/other/a"), HxErrorId.NoMatch);
        AssertRefused("<r/>", root => root.SetChild("*/a"), HxErrorId.NoMatch);
        AssertRefused("<r/>", root => root.SetChild("p:a"), HxErrorId.InvalidName);
    }

    [Fact]
    public void Keys_are_found_among_many_siblings_as_they_change()
    {
        var root = Root("<r>\n</r>");
        for (int i = 0; i < 500; i++)
            root.SetChild("a", key: Table("k", i), children: Table("id", i));
        root.Children[7].SetProperty("k", "moved");
        root.Children[8].GetChild("id").SetValue("moved");
        var removed = root.Children[9];
        removed.Remove();

        Assert.Same(root.Children[7], root.SetChild("a", key: Table("k", "moved")));
        Assert.Same(root.Children[8], root.SetChild("a", keyChildren: Table("id", "moved")));
        root.Children[10].GetChild("id").SetValue("later");
        Assert.Same(root.Children[10], root.SetChild("a", keyChildren: Table("id", "later")));
        Assert.NotSame(removed, root.SetChild("a", key: Table("k", 9)));
        Assert.NotSame(root.Children[7], root.SetChild("a", key: Table("k", 7)));
        Assert.Equal(501, root.Children.Count);
    }

    [Theory]
    [InlineData(
        "<r>\r\n\t<a/>\r\n</r>",
        "<!-- c --><b  k='&#65;'><c/>\n\n<d>x\ny</d></b><e/>",
        "<r>\r\n\t<a/>\r\n\t<!-- c -->\r\n\t<b  k='&#65;'>\r\n\t\t<c/>\r\n\r\n\t\t<d>x\r\ny</d>\r\n\t</b>\r\n\t<e/>\r\n</r>"
    )]
    [InlineData("<r><a/></r>", "<b>\n  <c/>\n</b>", "<r><a/><b><c/></b></r>")]
    [InlineData("<r xmlns='d' xmlns:p='u'><a/></r>", "<b><p:c/></b>", "<r xmlns='d' xmlns:p='u'><a/><b><p:c/></b></r>")]
    [InlineData("<r>\n  <a/>\n</r>", "<p>x <b>y</b></p>", "<r>\n  <a/>\n  <p>x <b>y</b></p>\n</r>")]
    public void Markup_keeps_its_spelling_and_is_indented_afresh(string input, string xml, string output) =>
        AssertEdit(input, root => root.AddXml(xml), output);

    [Theory]
    [InlineData("<a k='1' k='2'/>", HxErrorId.InvalidXml)]
    [InlineData("<a/></r><r>", HxErrorId.InvalidXml)]
    [InlineData("<a/>text", HxErrorId.InvalidXml)]
    [InlineData("", HxErrorId.InvalidXml)]
    [InlineData("<a/><p:b/>", HxErrorId.InvalidName)]
    public void Bad_markup_changes_nothing(string xml, HxErrorId id) => AssertRefused("<r/>", root => root.AddXml(xml), id);

    [Fact]
    public void A_copy_keeps_its_namespaces()
    {
        var source = Root("<s xmlns='d' xmlns:p='u' xmlns:t='v' xmlns:unused='w'><a p:type='t:Kind'/><n xmlns=''><m/></n></s>");
        AssertEdit(
            "<r><x/></r>",
            root => root.AddCopy(source.GetChild("a")),
            "<r><x/><a p:type='t:Kind' xmlns='d' xmlns:p='u' xmlns:t='v'/></r>"
        );
        AssertEdit("<r xmlns='d'><x/></r>", root => root.AddCopy(source.GetChild("n/m")), "<r xmlns='d'><x/><m xmlns=''/></r>");
        Assert.Equal("d", source.GetChild("a").Clone().NamespaceUri);
    }

    [Fact]
    public void An_element_can_be_copied_into_itself() =>
        AssertEdit("<r><a/></r>", root => root.AddCopy(root), "<r><a/><r><a/></r></r>");

    [Fact]
    public void A_move_shifts_the_lines_and_keeps_the_namespaces() =>
        AssertEdit(
            "<r>\n  <a xmlns:p='u'>\n    <p:m k='1'\n         v='2'>\n      <c/>\n    </p:m>\n  </a>\n</r>",
            root => root.GetChild("a/p:m").MoveTo(root),
            "<r>\n  <a xmlns:p='u'>\n  </a>\n  <p:m k='1'\n       v='2'\n       xmlns:p='u'>\n    <c/>\n  </p:m>\n</r>"
        );

    [Fact]
    public void An_element_moved_to_another_document_is_the_same_object()
    {
        var from = HxDocument.Parse("<f>\n  <a>\n    <b/>\n  </a>\n</f>");
        var to = HxDocument.Parse("<t>\r\n\t<x/>\r\n</t>");
        var inner = from.Root.GetChild("a/b");
        inner.Parent.MoveTo(to.Root);
        inner.SetValue(1);
        Assert.Equal(("<f>\n</f>", "<t>\r\n\t<x/>\r\n\t<a>\r\n\t\t<b>1</b>\r\n\t</a>\r\n</t>"), (from.ToXml(), to.ToXml()));
        Assert.Same(to, inner.Document);
    }

    [Fact]
    public void A_move_that_fails_changes_neither_document()
    {
        const string Xml = "<?xml version='1.1'?><f>\n  <a>&#x1;</a>\n</f>";
        var from = HxDocument.Parse(Xml);
        AssertRefused("<t/>", root => from.Root.GetChild("a").MoveTo(root), HxErrorId.InvalidValue);
        Assert.Equal(Xml, from.ToXml());
        Assert.Same(from, from.Root.GetChild("a").Document);
    }

    [Fact]
    public void Impossible_edits_are_refused()
    {
        AssertRefused("<r><a><b/></a></r>", root => root.GetChild("a").MoveTo(root.GetChild("a/b")), HxErrorId.InvalidValue);
        AssertRefused("<r/>", root => root.Remove(), HxErrorId.InvalidValue);
        AssertRefused("<r/>", root => root.Rename("p:r"), HxErrorId.InvalidName);
        AssertRefused("<r/>", root => root.AddComment("a -- b"), HxErrorId.InvalidValue);
    }

    [Fact]
    public void A_new_document_starts_from_a_name_or_a_copy()
    {
        const string Head = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n";
        Assert.Equal(Head + "<r />\n", HxDocument.Create("r").ToXml());
        Assert.Equal(
            Head + "<a xmlns=\"d\">\n  <b/>\n</a>\n",
            HxDocument.Create(Root("<r xmlns='d'>\r\n\t<a>\r\n\t\t<b/>\r\n\t</a>\r\n</r>").GetChild("a")).ToXml()
        );
    }

    [Fact]
    public void A_copy_keeps_the_meaning_of_its_whitespace()
    {
        const string Xml = "<r><p xml:space='preserve'><a> x </a><b>y</b></p><q> z </q></r>";
        AssertEdit(Xml, root => root.AddCopy(root.GetChild("p/a")), Xml.Replace("</r>", "<a xml:space='preserve'> x </a></r>"));
        AssertEdit(Xml, root => root.AddCopy(root.GetChild("p/b")), Xml.Replace("</r>", "<b>y</b></r>"));
        AssertEdit(
            Xml,
            root => root.GetChild("p").AddCopy(root.GetChild("q")),
            Xml.Replace("</p>", "<q xml:space='default'> z </q></p>")
        );
    }

    [Fact]
    public void A_key_may_be_a_property_of_a_child()
    {
        const string Xml = "<r><d><id name='a'/><to v='1'/></d></r>";
        void Redirect(HxElement root, string name) =>
            root.SetChild("d", keyChildren: Table("id", Table("@name", name)), children: Table("to", Table("@v", 2)));
        AssertEdit(Xml, root => Redirect(root, "a"), Xml.Replace('1', '2'));
        AssertEdit(Xml, root => Redirect(root, "b"), Xml.Replace("</r>", "<d><id name='b'/><to v='2'/></d></r>"));
    }

    [Fact]
    public void Keys_and_paths_may_ignore_case() =>
        AssertEdit(
            "<r><G><a k='True'/></G></r>",
            root =>
            {
                root.SetChild("g/A", 1, key: Table("K", true), ignoreCase: true);
                root.SetChild("g/h/i", ignoreCase: true);
            },
            "<r><G><a k='True'>1</a><h><i/></h></G></r>"
        );
}
