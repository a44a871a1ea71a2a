using System.Xml;
using System.Xml.Linq;
using CsCheck;

namespace HierarchyXml.Tests;

public class MarkupEditTests
{
    private static readonly Gen<string> s_markup = Gen.OneOf(
            "<n/>",
            "<n k='1'><m>t</m></n>",
            "<!--c-->",
            "<?p d?>",
            "x",
            " ",
            "\n",
            "&lt;",
            "<![CDATA[y]]>"
        )
        .Array[0, 4]
        .Select(string.Concat);

    [Theory]
    [InlineData(
        "<r>\r\n\t<a/> <!-- c -->\r\n</r>",
        "<a>\n  <b/>\n</a>\n",
        "<r>\r\n\t<a>\r\n\t\t<b/>\r\n\t</a> <!-- c -->\r\n</r>"
    )]
    [InlineData("<r>\n  <a/>\n</r>", "<!--c--><a/><b/>", "<r>\n  <!--c-->\n  <a/>\n  <b/>\n</r>")]
    [InlineData("<r>x <a/> y</r>", "<a><b/></a> z", "<r>x <a><b/></a> z y</r>")]
    [InlineData("<r xmlns:p='u'><a/></r>", "<a xmlns:p='u' p:k='1'/>", "<r xmlns:p='u'><a p:k='1'/></r>")]
    [InlineData("<!DOCTYPE r [<!ENTITY e 'v'>]><r><a/></r>", "<a>&e;</a>", "<!DOCTYPE r [<!ENTITY e 'v'>]><r><a>&e;</a></r>")]
    public void An_element_is_replaced_once_where_it_stands(string input, string xml, string output) =>
        AssertEdit(input, root => Twice(() => MarkupEdit.SetOuter(root.GetChild("a"), xml)), output);

    [Theory]
    [InlineData("<r>\n  <a/>\n</r>", "<b/><c/>", "<r>\n  <a>\n    <b/>\n    <c/>\n  </a>\n</r>")]
    [InlineData("<r><a>\n\t<x/>\n\t<y/>\n</a></r>", "<b/>", "<r><a>\n\t<b/>\n</a></r>")]
    [InlineData("<r>\n  <a>old <i/></a>\n</r>", "<b>x</b>", "<r>\n  <a><b>x</b></a>\n</r>")]
    [InlineData("<r><a><b/></a></r>", "", "<r><a></a></r>")]
    public void Content_is_replaced_once(string input, string xml, string output) =>
        AssertEdit(input, root => Twice(() => MarkupEdit.SetInner(root.GetChild("a"), xml)), output);

    [Theory]
    [InlineData("text", HxErrorId.InvalidXml)]
    [InlineData("<b>", HxErrorId.InvalidXml)]
    [InlineData("<b/></r><r>", HxErrorId.InvalidXml)]
    [InlineData("<p:b/>", HxErrorId.InvalidName)]
    public void Bad_markup_changes_nothing(string xml, HxErrorId id) =>
        AssertRefused("<r><a/></r>", root => Twice(() => MarkupEdit.SetOuter(root.Children[0], xml)), id);

    [Fact]
    public void Replacing_gives_the_data_that_XElement_does_and_a_second_run_changes_nothing() =>
        Seeded.ForAll(Gen.Select(Seeded.Document, s_markup, Gen.Int[0, 99], Gen.Bool), given =>
        {
            var (xml, markup, choice, isInner) = given;
            markup += isInner ? "" : "<z/>";
            var document = HxDocument.Parse(xml = xml.Replace("<r", "<r xmlns='u'"));
            var theirs = Oracle.Load(xml).Root;
            var elements = document.Root.GetDescendants();
            var element = elements[choice % elements.Count];
            var twin = theirs.Descendants().ElementAt(choice % elements.Count);
            var nodes = Oracle.Load($"<w xmlns='u'>{markup}</w>").Root.Nodes();
            Action edit = isInner ? () => MarkupEdit.SetInner(element, markup) : () => MarkupEdit.SetOuter(element, markup);
            if (isInner)
                twin.ReplaceNodes(nodes);
            else
                twin.ReplaceWith(nodes);

            edit();
            string once = document.ToXml();
            Assert.Equal(Oracle.Describe(theirs, Words), Oracle.Describe(Oracle.Load(once).Root, Words));
            Assert.Equal(Oracle.Describe(Root(once), trimmed: true), Oracle.Describe(document.Root, trimmed: true));
            edit();
            Assert.Equal(once, document.ToXml());
        });

    [Fact]
    public void Setting_text_nodes_gives_the_text_that_XmlDocument_does() =>
        Seeded.ForAll(Gen.Select(s_markup, s_markup, Seeded.Text.Array[3]), given =>
        {
            var (left, right, values) = given;
            var root = Root($"<r>{left}<b/>{right}</r>");
            var nodes = (IReadOnlyList<HxNode>)root.Evaluate("text()");
            for (int i = 0; i < nodes.Count; i++)
            {
                nodes[i].SetValue(values[(i + 1) % 3]);
                nodes[i].SetValue(values[i % 3]);
            }

            var theirs = new XmlDocument { PreserveWhitespace = true };
            theirs.LoadXml(root.Document.ToXml());
            Assert.Equal(
                nodes.Select((_, i) => values[i % 3]).Where(value => value.Length > 0),
                theirs.CreateNavigator().Select("/r/text()").Cast<System.Xml.XPath.XPathNavigator>().Select(text => text.Value)
            );
        });

    [Fact]
    public void Sorting_with_comments_loses_no_comment_and_settles() => Seeded.ForAll(Seeded.Document, xml =>
        {
            var document = HxDocument.Parse(xml);
            var sorted = document.Root.Children.OrderBy(child => child.Name).ToList();
            MoveEdit.MoveAll(sorted, document.Root, HxPlace.Last, withComments: true);
            string once = document.ToXml();
            Assert.Equal(
                sorted.Select(child => child.Name),
                Oracle.Load(once).Root.Elements().Select(child => child.Name.LocalName)
            );
            Assert.Equal(Comments(xml), Comments(once));
            MoveEdit.MoveAll(sorted, document.Root, HxPlace.Last, withComments: true);
            Assert.Equal(once, document.ToXml());
        });

    [Theory]
    [InlineData("<r>\n  <x/>\n\n  <a/>\n\n  <y/>\n</r>", "<r>\n  <x/>\n\n  <y/>\n</r>")]
    [InlineData("<r>\r\n<x/>\r\n \r\n<a/>\r\n\r\n\r\n<y/></r>", "<r>\r\n<x/>\r\n \r\n\r\n<y/></r>")]
    [InlineData("<r>\n  <x/>\n  <a/>\n\n  <y/>\n</r>", "<r>\n  <x/>\n\n  <y/>\n</r>")]
    [InlineData("<r>x\n\n<a/>\n\ny</r>", "<r>x\n\n\n\ny</r>")]
    public void Removing_between_blank_lines_leaves_the_wider_gap(string input, string output) =>
        AssertEdit(input, root => root.GetChild("a").Remove(), output);

    private static string Words(XElement element) => string.Concat(Oracle.OwnText(element).Where(c => !char.IsWhiteSpace(c)));

    private static List<string> Comments(string xml) =>
        [.. Oracle.Load(xml).DescendantNodes().OfType<XComment>().Select(comment => comment.Value).Order()];

    private static void Twice(Action edit)
    {
        Journal.Run(edit);
        Journal.Run(edit);
    }
}
