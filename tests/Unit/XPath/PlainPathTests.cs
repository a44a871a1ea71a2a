using CsCheck;

namespace HierarchyXml.Tests;

public class PlainPathTests
{
    private static readonly Gen<string> s_term = Gen.OneOf(
        "@k",
        "@k='1'",
        "@v != \"2\"",
        "@w=''",
        "@k=$x",
        "a",
        "b/c",
        "*/@k='A'",
        "a/@v='x&y'",
        ".='t'",
        "c='12'",
        "b!='c'",
        "p:a",
        "@p:k='1'",
        "name()='p:a'",
        "local-name() = 'a'",
        "starts-with(@v,'x')",
        "starts-with(a, '')",
        "contains(., 'u')",
        "contains(*/@k,'2')",
        "not(@k)",
        "(@k or a)",
        "not(b and @v='1')"
    );

    private static readonly Gen<string> s_step = Gen.Select(
        Gen.OneOf("a", "b", "c", "*", "*", "p:a", "q:a"),
        Gen.OneOf(
            Gen.Const(""),
            Gen.Const(""),
            s_term.Select(term => $"[{term}]"),
            Gen.Select(s_term, Gen.OneOf(" and ", " or ", "]["), s_term, (left, word, right) => $"[{left}{word}{right}]")
        ),
        Gen.OneOf("", "", "", "", "[1]", "[2]", "[last()]"),
        (name, tests, position) => name + tests + position
    );

    private static readonly Gen<string> s_path = Gen.Select(
        Gen.OneOf("", "/r/", "//", ".//", "./", "/*//", "*/"),
        s_step.Array[1, 2],
        Gen.OneOf("/", "/", "//"),
        Gen.OneOf("", "", "/@k", "/@q:k"),
        Gen.OneOf("{0}", "{0}", "count({0})"),
        (start, steps, slash, end, whole) => string.Format(whole, start + string.Join(slash, steps) + end)
    );

    private static readonly Gen<string> s_mixed = Gen.Select(
        Gen.OneOf("//", ".//", "/*//", " // "),
        s_step,
        Gen.OneOf("", "", "[count(*) > 1]", "[count(*)]", "[position() < 2]", "[string-length(.) > 1][a]", "[$x]", "[. = ']']"),
        Gen.OneOf(
            "",
            "/..",
            "/*",
            "//b",
            "/*[2]",
            "/text()",
            "//node()",
            "/ancestor::*",
            "/following-sibling::*[1]",
            "/preceding::a",
            "/@*",
            "/a[1]/*"
        ),
        Gen.OneOf(
            "{0}",
            "{0}",
            "({0})[2]",
            "({0})[last()]",
            "{0} | //b",
            "count({0}) + count(//@k)",
            "string({0})",
            "//@k[. = '1'] | {0}",
            "*[{0}]",
            "concat('(//a)', {0})"
        ),
        (start, step, test, end, whole) => string.Format(whole, start + step + test + end)
    );

    [Fact]
    public void A_plain_path_gives_what_the_engine_gives() =>
        CompareWithEngine(s_path, (query, context) => query.PlainFor(context));

    [Fact]
    public void A_path_with_plain_parts_gives_what_the_engine_alone_gives() =>
        CompareWithEngine(s_mixed, (query, context) => query.PlainFor(context) is null ? query.RestFor(context) : null);

    private static void CompareWithEngine(Gen<string> paths, Func<XPathQuery, HxElement, object> shortcut)
    {
        (int plain, int found) = (0, 0);
        Seeded.ForAll(
            Gen.Select(Seeded.Document, paths.Array[8], Gen.Int[0, 3]),
            choice =>
            {
                var root = Root(choice.Item1);
                if (choice.Item3 > 1)
                {
                    root.SetProperties(Table("xmlns", "d", "xmlns:p", "u", "xmlns:q", "u"));
                    root.GetDescendants("c").Take(3).ToList().ForEach(element => element.AddChild("p:a", "t", Table("p:k", 1)));
                    root = choice.Item3 == 2 ? root : Root(root.ToXml());
                }

                foreach (var context in root.Children.Take(1).Prepend(root))
                {
                    foreach (
                        var query in choice
                            .Item2.Select(xpath => new XPathQuery(xpath, Table("x", "2"), null))
                            .Where(query => shortcut(query, context) is not null)
                    )
                    {
                        object ours = query.Evaluate(context);
                        Assert.Equal(query.EvaluateByEngine(context), ours, (left, right) =>
                            left is List<HxNode> nodes
                                ? nodes.Select(node => node.XPath).SequenceEqual(((List<HxNode>)right).Select(node => node.XPath))
                                : left.Equals(right)
                        );
                        plain++;
                        found += ours is 0.0 or List<HxNode> { Count: 0 } ? 0 : 1;
                    }
                }
            },
            600
        );
        Assert.True(plain > 4000 && found > 700, $"{plain} were plain, and {found} found something.");
    }

    [Theory]
    [InlineData("a[0]")]
    [InlineData("a[@k=1]")]
    [InlineData("a[1][@k]")]
    [InlineData("a[1 = 1]")]
    [InlineData("//a[1]/b")]
    [InlineData("a | b")]
    [InlineData("a/")]
    [InlineData("a[@k='1]")]
    [InlineData("child::a")]
    [InlineData("a/text()")]
    [InlineData("@xmlns")]
    [InlineData("count(a) + 1")]
    [InlineData("")]
    public void Anything_else_is_left_to_the_engine(string xpath) =>
        Assert.Null(new XPathQuery(xpath, null, null).PlainFor(Root("<r/>")));

    [Fact]
    public void A_very_deep_node_is_selected_by_its_own_xpath()
    {
        var root = Root(
            string.Concat(Enumerable.Repeat("<a><a/>", 9000))
                + "<p:b xmlns:p='u' k='1'>t</p:b>"
                + string.Concat(Enumerable.Repeat("</a>", 9000))
        );
        var deepest = root.GetDescendants("p:b")[0];
        foreach (var node in new[] { deepest, deepest.GetProperty("k"), ((List<HxNode>)deepest.Evaluate("text()"))[0] })
            Assert.Equal(node.XPath, Assert.Single((List<HxNode>)root.Evaluate(node.XPath)).XPath);
    }
}
