namespace HierarchyXml.Tests;

public class RealFileTests
{
    [SkippableFact]
    public void Strict_reading_gets_every_conformance_case_right_and_keeps_its_bytes()
    {
        string folder = Folders.Shared("xmlconf");
        var cases = File.ReadLines(Path.Combine(folder, "cases.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        var wrong = new List<string>();
        foreach (string[] fields in cases)
        {
            byte[] bytes = File.ReadAllBytes(Path.Combine(folder, fields[0]));
            try
            {
                var document = FromBytes(bytes, Strict);
                if (fields[1] != "accept")
                    wrong.Add($"{fields[0]} was accepted");
                else if (!ToBytes(Opened(document)).SequenceEqual(bytes))
                    wrong.Add($"{fields[0]} changed");
            }
            catch (HxException error)
            {
                if (fields[1] == "accept")
                    wrong.Add($"{fields[0]}: {error.Message}");
            }
        }

        Assert.Equal(1100, cases.Count);
        Assert.True(wrong.Count == 0, string.Join("\n", wrong));
    }

    [SkippableFact]
    public void Conformance_cases_that_XmlReader_can_read_give_its_data()
    {
        int compared = 0;
        Assert.All(
            Directory.GetFiles(Folders.Shared("xmlconf"), "*.xml", SearchOption.AllDirectories),
            path =>
            {
                byte[] bytes = File.ReadAllBytes(path);
                if (
                    Record.Exception(() => Oracle.Load(bytes)) is not null
                    || Record.Exception(() => FromBytes(bytes, Strict)) is not null
                    || FromBytes(bytes).Warnings.Count > 0
                )
                {
                    return;
                }

                Assert.Equal(Oracle.Describe(Oracle.Load(bytes).Root), Oracle.Describe(FromBytes(bytes).Root));
                compared++;
            }
        );
        Assert.True(compared > 200);
    }

    [SkippableFact]
    public void Real_files_save_byte_for_byte_also_when_every_part_is_spelled_out()
    {
        using var scratch = new Scratch();
        Assert.All(
            Folders.RealFiles(),
            path =>
            {
                Opened(HxDocument.Load(path)).Save(scratch["copy"]);
                Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(scratch["copy"]));
            }
        );
    }

    [SkippableFact]
    public void Real_files_give_the_data_that_XmlReader_gives() =>
        Assert.All(
            Folders.RealFiles(),
            path =>
            {
                var document = HxDocument.Load(path);
                if (document.Warnings.Count == 0 && !document.Dialect.IsXml11)
                    Assert.Equal(Oracle.Describe(Oracle.Load(File.ReadAllBytes(path)).Root), Oracle.Describe(document.Root));
            }
        );

    [SkippableFact]
    public void Real_files_stream_as_they_load() =>
        Assert.All(
            Folders.RealFiles(),
            path =>
            {
                byte[] bytes = File.ReadAllBytes(path);
                Assert.Equal(Readings.Tree(bytes, HxReadMode.Default), Readings.Stream(bytes, HxReadMode.Default, 509));
            }
        );

    [SkippableFact]
    public void Adding_to_every_element_of_a_real_file_and_taking_it_away_restores_the_bytes() =>
        Assert.All(
            Folders.RealFiles(),
            path =>
            {
                var document = HxDocument.Load(path);
                var elements = document.Top.GetDescendants();
                var added = elements.Select(element => element.AddChild("added", "\u20AC")).ToList();
                foreach (var element in elements)
                    element.SetProperty("added", "<\u3042>");
                Assert.Empty(FromBytes(ToBytes(document)).Root.Compare(document.Root));

                added.ForEach(child => child.Remove());
                foreach (var element in elements)
                    element.RemoveProperty("added");
                Assert.Equal(HxDocument.Load(path).ToXml(), document.ToXml());
                Assert.False(document.IsModified);
            }
        );

    [SkippableTheory]
    [InlineData("malformed_ant_bad-utf8.xml", HxErrorId.InvalidEncoding, 22, "-Encoding")]
    [InlineData("malformed_css-exchange_exe-config.config", HxErrorId.InvalidXml, 29, "'runtime' does not match")]
    [InlineData("malformed_slow-cheetah_declaration-only.xml", HxErrorId.InvalidXml, 2, "no root element")]
    public void Malformed_files_are_refused_with_their_line_and_cause(string name, HxErrorId id, int line, string cause)
    {
        var error = AssertFails(id, () => HxDocument.Load(Path.Combine(Folders.Shared("real"), name)));
        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [SkippableFact]
    public void The_real_file_with_an_unquoted_property_needs_lenient_reading_and_then_keeps_its_bytes()
    {
        string path = Path.Combine(Folders.Shared("real"), Folders.UnquotedFile);
        Assert.Contains("not in quotes", AssertFails(HxErrorId.InvalidXml, () => HxDocument.Load(path)).Message);
        Assert.Equal(File.ReadAllBytes(path), ToBytes(Opened(HxDocument.Load(path, Lenient))));
    }

    [Fact]
    public void The_build_files_of_the_SDK_keep_their_bytes()
    {
        var paths = Directory
            .GetFiles(Folders.Sdk, "*.props", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Folders.Sdk, "*.targets", SearchOption.AllDirectories))
            .ToList();
        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(File.ReadAllBytes(path).SequenceEqual(ToBytes(Opened(HxDocument.Load(path))))));
    }
}
