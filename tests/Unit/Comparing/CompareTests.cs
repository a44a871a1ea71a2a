using CsCheck;

namespace HierarchyXml.Tests;

public class CompareTests
{
    [Fact]
    public void Each_kind_of_difference_has_its_path_and_values() =>
        Assert.Equal(
            [
                "Changed /r/@a 1>2",
                "Removed /r/@b x>",
                "Added /r/@c >y",
                "Removed /r/gone t>",
                "Added /r/e[2] ><e k='3'/>",
                "Changed /r/e v>w",
            ],
            Describe(
                Root("<r a='1' b='x'><gone>t</gone><e k='1'>v</e></r>")
                    .Compare(Root("<r c='y' a='2'><e k='1'>w</e><e k='3'/></r>"))
            )
        );

    [Fact]
    public void Siblings_pair_by_the_first_key_that_they_have()
    {
        var left = Root("<r><a k='1'/><a><id>2</id></a><a k='3'/><a>plain</a></r>");
        var right = Root("<r><a k='3'/><a k='1'/><a><id>2</id></a><a>plain</a></r>");
        Assert.Empty(left.Compare(right, ["k", "id"]));
        Assert.Equal(["Moved /r/a[3] 3>1"], Describe(left.Compare(right, ["k", "id"], ordered: true)));
        Assert.True(left.HasSameData(right));
    }

    [Fact]
    public void Equal_bytes_are_not_equal_data_under_different_DTDs() =>
        Assert.Single(Root("<!DOCTYPE r [<!ENTITY e '1'>]><r>&e;</r>").Compare(Root("<!DOCTYPE r [<!ENTITY e '2'>]><r>&e;</r>")));

    [Fact]
    public void An_overlay_updates_and_inserts_in_the_style_of_the_target_and_is_safe_to_repeat()
    {
        const string Merged = "<r xmlns='d'>\n\t<a k='1' v='y' w='keep'>text</a>\n\t<a k='2'>\n\t\t<b q='\"' />\n\t</a>\n</r>";
        var overlay = Root("<r><a k=\"1\" v=\"y\" /><a k=\"2\"><b q=\"&quot;\" /></a></r>");
        AssertEdit("<r xmlns='d'>\n\t<a k='1' v='x' w='keep'>text</a>\n</r>", root => root.Merge(overlay, "k"), Merged);
        AssertEdit(Merged, root => root.Merge(overlay, "k"), Merged);
        AssertRefused("<other/>", root => root.Merge(overlay), HxErrorId.NoMatch);
    }

    [Fact]
    public void An_overlay_brings_the_prefixes_that_it_uses() =>
        AssertEdit(
            "<r><a/></r>",
            root => root.Merge(Root("<r xmlns:p='u'><a p:k='1'/><p:b/></r>")),
            "<r xmlns:p=\"u\"><a p:k=\"1\"/><p:b/></r>"
        );

    [Fact]
    public void A_diff_turns_any_text_into_any_other() =>
        Seeded.ForAll(
            Gen.OneOf("a\n", "b\n", "c\r\n", "\n", "d").Array[0, 30].Select(string.Concat).Array[2],
            texts => Assert.Equal(texts[1], Patch.Apply(texts[0], UnifiedDiff.Of("f", texts[0], texts[1]))),
            3000
        );

    [Fact]
    public void A_diff_of_thousands_of_changes_shows_only_those_lines()
    {
        string Lines(string mark) =>
            string.Concat(Enumerable.Range(0, 30_000).Select(i => i % 10 == 0 ? $"{i}{mark}\n" : $"{i % 7}\n"));
        string diff = UnifiedDiff.Of("f", Lines(""), Lines("!"));
        Assert.Equal(3000, diff.Split('\n').Skip(2).Count(line => line.StartsWith('+')));
        Assert.Equal(Lines("!"), Patch.Apply(Lines(""), diff));
        Assert.Equal("x", Patch.Apply(Lines(""), UnifiedDiff.Of("f", Lines(""), "x")));
    }

    private static IEnumerable<string> Describe(IEnumerable<HxDifference> differences) =>
        differences.Select(d => $"{d.Kind} {d.XPath} {d.OldValue}>{d.NewValue}");
}
