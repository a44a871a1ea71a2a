using System.IO.Compression;

namespace HierarchyXml.Tests;

public class ReaderTests
{
    private const string Log =
        "<log xmlns:x='urn:x' v='1'>\n<day n='1'><e k='1'><x:m>a</x:m></e></day>\n<day n='2'><e k='2'><x:m>b</x:m></e><e k='3'/></day></log>";

    [Theory]
    [InlineData(4)]
    [InlineData(4096)]
    public void The_reader_steps_skips_and_reads_subtrees(int windowSize)
    {
        using var reader = Open(Log, windowSize);
        Assert.True(reader.Next());
        Assert.Equal(("log", 0, "1"), (reader.Name, reader.Depth, reader["v"]));
        Assert.True(reader.Next());
        reader.Skip();
        Assert.True(reader.Next() && reader.Next());
        Assert.Equal(("/log/day/e", 2, 3), (reader.Path, reader.Depth, reader.Line));
        var element = reader.ReadElement();
        Assert.True(reader.Next());
        Assert.Equal("3", reader["k"]);
        Assert.False(reader.Next());
        Assert.Equal("<e xmlns:x=\"urn:x\" k='2'><x:m>b</x:m></e>", element.ToXml());
        Assert.Null(element.Document);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(4096)]
    public void Filters_of_every_kind_work_on_a_stream(int windowSize)
    {
        string Keys(params HxFilter[] filters) =>
            string.Concat(Open(Log, windowSize).ReadElements(filters).Select(element => element["k"] ?? element.Name));
        Assert.Equal("123", Keys("day/e"));
        Assert.Equal("123", Keys("/log/*/e"));
        Assert.Equal("", Keys("/day"));
        Assert.Equal("log", Keys("log"));
        Assert.Equal("log", Keys(new HasPropertyFilter("v")));
        Assert.Equal("2", Keys(new HasChildFilter("x:m", new ValueFilter("b"))));
        Assert.Equal("3", Keys("e", HxFilter.Where(node => ((HxElement)node).Children.Count == 0)));
        Assert.Equal("1", Keys("e", new HasPropertyFilter(HxFilter.Where(node => node.Value == "1"))));
        Assert.Equal("x:mx:m", Keys(HxFilter.InNamespace("urn:x")));
    }

    [Fact]
    public void Elements_before_an_error_are_given_first()
    {
        var values = new List<string>();
        AssertFails(HxErrorId.InvalidXml, () =>
            values.AddRange(Open("<r><e>1</e><e>2</e><e>3</x></r>", 4096).ReadElements("e").Select(element => element.Value))
        );
        Assert.Equal(["1", "2"], values);
    }

    [Fact]
    public void A_file_that_is_open_for_writing_can_be_read()
    {
        using var scratch = new Scratch();
        using var writer = new FileStream(scratch["log"], FileMode.Create, FileAccess.Write, FileShare.Read);
        writer.Write("<e>1</e><e>2</e><e"u8);
        writer.Flush();
        using var reader = HxReader.Open(scratch["log"], Lenient);
        Assert.Equal(["1", "2"], reader.ReadElements("e").Select(element => element.Value));
    }

    [Fact]
    public void Gzip_is_read_by_its_first_bytes_and_saved_as_gzip()
    {
        using var scratch = new Scratch();
        using (var gzip = new GZipStream(File.Create(scratch["a.dat"]), CompressionLevel.Fastest))
            gzip.Write("<r><e>1</e></r>"u8);
        var document = HxDocument.Load(scratch["a.dat"]);
        Assert.False(document.Save().Changed);
        document.Root.GetChild("e").SetValue(2);
        document.Save();
        document.Save(scratch["plain.xml"]);

        Assert.Equal(0x1F, File.ReadAllBytes(scratch["a.dat"])[0]);
        using var reader = HxReader.Open(scratch["a.dat"]);
        Assert.Equal("2", reader.ReadElements("e").Single().Value);
        Assert.Equal("<r><e>2</e></r>", File.ReadAllText(scratch["plain.xml"]));
    }

    [Fact]
    public void A_zip_file_is_read_and_never_overwritten()
    {
        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch["a.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntry("folder/");
            using var entry = zip.CreateEntry("folder/a.xml").Open();
            entry.Write("<r/>"u8);
        }

        var document = HxDocument.Load(scratch["a.zip"]);
        document.Root.SetValue(1);
        AssertFails(HxErrorId.WriteFailed, () => document.Save(options: new HxSaveOptions { Force = true }));
        AssertFails(HxErrorId.WriteFailed, () => HxDocument.Create("x").Save(scratch["a.zip"]));
        Assert.Equal("<r/>", HxDocument.Load(scratch["a.zip"]).ToXml());
    }

    [Theory]
    [InlineData("1F8B0800FFFFFFFFFFFFFFFFFFFFFF")]
    [InlineData("504B0304FFFFFFFF")]
    public void Damaged_compression_is_a_clear_error(string hex)
    {
        AssertFails(HxErrorId.InvalidXml, () => FromBytes(Convert.FromHexString(hex)));
        AssertFails(HxErrorId.InvalidXml, () => HxReader.Open(new MemoryStream(Convert.FromHexString(hex))).Next());
    }

    private static HxReader Open(string xml, int windowSize) =>
        new(new ElementStream(InputFile.Over(new MemoryStream(Encoding.UTF8.GetBytes(xml))), null, windowSize));
}
