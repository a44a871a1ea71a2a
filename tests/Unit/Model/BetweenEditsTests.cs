using CsCheck;

namespace HierarchyXml.Tests;

public class BetweenEditsTests
{
    [Fact]
    public void What_is_kept_up_between_edits_is_what_a_fresh_reading_gives() =>
        Seeded.ForAll(
            Gen.Int,
            seed =>
            {
                var random = new Random(seed);
                var document = HxDocument.Parse(
                    "<r xmlns:p='u'>\n" + string.Concat(Enumerable.Range(0, 400).Select(i => $"  <a k='{i}'><b/></a>\n")) + "</r>"
                );
                var root = document.Root;
                for (int step = 0; step < 150; step++)
                {
                    var before = root.Children;
                    var copy = before.ToList();
                    var (one, other) = (before[random.Next(before.Count)], before[random.Next(before.Count)]);
                    Record.Exception(
                        new Action[]
                        {
                            one.Remove,
                            () => one.Rename(new[] { "a", "c", "p:a", "nowhere:a" }[random.Next(4)]),
                            () => root.AddChild("c", place: HxPlace.Before(one)),
                            () => one.MoveTo(root, HxPlace.After(other)),
                            () => one.MoveTo(other),
                            () => root.AddChild("a", children: Table("no name", 1)),
                        }[random.Next(6)]
                    );

                    Assert.Equal(copy, before);
                    Assert.Equal(root.GetChildren(), root.Children);
                    var chosen = root.Children[random.Next(root.Children.Count)];
                    Assert.Equal(
                        Root(document.ToXml()).Children[root.GetChildren().ToList().IndexOf(chosen)].XPath,
                        chosen.XPath
                    );
                }
            },
            12
        );

    [Fact]
    public void IsModified_is_exact_after_each_edit_and_each_undoing_of_one() =>
        Seeded.ForAll(Gen.Select(Seeded.Document, Gen.Int), pair =>
        {
            var random = new Random(pair.Item2);
            var document = HxDocument.Parse(pair.Item1);
            var undo = new Stack<Action>();
            for (int step = 0; step < 30; step++)
            {
                var elements = document.Root.GetDescendants().Prepend(document.Root).ToList();
                var element = elements[random.Next(elements.Count)];
                string name = element.Name;
                Record.Exception(
                    undo.Count > 0 && random.Next(5) < 3
                        ? undo.Pop()
                        : new Action[]
                        {
                            () => undo.Push(element.AddXml("<n><m k='1'/></n>")[0].Remove),
                            () =>
                            {
                                element.SetProperty("fresh", step);
                                undo.Push(() => element.RemoveProperty("fresh"));
                            },
                            () =>
                            {
                                element.Rename("z");
                                undo.Push(() => element.Rename(name));
                            },
                            () =>
                            {
                                element.AddComment("c" + step);
                                undo.Push(() => element.RemoveComments("c*"));
                            },
                            () => element.SetChild("x/y", 1, children: Table("no name", 1)),
                        }[random.Next(5)]
                );
                Assert.Equal(document.ToXml() != pair.Item1, document.IsModified);
            }
        });

    [Fact]
    public void Comments_go_in_order_and_once_whatever_comes_between() =>
        AssertEdit(
            "<r><!-- a --><x/></r>",
            root =>
            {
                root.AddComment("b");
                root.AddComment("c");
                root.AddComment("a");
                root.RemoveComments("b");
                root.AddComment("b");
                root.AddChild("y", place: HxPlace.First);
                root.AddComment("d");
            },
            "<r><!-- a --><!-- c --><!-- b --><!-- d --><y/><x/></r>"
        );
}
