namespace HierarchyXml.Reading;

/// <summary>A range of offsets in the source.</summary>
internal class Extent(int start, int end)
{
    public int Start { get; } = start;

    public int End { get; set; } = end;

    /// <summary>Gives the index of the first extent that ends after an offset. The list is in order.</summary>
    public static int FirstEndingAfter<T>(List<T> extents, int offset)
        where T : Extent
    {
        int low = 0;
        for (int high = extents.Count; low < high;)
        {
            int middle = (low + high) >>> 1;
            if (extents[middle].End > offset)
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }

    public static T? Containing<T>(List<T>? extents, int offset)
        where T : Extent
    {
        if (extents is null)
            return null;
        int index = FirstEndingAfter(extents, offset);
        return index < extents.Count && extents[index].Start <= offset ? extents[index] : null;
    }

    /// <summary>Gives the extents that overlap a range, moved so that its start lands on <paramref name="target"/>.</summary>
    public static List<T>? Move<T>(List<T>? extents, int start, int end, int target)
        where T : Extent
    {
        if (extents is null)
            return null;
        var moved = new List<T>();
        for (int i = FirstEndingAfter(extents, start); i < extents.Count && extents[i].Start < end; i++)
            moved.Add((T)extents[i].MovedBy(target - start));
        return moved;
    }

    protected virtual Extent MovedBy(int bytes) => new(Start + bytes, End + bytes);
}
