using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Objects;

/// <summary>Gathers records as the rows of one table, which has a column for each value that any of them holds.</summary>
internal sealed class FlatTable
{
    private readonly Place _record = new(null, "", isAttribute: false);
    private readonly List<Place> _columns = [];
    private readonly List<List<(int Column, string Value)>> _rows = [];

    public void Add(HxNode record)
    {
        var row = new List<(int, string)>();
        _rows.Add(row);
        if (record is not HxElement element)
        {
            Put(row, _record.Below(record.Name!, 1, isAttribute: record is HxProperty), record.Value!);
            return;
        }

        // The place of each element that is open, and how many children of each name it has had.
        List<(Place Place, Dictionary<string, int> Counts)> open = [(_record, [])];
        AddValues(row, element.View, _record);
        for (var reader = new DescendantReader(element.View); reader.Next();)
        {
            Interruption.Check();
            open.RemoveRange(reader.Depth, open.Count - reader.Depth);
            var (parent, counts) = open[reader.Depth - 1];
            string name = reader.Current.Name.ToString();
            counts[name] = counts.TryGetValue(name, out int before) ? before + 1 : 1;
            var place = parent.Below(name, counts[name], isAttribute: false);
            AddValues(row, reader.Current, place);
            open.Add((place, []));
        }
    }

    /// <summary>
    /// Gives each row with every column, under names that differ by more than case. What a record lacks is null.
    /// </summary>
    public IEnumerable<List<Entry>> Rows(Func<string, bool> isReserved)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string[] names = new string[_columns.Count];
        foreach (var column in _columns.OrderBy(column => column.IsAttribute))
        {
            string wanted = column.Name(marksAttribute: taken.Contains(column.Name(marksAttribute: false)));
            string name = wanted;
            for (int copy = 2; isReserved(name) || !taken.Add(name); copy++)
                name = wanted + "_" + XmlForm.Format(copy);
            names[column.Column] = name;
        }

        foreach (var cells in _rows)
        {
            var row = names.Select(name => new Entry(name, null)).ToList();
            cells.ForEach(cell => row[cell.Column] = new Entry(names[cell.Column], cell.Value));
            yield return row;
        }
    }

    private void AddValues(List<(int, string)> row, in ElementView element, Place place)
    {
        int start = row.Count;
        for (var attribute = element.Properties; attribute.Next();)
        {
            if (attribute.Name.ToString() is var name && QualifiedName.DeclaredBy(name) is null)
                Put(row, place.Below(name, 1, isAttribute: true), attribute.Value);
        }

        string text = ElementText.Value(element);
        if (text.Length > 0 || (row.Count == start && place != _record && !element.HasChildren))
            Put(row, place, text);
    }

    private void Put(List<(int, string)> row, Place place, string value)
    {
        if (place.Column < 0)
        {
            place.Column = _columns.Count;
            _columns.Add(place);
        }

        row.Add((place.Column, value));
    }

    /// <summary>An attribute or a descendant that some record has.</summary>
    private sealed class Place(Place? parent, string step, bool isAttribute)
    {
        private readonly Dictionary<(string, int, bool), Place> _below = [];

        public int Column { get; set; } = -1;

        public bool IsAttribute => isAttribute;

        private Place? Parent => parent;

        private string Step => step;

        // No XML name starts with a digit, so port.2 can only be the second port.
        public Place Below(string name, int position, bool isAttribute)
        {
            if (!_below.TryGetValue((name, position, isAttribute), out var place))
            {
                place = new Place(this, position == 1 ? name : name + "." + XmlForm.Format(position), isAttribute);
                _below.Add((name, position, isAttribute), place);
            }

            return place;
        }

        public string Name(bool marksAttribute)
        {
            var steps = new Stack<string>();
            steps.Push(parent is null ? ObjectMapper.TextName : isAttribute && marksAttribute ? "@" + step : step);
            for (var above = parent; above?.Parent is not null; above = above.Parent)
                steps.Push(above.Step);
            return string.Join(".", steps);
        }
    }
}
