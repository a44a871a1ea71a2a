namespace HierarchyXml.Tests;

public class PlacementTests
{
    [Theory]
    [InlineData("<P><G Condition='x'><R k='a'/></G><G/></P>", "<P><G Condition='x'><R k='a'/></G><G><R k='n'/></G></P>")]
    [InlineData("<P><G Condition='x'/><Import/></P>", "<P><G Condition='x'/><G><R k='n'/></G><Import/></P>")]
    [InlineData("<P><G Condition='x'><R k='n'/></G><G/></P>", "<P><G Condition='x'><R k='n'/></G><G/></P>")]
    [InlineData("<P><G Name='t' Condition='x'/></P>", "<P><G Name='t' Condition='x'><R k='n'/></G></P>")]
    public void Nothing_new_goes_into_a_conditional_group(string input, string output) =>
        AssertEdit(input, root => root.SetChild("G/R", key: Table("k", "n")), output);

    [Fact]
    public void An_item_under_a_condition_still_takes_its_own_children() =>
        AssertEdit(
            "<P><G Condition='x'><R Include='a'/></G></P>",
            root => root.SetChild("G/R/V", 1),
            "<P><G Condition='x'><R Include='a'><V>1</V></R></G></P>"
        );

    [Fact]
    public void An_anchor_places_the_parent_that_is_created_beside_it() =>
        AssertEdit(
            "<c><app/></c>",
            root =>
            {
                root.SetChild("sections/s", key: Table("n", 1), place: HxPlace.Before(root.GetChild("app")));
                root.SetChild("sections/s", key: Table("n", 2), place: HxPlace.Before(root.GetChild("app")));
            },
            "<c><sections><s n=\"1\"/><s n=\"2\"/></sections><app/></c>"
        );

    [Fact]
    public void The_first_place_is_among_the_siblings_and_not_for_their_parent() =>
        AssertEdit("<c><app/></c>", root => root.SetChild("s/t", place: HxPlace.First), "<c><app/><s><t/></s></c>");

    [Fact]
    public void An_anchor_chooses_among_parents() =>
        AssertEdit(
            "<P><G><R/></G><G><S/></G></P>",
            root => root.AddChild("G/R", place: HxPlace.Before(root.GetChild("G/S"))),
            "<P><G><R/></G><G><R/><S/></G></P>"
        );

    [Fact]
    public void An_element_moved_beside_itself_stays() =>
        AssertEdit(
            "<r><a/><b/></r>",
            root => root.GetChild("a").MoveTo(root, HxPlace.After(root.GetChild("a"))),
            "<r><a/><b/></r>"
        );

    [Fact]
    public void Nothing_moves_below_a_removed_element()
    {
        var root = Root("<r><a><in/></a><b/></r>");
        var inside = root.GetChild("a/in");
        root.GetChild("a").Remove();
        AssertFails(HxErrorId.InvalidValue, () => root.GetChild("b").MoveTo(inside));
        Assert.Equal("<r><b/></r>", root.ToXml());
    }

    [Fact]
    public void Ignoring_case_spells_what_is_new_as_its_siblings_do() =>
        AssertEdit(
            "<c><s><add key='a' value='1'><Note>x</Note></add></s></c>",
            root =>
                root.SetChild("S/ADD", null, Table("Key", "b"), null, Table("VALUE", 2), Table("note", "y"), ignoreCase: true),
            "<c><s><add key='a' value='1'><Note>x</Note></add><add key='b' value='2'><Note>y</Note></add></s></c>"
        );

    [Fact]
    public void The_key_index_finds_what_a_search_of_every_sibling_does()
    {
        var root = Root("<r/>");
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < 400; i++)
            {
                var id = Table(pass == 0 ? "id" : "ID", Table("@name", (pass == 0 ? "n" : "N") + i));
                root.SetChild("d", null, Table("group", i % 3), id, Table("pass", pass), ignoreCase: true);
            }
        }

        Assert.Equal(Enumerable.Repeat("1", 400), root.Children.Select(child => child["pass"]));
    }
}
