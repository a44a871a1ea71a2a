using System.Xml.Linq;
using System.Xml.XPath;
using CsCheck;

namespace HierarchyXml.Tests;

public class MergePropertyTests
{
    [Fact]
    public void Independent_edits_merge_to_both_in_either_order() =>
        Seeded.ForAll(
            Gen.Int,
            seed =>
            {
                var generated = new Generated(seed);
                var original = generated.Document();
                var edits = generated.Shuffled(original).Take(6).Select(generated.EditOf).ToList();
                string[] sides =
                [
                    Edited(original, edits.Where((_, i) => i % 2 == 0)),
                    Edited(original, edits.Where((_, i) => i % 2 == 1)),
                ];
                foreach (int first in new[] { 0, 1 })
                {
                    // Two moves in one list are not independent, as either can be told as a move of the other element.
                    var (merged, clashes) = Merge(sides[first], original.ToString(), sides[1 - first]);
                    if (clashes.Count > 0 && clashes.TrueForAll(clash => clash.Message.Contains("moved in two ways")))
                        continue;
                    Assert.Empty(clashes);
                    Assert.Equal(Generated.DataOf(Edited(original, edits)), Generated.DataOf(merged));
                    Assert.All(edits.Select(edit => edit.Mark).OfType<string>(), mark => Assert.Contains(mark, merged));
                    Assert.Equal(
                        (merged, 0),
                        Merge(merged, original.ToString(), sides[1 - first]) is var again
                            ? (again.Text, again.Clashes.Count)
                            : default
                    );
                }
            },
            1000
        );

    [Fact]
    public void No_change_is_lost_without_a_report()
    {
        int clashed = 0;
        Seeded.ForAll(
            Gen.Int,
            seed =>
            {
                var generated = new Generated(seed);
                var original = generated.Document();
                var edits = Enumerable
                    .Range(0, 2)
                    .Select(_ => generated.Shuffled(original).Take(3).Select(generated.EditOf).ToList())
                    .ToList();
                string[] sides = [.. edits.Select(list => Edited(original, list))];
                var (merged, clashes) = Merge(sides[0], original.ToString(), sides[1]);
                if (clashes.Count > 0)
                {
                    clashed++;
                    Assert.Equal(sides[0], merged);
                    return;
                }

                Assert.All(edits.SelectMany(list => list).Select(edit => edit.Mark).OfType<string>(), mark =>
                    Assert.Contains(mark, merged)
                );
                Assert.All(generated.Shuffled(original), id =>
                    Assert.Equal(sides.All(side => side.Contains(id)), merged.Contains(id))
                );
            },
            1000
        );
        Assert.InRange(clashed, 30, 700 * Seeded.Factor);
    }

    [Fact]
    public void With_no_local_change_a_merge_gives_the_data_and_comments_of_any_overlay() =>
        Seeded.ForAll(
            Seeded.Document.Array[2],
            texts =>
            {
                var (merged, clashes) = Merge(texts[0], texts[0], texts[1]);
                Assert.Empty(clashes);
                Assert.Equal(Described(texts[1]), Described(merged));
                Assert.Equal(texts[1], Merge(texts[1], texts[0], texts[1]).Text);
            },
            1000
        );

    [Fact]
    public void Applying_the_differences_gives_the_other_document() =>
        Seeded.ForAll(
            Seeded.Document.Array[2],
            texts =>
            {
                var (left, right) = (XDocument.Parse(texts[0]), XDocument.Parse(texts[1]));
                var differences = Root(texts[0])
                    .Compare(Root(texts[1]))
                    .Where(difference => !difference.XPath.Contains("processing-instruction"))
                    .ToList();

                // What is added has its path in the second document, so it is taken from there, which must then match the first.
                var nodes = differences.ConvertAll(difference =>
                    (
                        (IEnumerable<object>)
                            (difference.Kind == HxDifferenceKind.Added ? right : left).XPathEvaluate(difference.XPath)
                    ).Single()
                );
                foreach (var (difference, node) in differences.Zip(nodes))
                {
                    if (difference.Kind != HxDifferenceKind.Changed)
                        Remove(node);
                    else if (node is XAttribute attribute)
                        attribute.Value = difference.NewValue;
                    else
                        SetText((XElement)node, difference.NewValue);
                }

                Assert.Equal(Generated.DataOf(right.Root), Generated.DataOf(left.Root));
            },
            1000
        );

    [SkippableFact]
    public void A_real_commit_replays_byte_for_byte()
    {
        string[] folders = Directory.GetDirectories(Folders.Shared("history"), "pair-*");
        Assert.NotEmpty(folders);
        foreach (string folder in folders)
        {
            string[] texts =
            [
                .. new[] { "base.xml", "theirs.xml" }.Select(name => HxDocument.Load(Path.Combine(folder, name)).ToXml()),
            ];
            Assert.Equal(texts[1], Merge(texts[0], texts[0], texts[1]).Text);
        }
    }

    [SkippableFact]
    public void Edits_of_two_elements_of_a_real_file_merge_to_both()
    {
        var texts = RealTexts();
        int merges = 0;
        Seeded.ForAll(
            Gen.Select(Gen.Int[0, texts.Count - 1], Gen.Int[0, 9999].Array[2], Gen.Int[0, 2].Array[2]),
            choice =>
            {
                string original = texts[choice.Item1];
                string[] versions = [Edit(0), Edit(1), Edit(0, 1)];
                if (versions.Contains(null))
                    return;
                var (merged, clashes) = Merge(versions[0], original, versions[1]);
                if (clashes.Count == 0)
                    merges++;
                Assert.Equal(Generated.DataOf(versions[clashes.Count == 0 ? 2 : 0]), Generated.DataOf(merged));

                string Edit(params int[] sides)
                {
                    var document = HxDocument.Parse(original);
                    var leaves = document
                        .Root.GetDescendants(new HasChildFilter([], 0, 0))
                        .Where(leaf => leaf.Parent.Value.Length == 0)
                        .ToList();
                    var chosen = leaves.Count == 0 ? [] : choice.Item2.Select(number => leaves[number % leaves.Count]).ToList();

                    // Which of two twins was changed cannot be told.
                    if (
                        chosen.Distinct().Count() < 2
                        || chosen.Exists(leaf =>
                            leaves.Count(other => other.Parent.Parent == leaf.Parent.Parent && other.ToXml() == leaf.ToXml()) > 1
                        )
                        || chosen.Exists(leaf => leaf.Parent.Name == "dict")
                    )
                    {
                        return null;
                    }

                    foreach (int side in sides)
                    {
                        new Action<HxElement>[]
                        {
                            leaf => leaf.Remove(),
                            leaf => leaf.SetProperty("mark", side),
                            leaf => leaf.Parent.AddChild("new" + side),
                        }[choice.Item3[side]]
                            (chosen[side]);
                    }

                    return document.ToXml();
                }
            },
            600
        );
        Assert.True(merges > 250 * Seeded.Factor, $"Only {merges} merged.");
    }

    [SkippableFact]
    public void A_real_file_as_an_overlay_never_overwrites_a_sibling_of_what_is_absent()
    {
        var texts = RealTexts();
        Seeded.ForAll(
            Gen.Select(Gen.Int[0, texts.Count - 1], Gen.Int[0, 9999]),
            choice =>
            {
                var whole = Root(texts[choice.Item1]);
                var root = Root(texts[choice.Item1]);
                root.Merge(whole);
                Assert.False(root.Document.IsModified);

                var elements = root.GetDescendants()
                    .Where(element => element.Parent is { Value.Length: 0, Name: not "dict" })
                    .ToList();
                if (elements.Count == 0)
                    return;
                var gone = elements[choice.Item2 % elements.Count];
                string place = gone.XPath;
                gone.Remove();
                var kept = root.GetDescendants()
                    .SelectMany(element => element.Properties.Select(property => (property, property.Value)))
                    .ToList();
                if (Record.Exception(() => root.Merge(whole)) is { } error)
                    Assert.Equal(HxErrorId.AmbiguousMatch, Assert.IsType<HxException>(error).ErrorId);
                Assert.True(kept.TrueForAll(pair => pair.property.Value == pair.Value), place);
            },
            600
        );
    }

    private static List<string> RealTexts() =>
        [
            .. Folders
                .RealFiles()
                .Where(path => new FileInfo(path).Length < 40_000)
                .Select(path => HxDocument.Load(path))
                .Where(document => document.Dialect.IsPlain && document.Warnings.Count == 0)
                .Select(document => document.ToXml()),
        ];

    internal static (string Text, List<HxException> Clashes) Merge(
        string current,
        string @base,
        string overlay,
        Preference preference = Preference.Neither
    )
    {
        var document = HxDocument.Parse(current);
        var clashes = new ThreeWayMerge([], preference).Run(document.Root, Root(@base), Root(overlay));
        return (document.ToXml(), clashes);
    }

    private static string Described(string xml)
    {
        var dom = DomData.Load(xml);
        foreach (var text in dom.SelectNodes("//text()").Cast<System.Xml.XmlNode>().ToList())
            text.Value = text.Value.Trim();
        return DomData.Describe(dom, exact: false);
    }

    private static void Remove(object node)
    {
        (node as XAttribute)?.Remove();
        (node as XElement)?.Remove();
    }

    private static void SetText(XElement element, string text)
    {
        element.Nodes().OfType<XText>().Remove();
        element.AddFirst(text);
    }

    private static string Edited(XElement original, IEnumerable<(Action<XElement> Apply, string Mark)> edits)
    {
        var copy = new XElement(original);
        foreach (var (apply, _) in edits)
            apply(copy);
        return copy.ToString();
    }
}
