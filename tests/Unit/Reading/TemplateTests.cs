using CsCheck;

namespace HierarchyXml.Tests;

public class TemplateTests
{
    private const string Page =
        "<%@ page a=\"b\" %>\r\n<?xml version='1.0'?>\r\n<r>\r\n  <% if a < b && c[d[0]]>1 %>\r\n  <a k=\"<%= h[\"k\"]\r\n %>&amp;\" v='1'/>\r\n  <% end %>\r\n  <t>x <% \"</t>&\" %> &lt;</t>\r\n</r>";

    private static HxReadOptions Options => new() { Template = true };

    [Fact]
    public void A_template_is_opaque_text_in_the_tree_and_in_a_stream()
    {
        var document = HxDocument.Parse(Page, Options);
        Assert.Empty(document.Warnings);
        Assert.Equal(Page, document.ToXml());
        for (int window = 16; window < 80; window += 7)
        {
            using var stream = new ElementStream(InputFile.Over(new MemoryStream(Encoding.UTF8.GetBytes(Page))), Options, window);
            foreach (var elements in new[] { document.Root.Children, [.. stream.ReadElements("?*").Skip(1)] })
            {
                Assert.Equal(
                    ["<%= h[\"k\"]\n %>&", "1", "x <% \"</t>&\" %> <"],
                    new[] { elements[0]["k"], elements[0]["v"], elements[1].Value }
                );
            }
        }
    }

    [Fact]
    public void Edits_keep_templates_and_the_layout_round_them() =>
        AssertEdit(
            Page,
            root =>
            {
                root.GetChild("a").SetProperty("k", root.GetChild("a")["k"] + "\"");
                root.GetChild("t").Remove();
                root.AddXml("<n v='<%= 'x' %>'/>");
            },
            Page.Replace("&amp;\"", "&amp;&quot;\"").Replace("<t>x <% \"</t>&\" %> &lt;</t>", "<n v='<%= 'x' %>'/>"),
            Options
        );

    [Fact]
    public void Any_value_is_read_back_as_it_was_set() =>
        Seeded.ForAll(
            Gen.OneOf(Seeded.Text, Gen.OneOf("<%", "%>", "<%=", "%")).Array[0, 6].Select(string.Concat),
            value =>
            {
                var root = Root("<r/>", Options);
                root.SetProperty("p", value);
                root.SetValue(value);
                var again = Root(root.ToXml(), Options);
                Assert.Equal((value, value), (again["p"], again.Value));
            },
            2000
        );

    [Fact]
    public void A_copy_in_a_plain_document_is_plain_text() =>
        AssertEdit(
            "<r/>",
            root => root.AddCopy(Root("<a k='<% x %>'><% y %></a>", Options)),
            "<r>\n  <a k='&lt;% x %>'>&lt;% y %&gt;</a>\n</r>"
        );

    [Fact]
    public void No_reference_is_written_into_a_template()
    {
        var document = HxDocument.Parse("<?xml version='1.0' encoding='us-ascii'?><r a='<% \"'\" %>'/>", Options);
        document.Root.SetValue("<% a %>\u20AC");
        Assert.EndsWith("><% a %>&#x20AC;</r>", document.ToXml());
        document.Root.SetValue("<% \u20AC %>");
        AssertFails(HxErrorId.InvalidEncoding, () => document.ToXml());
    }

    [Theory]
    [InlineData("<r><% a </r>", "ends inside a template")]
    [InlineData("<r a='<% b'/>", "ends inside a tag")]
    [InlineData("<r <%= a %>/>", "only in text or in a quoted value")]
    public void A_template_that_cannot_be_read_is_named(string xml, string cause) =>
        Assert.Contains(cause, AssertFails(HxErrorId.InvalidXml, () => Root(xml, Options)).Message);

    [Fact]
    public void Without_the_option_the_error_names_it() =>
        Assert.Contains("-Template", AssertFails(HxErrorId.InvalidXml, () => Root("<r><% a %></r>")).Message);
}
