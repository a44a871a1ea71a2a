using System.Xml;

namespace HierarchyXml.Tests;

// From 1 MiB up, another thread walks the document while System.Xml builds the nodes.
public class LargeDocumentTests
{
    private static readonly string s_xml = Generate();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_has_the_nodes_and_names_that_XmlDocument_gives(bool preservesWhitespace)
    {
        var expected = new XmlDocument { PreserveWhitespace = preservesWhitespace };
        expected.LoadXml(s_xml);
        var dom = new LinkedDocument(HxDocument.Parse(s_xml), preservesWhitespace ? DomShape.Preserved : DomShape.Cast);

        Assert.True(s_xml.Length > 1 << 20);
        Assert.Equal(expected.OuterXml, dom.OuterXml);
        Assert.Equal(expected.GetElementsByTagName("n7", "urn:p").Count, dom.GetElementsByTagName("n7", "urn:p").Count);
        Assert.Equal(expected.SelectNodes("//*[@k3]").Count, dom.SelectNodes("//*[@k3]").Count);
    }

    [Fact]
    public void An_edit_at_its_end_is_written_back_to_the_right_element()
    {
        var dom = new LinkedDocument(HxDocument.Parse(s_xml), DomShape.Cast);
        dom.DocumentElement["last"].SetAttribute("k", "new");
        Assert.Equal(s_xml.Replace("<last k='old'/>", "<last k='new'/>"), dom.WriteBack().ToXml());
    }

    private static string Generate()
    {
        var random = new Random(3);
        string[] contents = ["", "text &amp; more", "<![CDATA[<c>]]>", "<!-- note -->", "<?target data?>", "a<b/> <b/>c"];
        var xml = new StringBuilder("<?xml version='1.0'?>\n<r xmlns:p='urn:p'>");
        for (int i = 0; i < 25_000; i++)
        {
            string name = (i % 3 == 0 ? "p:n" : "n") + random.Next(400);
            string attributes = string.Concat(Enumerable.Range(0, random.Next(5)).Select(k => $" k{k}='{i}'"));
            xml.Append("\n  ").AppendJoin("", $"<{name}{attributes}>", contents[random.Next(contents.Length)], $"</{name}>");
        }

        return xml.Append("\n  <last k='old'/>\n</r>").ToString();
    }
}
