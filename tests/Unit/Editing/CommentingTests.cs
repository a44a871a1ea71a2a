using CsCheck;

namespace HierarchyXml.Tests;

public class CommentingTests
{
    [SkippableFact]
    public void Out_and_in_again_restores_every_element_of_every_real_file() =>
        Assert.All(Folders.RealFiles(), path => AssertOutAndIn(File.ReadAllBytes(path)));

    [Fact]
    public void Out_and_in_again_restores_generated_documents() =>
        Seeded.ForAll(Seeded.Document, xml => AssertOutAndIn(Encoding.UTF8.GetBytes(xml)), count: 200);

    [Fact]
    public void Any_run_of_dashes_survives() =>
        Seeded.ForAll(Gen.OneOf("-", "--", "&#45;", "&#045;", "&#x2D;", ">", "a", " ").Array[0, 8].Select(string.Concat), text =>
            AssertOutAndIn(
                Encoding.UTF8.GetBytes(
                    $"<r><a--b- k='{text}'>{text}<![CDATA[</a--b->{text}]]><!-- <c> --><?p {text}?></a--b-></r>"
                )
            )
        );

    [Theory]
    [InlineData("<r>\n<!--\n  <a/>\n-->\n</r>", "<r>\n  <a/>\n</r>")]
    [InlineData("<r>\n  <!-- Why\n  <a/>\n  -->\n</r>", "<r>\n  <!-- Why -->\n  <a/>\n</r>")]
    [InlineData("<r>\n  <!-- <a k='1'/> for tests -->\n</r>", "<r>\n  <a k='1'/> <!-- for tests -->\n</r>")]
    [InlineData("<r>\n  <!--\n  <a/>\n\n  <a/>\n  -->\n</r>", "<r>\n  <a/>\n\n  <a/>\n</r>")]
    [InlineData(
        "<r>\r\n <!--\r\n <b/>\r\n <a/>\r\n <c/>\r\n -->\r\n</r>",
        "<r>\r\n <!--\r\n <b/>\r\n -->\r\n <a/>\r\n <!--\r\n <c/>\r\n -->\r\n</r>"
    )]
    [InlineData("<r>\n<!-- An <a> is 1 < 2 & so -\n<a>1</a> -->\n</r>", "<r>\n<!-- An <a> is 1 < 2 & so - -->\n<a>1</a>\n</r>")]
    [InlineData("<r>x<!-- note:\n<a/>\n-->y</r>", "<r>x<!-- note: --><a/>y</r>")]
    public void Markup_comes_back_once_and_the_rest_stays_a_comment(string input, string output) =>
        AssertEdit(input, root => Assert.Equal(Enable(root, "a"), Enable(root, "a")), output);

    [Theory]
    [InlineData("<r/>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- put <a>this</a> first --></r>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- see <a/> --></r>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- <a k='1'> --></r>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- <a>&</a> --></r>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- <b>\n<a/>\n</b> --></r>", HxErrorId.NoMatch)]
    [InlineData("<r><!-- <a/> --><!-- <a p:k='1'/> --></r>", HxErrorId.InvalidName)]
    public void What_cannot_come_back_is_an_error(string input, HxErrorId id) =>
        AssertRefused(input, root => Enable(root, "a"), id);

    [Fact]
    public void An_entity_stays_a_reference_in_the_comment_and_keeps_its_data()
    {
        const string Doctype = "<!DOCTYPE r [<!ENTITY e '<b/>'>]>";
        AssertEdit(
            Doctype + "<r><a>&e;</a></r>",
            root => Commenting.Disable(root.Children[0]),
            Doctype + "<r><!-- <a>&e;</a> --></r>"
        );
        AssertEdit(Doctype + "<r><!-- <a>&e;</a> --></r>", root => Enable(root, "a"), Doctype + "<r><a><b/></a></r>");
    }

    private static List<HxElement> Enable(HxElement start, string path)
    {
        List<HxElement> found = null;
        Journal.Run(() => found = new CommentSearch(new Selector([path]), isDeep: false).Enable(start, force: false));
        return found;
    }

    // All elements of one depth go at once, so that a file is saved and read once for each level.
    private static void AssertOutAndIn(byte[] bytes)
    {
        bool hasOracle = Record.Exception(() => Oracle.Load(bytes)) is null;
        var search = new CommentSearch(new Selector([]), isDeep: false);
        for (string parents = "/*"; ; parents += "/*")
        {
            var document = FromBytes(bytes);
            var elements = document.Root.GetChildren(parents + "/*");
            if (elements.Count == 0)
                return;
            string data = Oracle.Describe(document.Root);
            var places = elements
                .Select(element => element.Parent)
                .Distinct()
                .Select(parent => Items(parent).ConvertAll(piece => piece.Element is not null))
                .ToList();
            var holders = document.Root.GetChildren(parents).Select(parent => parent.Children.Count > 0).ToList();
            elements.ToList().ForEach(Commenting.Disable);

            byte[] saved = Readings.ToBytes(document);
            document = FromBytes(saved);
            Assert.Empty(document.Root.GetChildren(parents + "/*"));
            if (hasOracle)
                Assert.Equal(document.Root.GetDescendants().Count, Oracle.Load(saved).Root.Descendants().Count());
            foreach (var (parent, wasElement) in document.Root.GetChildren(parents).Where((_, i) => holders[i]).Zip(places))
            {
                foreach (var comment in Items(parent).Where((_, i) => wasElement[i]))
                    Assert.Single(search.Enable(comment));
            }

            Assert.Equal(data, Oracle.Describe(document.Root));
            Assert.Equal(bytes, Readings.ToBytes(document));
        }

        static List<Piece> Items(HxElement parent) =>
            parent.OpenContent().ToList().FindAll(piece => piece.Kind >= PieceKind.Element);
    }
}
