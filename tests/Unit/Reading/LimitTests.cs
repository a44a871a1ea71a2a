using System.IO.Compression;

namespace HierarchyXml.Tests;

public class LimitTests
{
    [Fact]
    public void Ten_thousand_levels_can_be_used_in_every_way_on_a_small_stack()
    {
        Exception failure = null;
        var thread = new Thread(() => failure = Record.Exception(UseDeepDocument), 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }

    [Fact]
    public void One_level_more_is_refused() => AssertFails(HxErrorId.LimitExceeded, () => HxDocument.Parse(Nested(10_001)));

    [Theory]
    [InlineData("lol", "<r>&e9;</r>")]
    [InlineData("lol", "<r a='&e9;'/>")]
    [InlineData("", "<r>&e9;</r>")]
    [InlineData("<a>a long enough run of text to reach the limit soon</a>", "<r>&e9;</r>")]
    public void Entities_that_multiply_are_refused(string seed, string body)
    {
        string levels = string.Concat(Enumerable.Range(1, 9).Select(i => $"<!ENTITY e{i} '{Repeat($"&e{i - 1};", 10)}'>"));
        byte[] bytes = Encoding.UTF8.GetBytes($"<!DOCTYPE r [<!ENTITY e0 '{seed}'>{levels}]>{body}");
        AssertFails(HxErrorId.LimitExceeded, () => FromBytes(bytes));
        Assert.StartsWith("LimitExceeded", Readings.Stream(bytes, HxReadMode.Lenient, Window.DefaultSize));
    }

    [Fact]
    public void One_large_entity_used_often_is_refused() =>
        AssertFails(HxErrorId.LimitExceeded, () =>
            HxDocument.Parse($"<!DOCTYPE r [<!ENTITY e '{new string('x', 50_000)}'>]><r>{Repeat("&e;", 201)}</r>")
        );

    [Fact]
    public void Many_default_declarations_on_many_elements_are_refused() =>
        AssertFails(HxErrorId.LimitExceeded, () =>
            HxDocument.Parse(
                $"<!DOCTYPE r [<!ATTLIST a{string.Concat(Enumerable.Range(0, 5000).Select(i => $" xmlns:p{i} CDATA 'u'"))}>]><r>{Repeat("<a/>", 100_000)}</r>"
            )
        );

    [Fact]
    public void Broken_tags_that_overlap_are_refused() =>
        AssertFails(HxErrorId.LimitExceeded, () => HxDocument.Parse($"<r>{Repeat("<a b=c", 100_000)} \"></r>", Lenient));

    [Fact]
    public void A_long_chain_of_entities_is_refused() =>
        AssertFails(HxErrorId.LimitExceeded, () =>
            HxDocument.Parse(
                $"<!DOCTYPE r [<!ENTITY e0 'x'>{string.Concat(Enumerable.Range(1, 5000).Select(i => $"<!ENTITY e{i} '&e{i - 1};'>"))}]><r>&e5000;</r>"
            )
        );

    [Fact]
    public void A_file_over_the_size_limit_points_to_streaming()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["big.xml"]))
            file.SetLength(Limits.TreeBytes + 1L);
        Assert.Contains(
            "Read-HxElement",
            AssertFails(HxErrorId.LimitExceeded, () => HxDocument.Load(scratch["big.xml"])).Message
        );
    }

    [Fact]
    public void A_compressed_bomb_is_refused_without_being_kept()
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(new byte[1 << 24]);
        byte[] bomb = [.. Enumerable.Repeat(member.ToArray(), 65).SelectMany(bytes => bytes)];
        Assert.InRange(Allocated(() => AssertFails(HxErrorId.LimitExceeded, () => FromBytes(bomb))), 0, 150 << 20);
    }

    [Fact]
    public void A_tag_may_have_a_hundred_thousand_properties_and_declarations()
    {
        var root = Root(
            $"<r{string.Concat(Enumerable.Range(0, 100_000).Select(i => $" xmlns:p{i}='u{i}' p{i}:a='{i}'"))}><p99999:c/></r>"
        );
        Assert.All(Enumerable.Range(0, 100_000), i => Assert.Equal($"{i}", root[$"p{i}:a"]));
        Assert.Equal("u99999", root.Children[0].NamespaceUri);
    }

    [Fact]
    public void Every_node_of_a_one_line_file_knows_its_column_and_path()
    {
        var children = Root("<r>" + Repeat("<\u00E9/>", 100_000) + "</r>").Children;
        Assert.Equal(
            Enumerable.Range(0, 100_000).Select(i => (4 + (4 * i), $"/r/\u00E9[{i + 1}]")),
            children.Select(child => (child.Column, child.XPath))
        );
    }

    [Fact]
    public void Loading_allocates_the_text_and_the_index_and_a_search_only_its_matches()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(
            "<r>" + Repeat("<item id='1'><name>text</name></item>\n", 50_000) + "<item id='2'><name>x</name></item></r>"
        );
        HxDocument document = null;
        Assert.InRange(Allocated(() => document = FromBytes(bytes)), 0, bytes.Length + (100_002 * 28) + 20_000);
        HxFilter[] filters =
        [
            "item",
            new HasPropertyFilter("id", new ValueFilter(2)),
            new HasChildFilter("name", new ValueFilter("x")),
        ];
        Assert.InRange(Allocated(() => Assert.Single(document.Root.GetDescendants(filters))), 0, 20_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_file_large_enough_for_two_threads_is_read_whole_and_faults_in_either_half_are_found(int shift)
    {
        using var scratch = new Scratch();
        string text = "<r>" + new string('x', shift) + Repeat("\u20AC", 800_000) + "</r>";
        Assert.Equal(text, HxDocument.Load(scratch.Write("a.xml", text)).ToXml());
        foreach (int index in new[] { 1000, 700_000 })
        {
            Assert.Equal(
                index + 1,
                AssertFails(HxErrorId.InvalidXml, () => HxDocument.Load(scratch.Write("a.xml", text.Insert(index, "\0")))).Column
            );
        }
    }

    [Fact]
    public void Streaming_allocates_no_more_than_its_buffers()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(
            "<r><big>"
                + new string('x', 5_000_000)
                + "</big>"
                + Repeat("<item id='1'><name>text</name></item>\n", 200_000)
                + "</r>"
        );
        using var reader = HxReader.Open(new MemoryStream(bytes));
        Assert.InRange(
            Allocated(() => Assert.Empty(reader.ReadElements("item", new HasChildFilter(new ValueFilter("x"))))),
            0,
            2_000_000
        );
    }

    private static void UseDeepDocument()
    {
        var document = HxDocument.Parse(Nested(10_000));
        var leaf = document.Root.GetDescendants()[^1];
        leaf.SetValue("x");
        Assert.Equal(("x", 20_000), (document.Root.InnerText, leaf.XPath.Length));
        Assert.Equal(document.ToXml(), document.ToXml(null));
        Assert.Single(document.Root.Compare(Root(Nested(10_000))));
        Assert.True(document.Root.HasSameData(document.Root.Clone()));
        Assert.Equal(10_000d, document.Root.Evaluate("count(//a)"));
        Assert.Equal(10_000, TreeDrawing.Rows(document.Root, int.MaxValue).Count());
    }

    private static string Nested(int depth) => Repeat("<a>", depth) + Repeat("</a>", depth);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
