using System.Collections.Specialized;
using System.Runtime.CompilerServices;

namespace HierarchyXml.Tests;

internal static class Expect
{
    public static HxReadOptions Strict => new() { Mode = HxReadMode.Strict };

    public static HxReadOptions Lenient => new() { Mode = HxReadMode.Lenient };

    public static HxElement Root(string xml, HxReadOptions options = null) => HxDocument.Parse(xml, options).Root;

    public static HxDocument FromBytes(byte[] bytes, HxReadOptions options = null) =>
        HxDocument.Load(new MemoryStream(bytes), options);

    public static OrderedDictionary Table(params object[] pairs)
    {
        var table = new OrderedDictionary();
        for (int i = 0; i < pairs.Length; i += 2)
            table.Add(pairs[i], pairs[i + 1]);
        return table;
    }

    public static void AssertEdit(string input, Action<HxElement> edit, string output, HxReadOptions options = null)
    {
        var document = HxDocument.Parse(input, options);
        edit(document.Root);
        Assert.Equal(output, document.ToXml());
        Assert.Equal(input != output, document.IsModified);
        Assert.Empty(document.Root.Compare(Root(output, options), ordered: true));
    }

    public static HxException AssertRefused(string input, Action<HxElement> edit, HxErrorId id, HxReadOptions options = null)
    {
        var document = HxDocument.Parse(input, options);
        var error = AssertFails(id, () => edit(document.Root));
        Assert.Equal(input, document.ToXml());
        return error;
    }

    public static HxException AssertFails(HxErrorId id, Action action)
    {
        var error = Assert.Throws<HxException>(action);
        Assert.True(id == error.ErrorId, $"Expected {id}, not {error.ErrorId}: {error.Message}");
        return error;
    }

    [ModuleInitializer]
    internal static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
}
