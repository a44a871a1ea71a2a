using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Storage;

namespace HierarchyXml.Streaming;

/// <summary>Moves a window over a file, and steps through the elements in it, for <see cref="HxReader"/>.</summary>
internal sealed class ElementStream : IDisposable
{
    private readonly InputFile _input;
    private readonly Window _window;

    // The index of the current element, which is 0 before the first and after the last, and of the one to go to next.
    private int _current;
    private int _next = 1;

    public ElementStream(InputFile input, HxReadOptions? options, int windowSize = Window.DefaultSize)
    {
        _input = input;
        try
        {
            _window = new Window(
                InputFile.AllowCutOff(input.Content, options?.Mode == HxReadMode.Lenient),
                options,
                input.Path,
                windowSize
            );
        }
        catch (Exception error)
        {
            input.Dispose();
            if (InputFile.IsReadFault(error))
                throw InputFile.Explain(error, input.Path);
            throw;
        }
    }

    public int Depth => DepthOf(Current.Index) - 1;

    public string Path
    {
        get
        {
            var names = new Stack<string>();
            for (var view = Current; !view.IsTop; view = view.Parent)
                names.Push(view.Name.ToString());
            return "/" + string.Join("/", names);
        }
    }

    public int Line => Tree.Locate(Tree.Entries[Current.Index].Start).Line;

    public IReadOnlyList<string> Warnings =>
        _input.Warning is { } first ? [first, .. _window.Diagnostics.Warnings] : _window.Diagnostics.Warnings;

    /// <summary>
    /// Called before each block is read, with the share of the file that is done. It may throw to stop the reading.
    /// </summary>
    public Action<double>? Pulse { get; set; }

    private SourceTree Tree => _window.Tree;

    public ElementView Current =>
        _current > 0
            ? new ElementView(Tree, _current)
            : throw new InvalidOperationException("The reader is not on an element; call Next first.");

    public bool Next() => NextNamed(null);

    public void Skip()
    {
        int index = ReadToEnd(isKept: false);
        _next = Tree.Entries[index].Next;
        _current = 0;
    }

    public HxElement ReadElement()
    {
        var element = Tree.ObjectAt(_current = ReadToEnd(isKept: true));
        Skip();
        return element;
    }

    public IEnumerable<HxElement> ReadElements(params HxFilter[] filters) =>
        Matches(new StreamPath(new Selector(filters), _input.Path));

    public void Dispose() => _input.Dispose();

    private IEnumerable<HxElement> Matches(StreamPath path)
    {
        while (NextMatch(path))
            yield return Tree.ObjectAt(_current);
        path.Finish();
    }

    // Skipping other names in the index is much cheaper than testing each element.
    private bool NextNamed(byte[]? name)
    {
        _current = 0;
        while ((_next = name is null ? _next : Tree.FindNamed(_next, Tree.Count, name)) >= Tree.Count)
        {
            if (_window.HasEnded)
                return false;
            _next = Advance(keep: 0);
        }

        _current = _next++;
        return true;
    }

    private bool NextMatch(StreamPath path)
    {
        byte[]? name = path.Name;
        while (NextNamed(name))
        {
            var view = new ElementView(Tree, _current);
            if (!path.LeadsTo(view))
                continue;

            // The start tag is often enough to decide, and then an element of any size costs no memory.
            bool isRoot = Tree.Entries[_current].Parent == 0;
            if (Tree.Entries[_current].End == 0 || isRoot)
            {
                bool? byTag = path.Filter?.MatchesStartTag(view);
                if (
                    byTag == false
                    || (isRoot && byTag is null && !path.NamesItsTarget && Tree.Dialect.Mode != HxReadMode.Lenient)
                )
                {
                    continue;
                }

                _current = ReadToEnd(isKept: true);
                _next = _current + 1;
                view = new ElementView(Tree, _current);
            }

            if (path.Filter?.Matches(view) != false)
                return true;
        }

        return false;
    }

    /// <summary>Reads up to the current element's end tag, and gives its index then.</summary>
    private int ReadToEnd(bool isKept)
    {
        int index = Current.Index;
        while (Tree.Entries[index].End == 0)
        {
            int depth = DepthOf(index);
            Advance(isKept ? index : 0);
            index = depth;
        }

        return index;
    }

    private int Advance(int keep)
    {
        Pulse?.Invoke(_input.Progress);
        try
        {
            return _window.Advance(keep);
        }
        catch (Exception error) when (InputFile.IsReadFault(error))
        {
            throw InputFile.Explain(error, _input.Path);
        }
    }

    private int DepthOf(int index)
    {
        int depth = 0;
        for (; index > 0; index = Tree.Entries[index].Parent)
            depth++;
        return depth;
    }
}
