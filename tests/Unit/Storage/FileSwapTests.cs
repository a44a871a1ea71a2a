namespace HierarchyXml.Tests;

/// <summary>Each failure that ReplaceFile is documented to have, played on real files.</summary>
public sealed class FileSwapTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _source;
    private readonly string _target;
    private int _checks;
    private int _waits;

    public FileSwapTests() => (_source, _target) = (_scratch.Write("a.tmp", "new"), _scratch.Write("a.xml", "old"));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(1175)]
    [InlineData(1176)]
    public void A_brief_hold_is_waited_out_and_the_file_is_checked_after_each_wait(int error)
    {
        Assert.Null(Run((source, target, aside) => _waits < 3 ? error : Move(target, aside) + Move(source, target)));
        Assert.Equal(3, _checks);
        AssertFiles("a.xml=new");
    }

    [Fact]
    public void What_the_holder_wrote_meanwhile_is_not_replaced()
    {
        var swap = new FileSwap((source, target, aside) => _waits == 0 ? 32 : Move(target, aside), Move, _ => _waits++);
        Assert.Throws<InvalidOperationException>(() => swap.Run(_source, _target, () => throw new InvalidOperationException()));
        AssertFiles("a.tmp=new", "a.xml=old");
    }

    [Theory]
    [InlineData(32, "another program has it open", true)]
    [InlineData(1175, "another program has it open", true)]
    [InlineData(5, "refused to replace it (error 5:", false)]
    [InlineData(50, "refused to replace it (error 50:", false)]
    public void A_lasting_obstacle_is_named(int error, string cause, bool isWaitedFor)
    {
        Assert.Contains(cause, Run((_, _, _) => error));
        Assert.Equal(isWaitedFor, _waits > 0);
        AssertFiles("a.tmp=new", "a.xml=old");
    }

    [Theory]
    [InlineData(112)]
    [InlineData(1117)]
    public void A_full_or_failing_disk_is_no_reason_to_write_in_place(int error)
    {
        Assert.Equal(error, Assert.Throws<IOException>(() => Run((_, _, _) => error)).HResult & 0xFFFF);
        AssertFiles("a.tmp=new", "a.xml=old");
    }

    [Theory]
    [InlineData(1176)]
    [InlineData(1177)]
    public void A_replacement_that_stops_half_way_is_finished(int error)
    {
        Assert.Null(Run(StopHalfWay(error), (from, to) => _waits < 2 ? 32 : Move(from, to)));
        AssertFiles("a.xml=new");
    }

    [Fact]
    public void The_old_file_is_put_back_if_the_new_one_cannot_be_moved()
    {
        Assert.Throws<IOException>(() => Run(StopHalfWay(1177), (from, to) => from == _source ? 32 : Move(from, to)));
        AssertFiles("a.tmp=new", "a.xml=old");
    }

    [Fact]
    public void Both_files_are_kept_and_named_if_neither_can_be_moved()
    {
        var error = Assert.Throws<TargetAbsentException>(() => Run(StopHalfWay(1177), (_, _) => 32));
        Assert.EndsWith($"new content is in {_source}, and its old content in {_scratch["a.old"]}.", error.Message);
        AssertFiles("a.old=old", "a.tmp=new");
    }

    [Fact]
    public void An_old_file_that_is_gone_is_not_promised()
    {
        File.Delete(_target);
        var error = Assert.Throws<TargetAbsentException>(() => Run((_, _, _) => 1176, (_, _) => 32));
        Assert.EndsWith($"new content is in {_source}.", error.Message);
        AssertFiles("a.tmp=new");
    }

    [Theory]
    [InlineData(@"C:\", @"\\?\C:\")]
    [InlineData(@"\\server\share\", @"\\?\UNC\server\share\")]
    public void Only_a_long_path_gets_the_prefix_and_only_once(string root, string prefixed)
    {
        string name = new('n', 250);
        Assert.Equal(root + "a.xml", Win32.Long(root + "a.xml"));
        Assert.Equal(prefixed + name, Win32.Long(Win32.Long(root + name)));
        Assert.Equal(root + name, Win32.Plain(prefixed + name));
    }

    [Fact]
    public void A_volume_without_a_letter_keeps_its_prefix() =>
        Assert.Equal(@"\\?\Volume{1}\a.xml", Win32.Plain(@"\\?\Volume{1}\a.xml"));

    private static FileSwap.Replacer StopHalfWay(int error) => (_, target, aside) => Move(target, aside) + error;

    private static int Move(string from, string to)
    {
        File.Move(from, to);
        return 0;
    }

    private string Run(FileSwap.Replacer replace, Func<string, string, int> move = null) =>
        new FileSwap(replace, move ?? Move, _ => _waits++).Run(_source, _target, () => _checks++);

    private void AssertFiles(params string[] expected) =>
        Assert.Equal(expected, _scratch.Names.Select(name => name + "=" + File.ReadAllText(_scratch[name])));
}
