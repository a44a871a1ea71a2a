namespace HierarchyXml.Model;

/// <summary>Steps through an element's descendants in document order, without recursion.</summary>
internal sealed class DescendantReader
{
    public ElementView Current;

    private readonly int _maxDepth;
    private ChildReader[] _levels = new ChildReader[8];
    private bool _hasEnded;

    public DescendantReader(in ElementView start, int maxDepth = int.MaxValue)
    {
        Current = start;
        _maxDepth = maxDepth;
    }

    /// <summary>How far below the start the current element is; 1 for a child.</summary>
    public int Depth { get; private set; }

    /// <summary>Gives an element and then each of its descendants.</summary>
    public static IEnumerable<ElementView> SelfAndDescendants(ElementView start)
    {
        yield return start;
        for (var reader = new DescendantReader(start); reader.Next();)
            yield return reader.Current;
    }

    public DescendantReader Clone()
    {
        var copy = (DescendantReader)MemberwiseClone();
        copy._levels = (ChildReader[])_levels.Clone();
        return copy;
    }

    public bool Next()
    {
        if (_hasEnded)
            return false;
        if (Depth < _maxDepth)
        {
            if (Depth == _levels.Length)
                Array.Resize(ref _levels, Depth * 2);
            _levels[Depth++] = Current.Children;
        }

        while (Depth > 0 && !_levels[Depth - 1].Next())
            Depth--;
        if (Depth > 0)
            Current = _levels[Depth - 1].Current;
        _hasEnded = Depth == 0;
        return !_hasEnded;
    }
}
