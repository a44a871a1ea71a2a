namespace HierarchyXml.Tests;

public sealed class SaveTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _path;
    private readonly HxDocument _document;

    public SaveTests()
    {
        _document = HxDocument.Load(_path = _scratch.Write("a.xml", "<r a='1'/>"));
        _document.Root.SetProperty("a", 2);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_save_leaves_only_the_file_and_becomes_the_new_baseline()
    {
        Assert.True(_document.Save().Changed);
        Assert.Equal(["a.xml"], _scratch.Names);
        Assert.False(_document.IsModified);

        _document.Root.SetProperty("a", 1);
        Assert.Equal(
            $"--- {_path}\n+++ {_path}\n@@ -1,1 +1,1 @@\n-<r a='2'/>\n\\ No newline at end of file\n+<r a='1'/>\n\\ No newline at end of file\n",
            _document.Save().Diff
        );
    }

    [Fact]
    public void An_unchanged_file_is_not_touched()
    {
        var then = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(_path, then);
        _document.Root.SetProperty("a", 1);
        var change = _document.Save(options: new HxSaveOptions { Backup = true });
        Assert.Equal((false, "", null, then), (change.Changed, change.Diff, change.BackupPath, File.GetLastWriteTimeUtc(_path)));
    }

    [Fact]
    public void A_change_on_disk_is_noticed_by_content_and_overwritten_only_by_force()
    {
        var written = File.GetLastWriteTimeUtc(_path);
        File.WriteAllText(_path, "<r a='9'/>");
        File.SetLastWriteTimeUtc(_path, written);
        AssertFails(HxErrorId.FileChanged, () => _document.Save(options: new HxSaveOptions { WhatIf = true }));
        AssertFails(HxErrorId.FileChanged, () => _document.Save(_path, new HxSaveOptions { Backup = true }));
        Assert.Equal(["a.xml"], _scratch.Names);

        Assert.Equal(
            "<r a='9'/>",
            File.ReadAllText(_document.Save(options: new HxSaveOptions { Force = true, Backup = true }).BackupPath)
        );
        Assert.Equal("<r a='2'/>", File.ReadAllText(_path));
    }

    [Fact]
    public void A_file_that_was_removed_has_changed()
    {
        File.Delete(_path);
        AssertFails(HxErrorId.FileChanged, () => _document.Save());
    }

    [Fact]
    public void A_backup_never_overwrites_an_older_one()
    {
        var backups = Enumerable
            .Range(2, 3)
            .Select(value =>
            {
                _document.Root.SetProperty("a", value);
                return _document.Save(options: new HxSaveOptions { Backup = true }).BackupPath;
            })
            .ToList();
        Assert.Equal(["<r a='1'/>", "<r a='2'/>", "<r a='3'/>"], backups.Select(File.ReadAllText));
    }

    [Fact]
    public void Saving_elsewhere_leaves_the_document_with_its_own_file()
    {
        Assert.True(_document.Save(_scratch["b.xml"]).Changed);
        Assert.False(_document.Save(_scratch["b.xml"]).Changed);
        Assert.Equal((_path, true, "<r a='1'/>"), (_document.Path, _document.IsModified, File.ReadAllText(_path)));
        AssertFails(HxErrorId.FileExists, () => _document.Save(_scratch["b.xml"], new HxSaveOptions { NoClobber = true }));
        AssertFails(HxErrorId.PathNotFound, () => _document.Save(_scratch["absent/b.xml"]));
        AssertFails(HxErrorId.WriteFailed, () => _document.Save(_scratch.Folder));
    }

    [Fact]
    public void A_read_only_file_needs_force_and_stays_read_only()
    {
        new FileInfo(_path).IsReadOnly = true;
        AssertFails(HxErrorId.ReadOnlyFile, () => _document.Save());
        _document.Save(options: new HxSaveOptions { Force = true });
        Assert.Equal(("<r a='2'/>", true), (File.ReadAllText(_path), new FileInfo(_path).IsReadOnly));
    }

    [SkippableFact]
    public void A_symbolic_link_stays_a_link()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        File.CreateSymbolicLink(_scratch["link"], "a.xml");
        File.CreateSymbolicLink(_scratch["dangling"], "new.xml");
        _document.Save(_scratch["link"]);
        _document.Save(_scratch["dangling"]);
        Assert.Equal(
            ("a.xml", "new.xml"),
            (new FileInfo(_scratch["link"]).LinkTarget, new FileInfo(_scratch["dangling"]).LinkTarget)
        );
        Assert.Equal(
            ("<r a='2'/>", "<r a='2'/>", false),
            (File.ReadAllText(_path), File.ReadAllText(_scratch["new.xml"]), _document.IsModified)
        );
    }

    [Fact]
    public void A_path_in_another_case_is_the_own_file_exactly_where_the_system_says_so()
    {
        bool isSame = File.Exists(_scratch["A.XML"]);
        File.WriteAllText(_scratch["A.XML"], "<other/>");
        if (isSame)
            AssertFails(HxErrorId.FileChanged, () => _document.Save(_scratch["A.XML"]));
        else
            Assert.True(_document.Save(_scratch["A.XML"]).Changed && _document.IsModified);
    }

    [Fact]
    public void The_name_of_a_lock_lasts_through_a_save()
    {
        string before = FileIdentity.LockNameOf(_path);
        _document.Save();
        Assert.Equal(before, FileIdentity.LockNameOf(_path));
        Assert.NotEqual(before, FileIdentity.LockNameOf(_scratch["b.xml"]));
    }

    [Fact]
    public void What_could_not_be_read_back_is_not_saved()
    {
        var document = HxDocument.Create("p:root");
        AssertFails(HxErrorId.InvalidXml, () => document.Save(_path));
        Assert.Equal("<r a='1'/>", File.ReadAllText(_path));

        document.Root.SetProperty("xmlns:p", "u");
        document.Save(_path);
        Assert.Equal(_path, document.Path);
    }

    [Theory]
    [InlineData("<r>&am<x/>p;</r>")]
    [InlineData("<r>1 <<x/>b>2</r>")]
    public void An_edit_that_gives_damage_a_new_meaning_is_not_saved(string xml)
    {
        var document = HxDocument.Load(_scratch.Write("a.xml", xml), Lenient);
        document.Root.GetChild("x").Remove();
        AssertFails(HxErrorId.InvalidXml, () => document.Save());
        Assert.Equal(xml, File.ReadAllText(_path));
    }
}
