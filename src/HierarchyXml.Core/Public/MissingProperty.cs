using System.Collections;
using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml;

// An empty IList for the same reason as the missing element. The two share no base that could hold these members.
internal sealed class MissingProperty() : HxProperty(HxElement.Missing, PropertyForm.Plain(Slice.Empty, '"')), IList
{
    public static readonly MissingProperty Instance = new();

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
