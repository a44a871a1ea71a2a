namespace HierarchyXml.Tests;

public class DtdTests
{
    private const string Markup = "<!DOCTYPE r [<!ENTITY m '<a k=\"1\"/><b>t</b>'>]>\n";
    private const string Defaults = "<!DOCTYPE r [<!ATTLIST r port CDATA '80' ids NMTOKENS #IMPLIED>]>";

    [Fact]
    public void Elements_from_an_entity_are_read_and_stand_where_its_reference_does()
    {
        var root = Root(Markup + "<r>\n  &m;<c/>\n</r>");
        Assert.Equal(
            [("a", 3, 3), ("b", 3, 3), ("c", 3, 6)],
            root.Children.Select(child => (child.Name, child.Line, child.Column))
        );
    }

    [Fact]
    public void Edits_beside_an_entity_keep_its_reference() =>
        AssertEdit(
            Markup + "<r>\n  &m;\n</r>",
            root =>
            {
                root.AddChild("z");
                root.AddChild("y", place: HxPlace.First);
            },
            Markup + "<r>\n  <y/>\n  &m;\n  <z/>\n</r>"
        );

    [Fact]
    public void Edits_inside_an_entity_are_refused()
    {
        Action<HxElement>[] edits =
        [
            root => root.GetChild("a").SetProperty("k", 2),
            root => root.GetChild("b").SetValue("u"),
            root => root.GetChild("a").Remove(),
            root => root.GetChild("a").Rename("x"),
            root => root.AddChild("x", place: HxPlace.After("a")),
            root => root.GetChild("b").MoveTo(root.GetChild("c")),
        ];
        Assert.All(
            edits,
            edit => Assert.Contains("entity 'm'", AssertRefused(Markup + "<r>&m;<c/></r>", edit, HxErrorId.InvalidValue).Message)
        );
    }

    [Fact]
    public void A_default_property_is_written_only_when_it_differs()
    {
        Assert.Equal("80", Root(Defaults + "<r/>")["port"]);
        AssertEdit(Defaults + "<r/>", root => root.SetProperty("port", 80), Defaults + "<r/>");
        AssertEdit(Defaults + "<r/>", root => root.SetProperty("port", 81), Defaults + "<r port=\"81\"/>");
        AssertEdit(Defaults + "<r port='81'/>", root => root.RemoveProperty("port"), Defaults + "<r/>");
    }

    [Fact]
    public void A_tokenised_property_collapses_spaces_and_so_cannot_be_given_them()
    {
        Assert.Equal("a b", Root(Defaults + "<r ids=' a \n b '/>")["ids"]);
        AssertRefused(Defaults + "<r/>", root => root.SetProperty("ids", " a"), HxErrorId.InvalidValue);
    }

    [Fact]
    public void A_default_can_declare_a_namespace() =>
        Assert.Equal(
            "urn:a",
            Root("<!DOCTYPE r [<!ATTLIST a xmlns CDATA 'urn:a'>]><r><a><b/></a></r>").GetChild("a/b").NamespaceUri
        );

    [Fact]
    public void A_copy_spells_out_what_only_its_DTD_gave() =>
        AssertEdit(
            "<x/>",
            root => root.AddCopy(Root("<!DOCTYPE r [<!ENTITY h 'a&amp;b'><!ATTLIST r port CDATA '80'>]><r k='&h;'>&h;</r>")),
            "<x>\n  <r k='a&amp;b' port='80'>a&amp;b</r>\n</x>"
        );

    [Fact]
    public void Entities_from_the_caller_are_plain_text_and_fill_only_what_the_file_lacks()
    {
        var options = new HxReadOptions
        {
            Entities = new Dictionary<string, string>
            {
                ["a"] = "no",
                ["b"] = "<&>",
                ["c"] = "c",
            },
        };
        var document = HxDocument.Parse(
            "<!DOCTYPE r [<!ENTITY a 'a'><!ENTITY c SYSTEM 'c.txt'>]><r k='&b;'>&a;&b;&c;</r>",
            options
        );
        Assert.Equal(("a<&>c", "<&>"), (document.Root.Value, document.Root["k"]));
        Assert.Empty(document.Warnings);
    }

    [Fact]
    public void A_file_that_a_document_names_is_never_read()
    {
        using var scratch = new Scratch();
        scratch.Write("outside.dtd", "<!ENTITY y 'outside'><!ATTLIST r k CDATA 'outside'>");
        scratch.Write("outside.txt", "outside");
        var document = HxDocument.Load(
            scratch.Write(
                "in.xml",
                "<!DOCTYPE r SYSTEM 'outside.dtd' [<!ENTITY x SYSTEM 'outside.txt'><!ENTITY % p SYSTEM 'outside.dtd'>%p;]><r>&x;&y;</r>"
            )
        );
        Assert.Equal(("&x;&y;", null), (document.Root.Value, document.Root["k"]));
        Assert.Equal(2, document.Warnings.Count);
    }
}
