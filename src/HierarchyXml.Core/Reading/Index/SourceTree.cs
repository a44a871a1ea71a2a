using System.Runtime.CompilerServices;
using HierarchyXml.Errors;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Reading;

/// <summary>UTF-8 source and the flat index of its elements. Entry 0 stands for the document, above the root.</summary>
internal sealed class SourceTree
{
    public byte[] Bytes;
    public int Length;
    public ElementEntry[] Entries = [];
    public int Count;

    /// <summary>Room for the model to keep an object for each entry.</summary>
    public object?[]?[]? Pages;

    private LineMap? _lines;

    public SourceTree(byte[] bytes, Dialect dialect, string? origin)
    {
        Bytes = bytes;
        Dialect = dialect;
        Origin = origin;
    }

    public Dialect Dialect { get; }

    /// <summary>The file that the source came from, for messages.</summary>
    public string? Origin { get; }

    public List<Scope> Scopes { get; set; } = [Scope.None];

    /// <summary>The ranges that are kept but are not nodes: the declaration, the DOCTYPE, and skipped damage.</summary>
    public List<Extent>? Opaque { get; set; }

    public List<Expansion>? Expansions { get; set; }

    /// <summary>The text as it was read, kept for saving if <see cref="Expansions"/> have changed <see cref="Bytes"/>.</summary>
    public byte[]? Unexpanded { get; set; }

    public Declaration? Declaration { get; set; }

    /// <summary>The number of roots, counted no further than two.</summary>
    public int RootCount { get; set; }

    /// <summary>If the file is cut off inside some markup, the offset at which that markup starts. Otherwise -1.</summary>
    public int CutOffAt { get; set; } = -1;

    /// <summary>Whether a changed declaration or a moved element may have made <see cref="Scopes"/> wrong.</summary>
    public bool ScopesAreStale { get; set; }

    /// <summary>Whether this is a stream's window, whose text is about to be overwritten.</summary>
    public bool IsWindow { get; set; }

    public LineMap Lines
    {
        get => _lines ??= new LineMap(this, Entries[0].ContentStart, default);
        set => _lines = value;
    }

    public Location Locate(int offset) => Lines.Find(offset).In(Origin);

    /// <summary>Starts the index, with room for a number of elements.</summary>
    public void Begin(int contentStart, int elements)
    {
        Entries = Framework.NewIndex<ElementEntry>(elements + 2);
        Entries[0] = new ElementEntry { ContentStart = contentStart };
        Count = 1;
    }

    public int Add(ElementEntry entry)
    {
        if (Count == Entries.Length)
            Array.Resize(ref Entries, Count * 2);
        Entries[Count] = entry;
        return Count++;
    }

    /// <summary>Makes room for more text after <see cref="Length"/>.</summary>
    public void Reserve(int bytes)
    {
        long needed = (long)Length + bytes;
        if (needed + Slice.Padding <= Bytes.Length)
            return;
        if (Length >= Limits.TreeBytes)
            throw Limits.TooLarge(Origin);

        var larger = Slice.NewPadded((int)Math.Max(needed, Math.Min(Length * 2L, Limits.TreeBytes)));
        Buffer.BlockCopy(Bytes, 0, larger.Buffer, 0, Length);
        Bytes = larger.Buffer;
    }

    public Slice NameAt(int index)
    {
        int start = Entries[index].Start + 1;
        return index == 0 ? Slice.Empty : new Slice(Bytes, start, AttributeSpan.SkipWord(Bytes, start, Length));
    }

    /// <summary>Whether an element's name in the source is the one given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNamed(int index, byte[] name)
    {
        // The first byte, and the one after the name, reject most others before any comparing.
        ref var entry = ref Entries[index];
        int end = entry.Start + 1 + name.Length;
        return end < entry.ContentStart
            && Bytes[entry.Start + 1] == name[0]
            && AttributeSpan.EndsWord(Bytes[end])
            && Search.Same(Bytes, entry.Start + 1, name, 0, name.Length);
    }

    /// <summary>Whether an element is written as <c>&lt;a/&gt;</c> in the source.</summary>
    public bool IsEmptyTag(int index) => Bytes[Entries[index].ContentStart - 2] == '/';

    /// <summary>Gives the first element of a name from an index on, or <paramref name="limit"/>.</summary>
    [MethodImpl(Framework.HotLoop)]
    public int FindNamed(int index, int limit, byte[] name)
    {
        while (index < limit && !IsNamed(index, name))
            index++;
        return index;
    }

    /// <summary>Copies one element into a tree of its own that remembers its position and inherited scope.</summary>
    public SourceTree Extract(int index)
    {
        var root = Entries[index];
        var text = new Slice(Bytes, root.Start, root.End).CopyPadded();
        var copy = new SourceTree(text.Buffer, Dialect, Origin)
        {
            Length = text.Length,
            RootCount = 1,
            Scopes = [Scopes[Entries[root.Parent].Scope]],
            Opaque = Extent.Move(Opaque, root.Start, root.End, 0),
            Expansions = Extent.Move(Expansions, root.Start, root.End, 0),
            CutOffAt = CutOffAt >= root.Start && CutOffAt < root.End ? CutOffAt - root.Start : -1,
        };
        copy.Begin(0, root.Next - index);
        copy.AppendEntries(Entries, Scopes, index, root.Next, -root.Start, parent: 0);
        copy.Entries[0] = new ElementEntry
        {
            ContentEnd = text.Length,
            End = text.Length,
            Next = copy.Count,
        };
        copy.Lines = new LineMap(copy, 0, Lines.Find(root.Start));
        return copy;
    }

    /// <summary>Adds a run of entries, one element and its descendants, whose text has moved by some bytes.</summary>
    public void AppendEntries(ElementEntry[] entries, List<Scope> scopes, int first, int limit, int bytes, int parent)
    {
        int places = Count - first;
        for (int i = first; i < limit; i++)
        {
            var entry = entries[i].Moved(bytes, places);
            if (i == first)
                entry.Parent = parent;

            var scope = scopes[entry.Scope];
            entry.Scope = Entries[entry.Parent].Scope;
            if (scope != Scopes[entry.Scope])
            {
                entry.Scope = Scopes.Count;
                Scopes.Add(scope);
            }

            Add(entry);
        }
    }
}
