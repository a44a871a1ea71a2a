using System.Xml;
using System.Xml.XPath;

namespace HierarchyXml.Tests;

public class StartTests
{
    private const string EveryNode = "//node() | //@*";

    private static readonly string[] s_expressions =
    [
        "string(.)",
        "name()",
        "name(..)",
        "count(ancestor::node())",
        "count(preceding-sibling::node())",
        "count(following-sibling::node())",
        "count(following::*)",
        "count(node() | @*)",
        "count(. | ../@* | ../node())",
    ];

    [Fact]
    public void Every_kind_of_node_gives_the_answers_of_XmlDocument() =>
        AssertSameAnswers(
            "<?p i?><!--top--><r xmlns:q='u' a='1' q:b='2'>x<![CDATA[y]]>z<!--c--><e k=''/> <?q j?>w</r><!--end-->"
        );

    [Fact]
    public void Nodes_of_generated_documents_give_the_answers_of_XmlDocument() =>
        Seeded.ForAll(Seeded.Document, AssertSameAnswers, 30);

    [Fact]
    public void Text_is_a_start_after_it_has_been_set()
    {
        var text = Assert.Single(Select(Root("<r>old</r>"), "text()"));
        text.SetValue("new");
        Assert.Equal("r new", Evaluate(text, "concat(name(..), ' ', .)"));
    }

    [Fact]
    public void Texts_that_a_removal_has_joined_are_one_start()
    {
        var root = Root("<r>a<e/>b</r>");
        var second = Select(root, "text()")[1];
        root.Children[0].Remove();
        Assert.Equal("1 ab", Evaluate(second, "concat(count(. | ../text()), ' ', .)"));
    }

    [Theory]
    [InlineData("@k")]
    [InlineData("comment()")]
    [InlineData("e/text()")]
    public void Nothing_is_found_from_a_removed_node(string xpath)
    {
        var node = Assert.Single(Select(Root("<r k='1'><!--c--><e>t</e></r>"), xpath));
        node.Remove();
        Assert.Empty(Select(node, ".."));
    }

    private static object Evaluate(HxNode start, string xpath) => new XPathQuery(xpath, null, null).Evaluate(start);

    private static IReadOnlyList<HxNode> Select(HxNode start, string xpath) => (IReadOnlyList<HxNode>)Evaluate(start, xpath);

    private static void AssertSameAnswers(string xml)
    {
        using var reader = XmlReader.Create(
            new StringReader(xml.TrimStart('\uFEFF')),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse }
        );
        var oracle = new XmlDocument { PreserveWhitespace = true };
        oracle.Load(reader);
        var theirs = oracle
            .CreateNavigator()!
            .Select(EveryNode)
            .Cast<XPathNavigator>()
            .Select(node => s_expressions.Select(node.Evaluate).ToList());
        var ours = Select(Root(xml), EveryNode).Select(node => s_expressions.Select(xpath => Evaluate(node, xpath)).ToList());
        Assert.Equal(theirs, ours);
    }
}
