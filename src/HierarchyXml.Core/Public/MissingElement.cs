using System.Collections;
using HierarchyXml.Loading;

namespace HierarchyXml;

// PowerShell treats an empty IList as false, which is what makes `if ($element)` work.
internal sealed class MissingElement : HxElement, IList
{
    public static readonly MissingElement Instance = new(Loader.NewEmpty());

    private MissingElement(HxDocument empty)
        : base(empty, null, empty.Tree, 0)
    {
        // Every thread shares this object, so nothing about it may be left to be opened later.
        OpenTag();
        OpenContent();
        _ = Children;
        _ = Properties;
    }

    public override bool Exists => false;

    bool IList.IsFixedSize => true;

    bool IList.IsReadOnly => true;

    int ICollection.Count => 0;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    object? IList.this[int index]
    {
        get => throw new ArgumentOutOfRangeException(nameof(index));
        set => throw new NotSupportedException();
    }

    IEnumerator IEnumerable.GetEnumerator() => Array.Empty<object>().GetEnumerator();

    bool IList.Contains(object? value) => false;

    int IList.IndexOf(object? value) => -1;

    void ICollection.CopyTo(Array array, int index) { }

    int IList.Add(object? value) => throw new NotSupportedException();

    void IList.Clear() => throw new NotSupportedException();

    void IList.Insert(int index, object? value) => throw new NotSupportedException();

    void IList.Remove(object? value) => throw new NotSupportedException();

    void IList.RemoveAt(int index) => throw new NotSupportedException();
}
