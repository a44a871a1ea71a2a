namespace HierarchyXml.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("<r>\r\n\t<a/>\r\n</r>", "<r>\r\n\t<a/>\r\n\t<n/>\r\n</r>")]
    [InlineData("<r>\n  <a /> <!-- about a -->\n\n</r>", "<r>\n  <a /> <!-- about a -->\n  <n />\n\n</r>")]
    [InlineData("<r>\n  <a/>\n<!-- end -->\n</r>", "<r>\n  <a/>\n<!-- end -->\n  <n/>\n</r>")]
    [InlineData("<r>\n   <!-- only -->\n</r>", "<r>\n   <!-- only -->\n   <n />\n</r>")]
    [InlineData("<r>\n  <a/></r>", "<r>\n  <a/>\n  <n/></r>")]
    [InlineData("<r>\n  <a/>\r\n</r>\n", "<r>\n  <a/>\r\n  <n/>\r\n</r>\n")]
    [InlineData("<r><a/><b/></r>", "<r><a/><b/><n/></r>")]
    [InlineData("<r> <a/> <b/> </r>", "<r> <a/> <b/> <n/> </r>")]
    [InlineData("<r/>", "<r>\n  <n/>\n</r>")]
    [InlineData("<r>\n</r>", "<r>\n  <n />\n</r>")]
    [InlineData("<r>text</r>", "<r>text<n /></r>")]
    [InlineData("<r>a\n<b/>\nc</r>", "<r>a\n<b/>\nc<n/></r>")]
    [InlineData("<r xml:space='preserve'>\n <a/>\n</r>", "<r xml:space='preserve'>\n <a/>\n<n/></r>")]
    public void A_child_goes_last_and_looks_like_its_siblings(string input, string output) =>
        AssertEdit(input, root => root.AddChild("n"), output);

    [Theory]
    [InlineData("<r>\n    <a x='1'/>\n</r>", "<r>\n    <a x='1'>\n        <n k='v'/>\n    </a>\n</r>")]
    [InlineData("<r>\n<a></a>\n</r>", "<r>\n<a>\n<n k=\"v\" />\n</a>\n</r>")]
    [InlineData("<r><a/></r>", "<r><a><n k=\"v\"/></a></r>")]
    public void A_first_child_takes_the_habits_of_the_file(string input, string output) =>
        AssertEdit(input, root => root.GetChild("a").AddChild("n", properties: Table("k", "v")), output);

    [Fact]
    public void A_place_is_beside_the_first_or_last_of_a_name_and_keeps_comments_with_their_element()
    {
        const string Xml = "<r>\n <a/>\n <!-- about b -->\n <b/>\n <b/>\n <c/>\n</r>";
        AssertEdit(Xml, root => root.AddChild("n", place: HxPlace.First), Xml.Replace("<a/>", "<n/>\n <a/>"));
        AssertEdit(Xml, root => root.AddChild("n", place: HxPlace.Before("b")), Xml.Replace("<a/>", "<a/>\n <n/>"));
        AssertEdit(Xml, root => root.AddChild("n", place: HxPlace.After("b")), Xml.Replace("<c/>", "<n/>\n <c/>"));
        AssertEdit(Xml, root => root.AddChild("n", place: HxPlace.Before("absent")), Xml.Replace("<c/>", "<c/>\n <n/>"));
    }

    [Fact]
    public void An_anchor_that_was_absent_is_found_once_it_is_there() =>
        AssertEdit(
            "<r><x/></r>",
            root =>
            {
                root.AddChild("a", place: HxPlace.Before("y"));
                root.GetChild("x").Rename("y");
                root.AddChild("b", place: HxPlace.Before("y"));
                root.AddChild("z", place: HxPlace.Before("z"));
                root.AddChild("c", place: HxPlace.Before("z"));
            },
            "<r><b/><y/><a/><c/><z/></r>"
        );

    [Theory]
    [InlineData("<r>\r\n  <x/>  \r\n  <a/>\r\n</r>", "<r>\r\n  <a/>\r\n</r>")]
    [InlineData("<r>\r\n  <x/>\n  <a/>\n</r>", "<r>\r\n  <a/>\n</r>")]
    [InlineData("<r>\n  <x/> <!-- c -->\n</r>", "<r>\n  <!-- c -->\n</r>")]
    [InlineData("<r>\n  <a/> <x/>\n</r>", "<r>\n  <a/>\n</r>")]
    [InlineData("<r>\n  <x/>\n</r>", "<r>\n</r>")]
    [InlineData("<r>a <x/> b</r>", "<r>a  b</r>")]
    [InlineData("<r>]]<x/>></r>", "<r>]&#x5D;></r>")]
    [InlineData("<r>a\r<x/>\nb</r>", "<r>a\r\n\nb</r>")]
    public void Removal_takes_the_line_and_no_data(string input, string output) =>
        AssertEdit(input, root => root.GetChild("x").Remove(), output);

    [Theory]
    [InlineData("<r>\n  <a/>\n</r>", false, "<r>\n  <!-- c -->\n  <a/>\n</r>")]
    [InlineData("<r>\n  <!-- first -->\n\n  <a/>\n</r>", false, "<r>\n  <!-- first -->\n  <!-- c -->\n\n  <a/>\n</r>")]
    [InlineData("<r>v</r>", false, "<r><!-- c -->v</r>")]
    [InlineData("<r/>", false, "<r><!-- c --></r>")]
    [InlineData("<?xml version='1.0'?>\r\n<r/>", true, "<?xml version='1.0'?>\r\n<!-- c -->\r\n<r/>")]
    [InlineData("<r/>", true, "<!-- c -->\n<r/>")]
    public void A_comment_is_added_once(string input, bool above, string output)
    {
        AssertEdit(input, root => root.AddComment("c", above), output);
        AssertEdit(output, root => root.AddComment("c", above), output);
    }

    [Fact]
    public void Comments_are_removed_by_pattern()
    {
        const string Xml = "<r>\n  <!-- old 1 -->\n  <!-- keep -->\n  <a><!-- old 2 --></a>\n</r>";
        AssertEdit(Xml, root => root.RemoveComments("old*"), "<r>\n  <!-- keep -->\n  <a><!-- old 2 --></a>\n</r>");
        AssertEdit(Xml, root => root.RemoveComments(recurse: true), "<r>\n  <a></a>\n</r>");
    }

    [Theory]
    [InlineData(
        2,
        "<?xml version='1.0'?>\n<!-- c -->\n<r>\n  <a k='1'\n     v='2'>\n    <b>t</b>\n  </a>\n  <p>x <i> y </i></p>\n  <s xml:space='preserve'> <t/></s>\n</r>\n"
    )]
    [InlineData(
        null,
        "<?xml version='1.0'?><!-- c --><r><a k='1' v='2'><b>t</b></a><p>x <i> y </i></p><s xml:space='preserve'> <t/></s></r>"
    )]
    public void A_new_layout_leaves_text_and_preserved_space_alone(int? indent, string output) =>
        Assert.Equal(
            output,
            HxDocument
                .Parse(
                    "<?xml version='1.0'?><!-- c --><r>\n\t<a k='1'\n\t   v='2'><b>t</b></a>\n\n<p>x <i> y </i></p><s xml:space='preserve'> <t/></s></r>"
                )
                .ToXml(indent)
        );
}
