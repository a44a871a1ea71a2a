using System.Xml.Linq;
using CsCheck;

namespace HierarchyXml.Tests;

public class EditPropertyTests
{
    private static readonly Gen<Step> s_step = Gen.Select(
        Gen.Int[0, 11],
        Gen.Int[0, 999],
        Gen.Int[0, 999],
        Seeded.Text,
        (kind, target, other, text) => new Step(kind, target, other, text)
    );

    [Fact]
    public void Any_value_is_read_back_exactly_by_us_and_by_XmlReader() =>
        Seeded.ForAll(
            Gen.Select(
                Seeded.Text,
                Gen.OneOf("utf-8", "iso-8859-1", "utf-16"),
                Gen.OneOf("<a/>", "<a k='1'>x</a>", "<a><![CDATA[x]]></a>", "<a xml:space='preserve'> </a>"),
                Gen.OneOf("\n", "\r\n", "\r")
            ),
            sample =>
            {
                var (value, encoding, element, lineEnd) = sample;
                var document = HxDocument.Parse($"<?xml version='1.0' encoding='{encoding}'?>{lineEnd}{element}");
                document.Root.SetValue(value);
                document.Root.SetProperty("k", value);
                byte[] bytes = ToBytes(document);
                var ours = FromBytes(bytes, Strict).Root;
                var theirs = Oracle.Load(bytes).Root;
                Assert.All(
                    [document.Root.Value, document.Root["k"], ours.Value, ours["k"], theirs.Value, theirs.Attribute("k").Value],
                    read => Assert.Equal(value, read)
                );
            },
            3000
        );

    [Fact]
    public void Any_sequence_of_edits_gives_the_same_data_as_on_an_XDocument() =>
        Seeded.ForAll(
            Gen.Select(Seeded.Document, s_step.Array[1, 12]),
            sample =>
            {
                var document = HxDocument.Parse(sample.Item1);
                var model = Oracle.Load(sample.Item1).Root;
                foreach (var element in model.DescendantsAndSelf().ToList())
                    SetValue(element, Oracle.OwnText(element).Trim());
                foreach (var step in sample.Item2)
                    step.Apply(document, model);

                string expected = Oracle.Describe(model);
                Assert.Equal(expected, Oracle.Describe(document.Root, trimmed: true));
                Assert.Equal(expected, Oracle.Describe(Root(document.ToXml(), Strict), trimmed: true));
                Assert.Equal(Oracle.Describe(Oracle.Load(document.ToXml()).Root), Oracle.Describe(document.Root));
            },
            2000
        );

    [Fact]
    public void Every_set_run_twice_changes_nothing_the_second_time() =>
        Seeded.ForAll(
            Gen.Select(Seeded.Document, Gen.Int[0, 5], Gen.Int[0, 999], Seeded.Text),
            sample =>
            {
                var (xml, kind, target, text) = sample;
                for (int run = 0; run < 2; run++)
                {
                    var document = HxDocument.Parse(xml);
                    var element = document.Root.Children[target % document.Root.Children.Count];
                    Action[] edits =
                    [
                        () => element.SetValue(text),
                        () => element.SetCData(text),
                        () => element.SetProperty("k", text),
                        () =>
                            element.SetChild(
                                "new/add",
                                text,
                                key: Table("key", text),
                                properties: Table("v", text),
                                place: HxPlace.First
                            ),
                        () => element.SetChild("dep", keyChildren: Table("id", text), children: Table("v", text)),
                        () => element.AddComment(text.Replace("-", ""), above: target % 2 == 0),
                    ];
                    edits[kind]();
                    Assert.False(run == 1 && document.IsModified);
                    xml = document.ToXml();
                }
            },
            2000
        );

    [Fact]
    public void An_edit_that_fails_at_its_end_undoes_every_step() =>
        Seeded.ForAll(
            Gen.Select(Seeded.Document, s_step.Array[1, 8]),
            sample =>
            {
                var document = HxDocument.Parse(sample.Item1);
                Assert.Throws<TimeoutException>(() =>
                    Journal.Run(() =>
                    {
                        foreach (var step in sample.Item2)
                            step.Apply(document, Oracle.Load(document.ToXml()).Root);
                        throw new TimeoutException();
                    })
                );
                Assert.Equal(sample.Item1, document.ToXml());
                Assert.Equal(Oracle.Describe(Root(sample.Item1)), Oracle.Describe(document.Root));
            }
        );

    [Fact]
    public void The_preview_equals_the_later_write()
    {
        using var scratch = new Scratch();
        Seeded.ForAll(
            Gen.Select(Seeded.Document, s_step.Array[1, 4]),
            sample =>
            {
                var document = HxDocument.Load(scratch.Write("a.xml", sample.Item1));
                foreach (var step in sample.Item2)
                    step.Apply(document, Oracle.Load(document.ToXml()).Root);

                var preview = document.Save(options: new HxSaveOptions { WhatIf = true });
                Assert.Equal(sample.Item1, File.ReadAllText(scratch["a.xml"]));
                var change = document.Save();
                Assert.Equal((preview.Changed, preview.Diff), (change.Changed, change.Diff));
                Assert.Equal(File.ReadAllText(scratch["a.xml"]), Patch.Apply(sample.Item1, preview.Diff));
            },
            200
        );
    }

    [Fact]
    public void Compare_finds_nothing_in_a_new_layout_and_finds_every_edit() =>
        Seeded.ForAll(
            Gen.Select(Seeded.Document, s_step, Gen.OneOf<int?>(null, 0, 2, 4)),
            sample =>
            {
                var (xml, step, indent) = sample;
                var original = Root(xml);
                var document = HxDocument.Parse(HxDocument.Parse(xml).ToXml(indent), Strict);
                Assert.Empty(original.Compare(document.Root, ["k"], ordered: true));
                Assert.Equal(document.ToXml(), document.ToXml(indent));

                step.Apply(document, Oracle.Load(document.ToXml()).Root);
                bool isSame = Oracle.Describe(original, trimmed: true) == Oracle.Describe(document.Root, trimmed: true);
                Assert.Equal(isSame, original.HasSameData(document.Root, ordered: true));
            },
            2000
        );

    private static void SetValue(XElement element, string value)
    {
        element.Nodes().OfType<XText>().Remove();
        element.AddFirst(new XText(value));
    }

    private sealed record Step(int Kind, int Target, int Other, string Text)
    {
        public void Apply(HxDocument document, XElement modelRoot)
        {
            var elements = document.Top.GetDescendants();
            var models = modelRoot.DescendantsAndSelf().ToList();
            var (element, model) = (elements[Target % models.Count], models[Target % models.Count]);
            var (other, otherModel) = (elements[Other % models.Count], models[Other % models.Count]);
            string name = "kvwn"[Other % 4].ToString();
            bool canMove = !otherModel.AncestorsAndSelf().Contains(model);
            (Action Ours, Action Theirs) edit = Kind switch
            {
                0 => (() => element.SetValue(Text), () => SetValue(model, Text)),
                1 => (() => element.SetCData(Text), () => SetValue(model, Text)),
                2 => (() => element.SetProperty(name, Text), () => model.SetAttributeValue(name, Text)),
                3 => (() => element.RemoveProperty(name), () => model.SetAttributeValue(name, null)),
                4 => (() => element.AddChild(name, Text), () => model.Add(new XElement(name, Text))),
                5 => (() => element.AddChild(name, place: HxPlace.First), () => model.AddFirst(new XElement(name))),
                6 when model != modelRoot => (element.Remove, model.Remove),
                7 => (() => element.Rename(name), () => model.Name = name),
                8 when canMove => (() => element.MoveTo(other), () => Move(model, otherModel)),
                9 => (() => other.AddCopy(element), () => otherModel.Add(new XElement(model))),
                10 => (() => element.RemoveComments(), () => model.Nodes().OfType<XComment>().Remove()),
                _ => (() => element.AddComment("c", above: Other % 2 == 0), () => model.Add(new XComment("c"))),
            };
            edit.Ours();
            edit.Theirs();
        }

        private static void Move(XElement element, XElement destination)
        {
            element.Remove();
            destination.Add(element);
        }
    }
}
