using System.Xml;
using System.Xml.XPath;

namespace HierarchyXml.Tests;

public class XPathTests
{
    private static readonly string[] s_expressions =
    [
        "//*",
        "//@*",
        "//text()",
        "//comment()",
        "//processing-instruction()",
        "/node()",
        "*[2]",
        "*[last()]/@*",
        "//*[position() mod 7 = 0]",
        "(//*)[5]/ancestor::*",
        "(//*)[5]/ancestor-or-self::*[1]",
        "(//*)[4]/following::*[position() < 20]",
        "(//*)[9]/preceding::node()",
        "*/following-sibling::*[1]",
        "*[last()]/preceding-sibling::node()",
        "(//@*)[3]/..",
        "(//@*)[3]/following::*[1]",
        "descendant::*[not(*)][3]/self::*",
        "descendant-or-self::*[count(@*) > 1]",
        "//*[@*][1] | //comment() | (//@*)[2] | *",
        "//*[*][last()]/parent::*",
        "//text()[normalize-space()]/..",
        "count(//namespace::*)",
        "string(namespace::*[name() = ''])",
        "count(//node())",
        "string(.)",
        "string(/)",
        "name(*)",
        "local-name(//@*)",
        "namespace-uri(*[last()])",
        "string-length(normalize-space(.))",
        "sum(//@*[number(.) = number(.)])",
        "boolean(//*[contains(name(), 'a')])",
        "count(//*[starts-with(., 'a')]) div 2",
        "translate(substring(concat(name(), '-', //@*), 2, 9), 'aeiou', 'AEIOU')",
        "count(//*[lang('en')])",
        "round(count(*) * 1.5) - floor(0.5)",
        "count(//*[. = following-sibling::*[1]])",
    ];

    [SkippableFact]
    public void Real_files_give_the_answers_of_XmlDocument_before_and_after_edits() => Assert.All(Folders.RealFiles(), path =>
        {
            var document = HxDocument.Load(path);
            if (document.Warnings.Count > 0 || document.Dialect.IsXml11 || new FileInfo(path).Length > 70_000)
                return;
            AssertSameAnswers(document);

            var elements = document.Root.GetDescendants();
            for (int i = 0; i < elements.Count; i += 5)
            {
                if (i % 3 == 0)
                    elements[i].AddChild("added", i, Table("k", i), place: HxPlace.First);
                else if (i % 3 == 1)
                    elements[i].Remove();
                else
                    elements[i].SetValue("new", force: true);
            }

            AssertSameAnswers(document);
        });

    [Fact]
    public void Generated_documents_give_the_answers_of_XmlDocument() =>
        Seeded.ForAll(Seeded.Document, xml => AssertSameAnswers(HxDocument.Parse(xml)), 50);

    [SkippableFact]
    public void Every_node_of_a_real_file_is_selected_by_its_XPath() =>
        Assert.All(Folders.RealFiles().Where(path => new FileInfo(path).Length < 20_000), path =>
            AssertPathsSelect(HxDocument.Load(path))
        );

    [Theory]
    [InlineData(
        "<r xmlns='u' xmlns:p='u'><a/><p:a p:k='1' k='2'/><a xmlns='v'/><p:a xmlns:p='w'/><x:a x:k=''/>t<!--c-->u<?p i?></r>"
    )]
    [InlineData("<div><and or='1'/><text/><node/><\u2C00 \U00010000='1'/></div>")]
    [InlineData("<e k='1' k='2'/><e/>")]
    public void Awkward_names_are_selected_by_their_XPath(string xml) => AssertPathsSelect(HxDocument.Parse(xml, Lenient));

    [Theory]
    [InlineData("count(a)", 2d)]
    [InlineData("count(/r/a/b | child::p:a)", 3d)]
    [InlineData("count(p:*)", 2d)]
    [InlineData("count(//q:c/@q:k)", 1d)]
    [InlineData("count(div) * 4 div 2 mod 3", 2d)]
    [InlineData("namespace-uri(a[2])", "v")]
    [InlineData("string(a[@k = 'a and b']/@k)", "a and b")]
    [InlineData("a and div or b", true)]
    public void Names_match_as_they_are_written(string xpath, object answer) =>
        Assert.Equal(
            answer,
            Root(
                    "<r xmlns='u' xmlns:p='w' xmlns:o='w'><a k='a and b'><b/></a><a xmlns='v'/><p:a/><o:a/><div><q:c xmlns:q='q' q:k=''/></div></r>"
                )
                .Evaluate(xpath)
        );

    [Fact]
    public void Given_namespaces_names_match_as_the_standard_says()
    {
        var root = Root("<r xmlns='u' xmlns:p='w'><a/><p:a/></r>");
        var namespaces = new Dictionary<string, string> { ["x"] = "u" };
        Assert.Equal((0d, 1d), (root.Evaluate("count(a)", null, namespaces), root.Evaluate("count(x:a)", null, namespaces)));
        AssertFails(HxErrorId.InvalidName, () => root.Evaluate("p:a", null, namespaces));
    }

    [Fact]
    public void Variables_are_values_and_never_syntax()
    {
        var root = Root("<r><a k='1'/><a k=\"' or '1'='1\"/></r>");
        Assert.Equal(1d, root.Evaluate("count(a[@k = $k])", Table("k", "' or '1'='1")));
        Assert.Same(root.Children[1], Assert.Single(Select(root, "a[$n]", Table("n", 2))));
        Assert.All(new[] { "a[@k = $unset]", "a[", "document('a.xml')", "1 | 2" }, xpath =>
            AssertFails(HxErrorId.InvalidValue, () => root.Evaluate(xpath))
        );
    }

    [Fact]
    public void The_id_function_uses_the_DTD() =>
        Assert.Equal(
            "2",
            Root("<!DOCTYPE r [<!ATTLIST a n ID #IMPLIED>]><r><a n='x'>1</a><a n='y'>2</a></r>").Evaluate("string(id('y'))")
        );

    [Fact]
    public void Text_and_comments_that_are_selected_can_be_edited() =>
        AssertEdit(
            "<r>\n  <!-- 1 -->\n  <!-- 2 -->\n  <a>old</a>\n</r>",
            root =>
            {
                Select(root, "a/text()")[0].SetValue("new");
                var comments = Select(root, "comment()");
                comments[0].Remove();
                comments[1].SetValue("two");
            },
            "<r>\n  <!--two-->\n  <a>new</a>\n</r>"
        );

    private static IReadOnlyList<HxNode> Select(
        HxElement context,
        string xpath,
        System.Collections.IDictionary variables = null
    ) => (IReadOnlyList<HxNode>)context.Evaluate(xpath, variables);

    private static void AssertPathsSelect(HxDocument document)
    {
        foreach (var node in document.Top.GetDescendants().SelectMany(element => element.Properties.Append<HxNode>(element)))
            Assert.Same(node, Assert.Single(Select(document.Root, node.XPath)));
        foreach (var node in Select(document.Root, "//node()[not(self::*)]").Take(30))
            Assert.Equal(node.Value, Assert.Single(Select(document.Root, node.XPath)).Value);
    }

    private static void AssertSameAnswers(HxDocument document)
    {
        var theirs = new XmlDocument { PreserveWhitespace = true };
        theirs.Load(XmlReader.Create(new StringReader(document.ToXml()), Oracle.Settings));

        // XmlDocument keeps the whitespace outside the root as nodes, which XPath's data model does not have.
        foreach (var space in theirs.ChildNodes.OfType<XmlWhitespace>().ToList())
            theirs.RemoveChild(space);
        foreach (string xpath in s_expressions)
        {
            object expected = theirs.DocumentElement.CreateNavigator().Evaluate(xpath);
            object actual = document.Root.Evaluate(xpath);
            if (expected is XPathNodeIterator nodes)
            {
                expected = string.Join(
                    "|",
                    nodes
                        .Cast<XPathNavigator>()
                        .Select(node =>
                            node.NodeType == XPathNodeType.Element
                                ? $"{node.Name}{node.SelectAncestors(XPathNodeType.Element, true).Count}"
                                : node.Value
                        )
                );
                actual = string.Join(
                    "|",
                    ((IReadOnlyList<HxNode>)actual).Select(node => node is HxElement ? $"{node.Name}{Depth(node)}" : node.Value)
                );
            }

            Assert.True(expected.Equals(actual), $"{xpath}\n{expected}\n{actual}");
        }
    }

    private static int Depth(HxNode node) => node.Exists ? 1 + Depth(node.Parent) : 0;
}
