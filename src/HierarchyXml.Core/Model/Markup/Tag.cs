using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>An element's start and end tags opened for editing, with an object for each attribute.</summary>
internal sealed class Tag(HxElement owner, Slice name)
{
    private const int FewProperties = 12;

    private Dictionary<string, HxProperty>? _byName;

    public Slice Name { get; private set; } = name;

    /// <summary>The attributes in the tag, followed by the default attributes from the DTD.</summary>
    public List<HxProperty> Properties { get; } = [];

    /// <summary>The whitespace before the start tag's <c>&gt;</c> or <c>/&gt;</c>.</summary>
    public Slice Tail { get; set; } = Slice.Empty;

    /// <summary>Whether it is written as <c>&lt;a/&gt;</c> while it has no content.</summary>
    public bool IsEmptyTag { get; set; }

    /// <summary>The whitespace before the end tag's <c>&gt;</c>.</summary>
    public Slice EndTail { get; private set; } = Slice.Empty;

    /// <summary>Whether lenient reading found no end tag.</summary>
    public bool IsLeftOpen { get; set; }

    public AttributeList? Declared => owner.Owner.Dialect.FindAttributes(Name);

    /// <summary>The number of attributes that are written in the tag.</summary>
    public int WrittenCount
    {
        get
        {
            int count = Properties.Count;
            while (count > 0 && Properties[count - 1].IsDefault)
                count--;
            return count;
        }
    }

    /// <summary>The last attribute that is written in the tag, or null.</summary>
    public PropertyForm? LastForm => WrittenCount > 0 ? Properties[WrittenCount - 1].Form : null;

    public static Tag Open(HxElement owner)
    {
        var tree = owner.Tree!;
        var tag = new Tag(owner, tree.NameAt(owner.Index));
        if (owner.IsTop)
            return tag;

        var entry = tree.Entries[owner.Index];
        int at = tag.Name.End;
        for (; AttributeSpan.TryRead(tree.Bytes, at, entry.ContentStart, out var span, tree.Dialect.IsTemplate); at = span.End)
        {
            tag.Properties.Add(new HxProperty(owner, PropertyForm.Of(tree.Bytes, span)));
        }

        tag.Tail = new Slice(tree.Bytes, at, XmlChars.SkipSpace(tree.Bytes, at, entry.ContentStart));
        tag.IsEmptyTag = tree.Bytes[tag.Tail.End] == '/';
        tag.IsLeftOpen = !tag.IsEmptyTag && entry.End == entry.ContentEnd;
        if (entry.End > entry.ContentEnd)
            tag.EndTail = new Slice(tree.Bytes, entry.ContentEnd + 2 + tag.Name.Length, entry.End - 1);
        if (tree.Dialect.AttributeLists is not null)
            tag.MissingDefaults().ForEach(property => tag.Link(tag.Properties.Count, property));
        return tag;
    }

    /// <summary>Gives the first attribute of a name.</summary>
    public HxProperty? Find(string propertyName)
    {
        if (Properties.Count <= FewProperties)
        {
            foreach (var property in Properties)
            {
                if (property.Name == propertyName)
                    return property;
            }

            return null;
        }

        if (_byName is null)
        {
            _byName = [];
            for (int i = Properties.Count - 1; i >= 0; i--)
                _byName[Properties[i].Name!] = Properties[i];
        }

        return _byName.TryGetValue(propertyName, out var found) ? found : null;
    }

    public void Rename(Slice newName)
    {
        owner.Owner.ChangeNotifier?.Announce(HxEditKind.Name, owner, null, Name.ToString(), newName.ToString());
        owner.BeginChange();
        var old = Name;
        SetName(newName);
        Journal.OnUndo(() => SetName(old));
        RefreshDefaults();
    }

    /// <summary>Sets how the two tags end, which changes no data.</summary>
    public void SetEnds(bool isEmptyTag, Slice tail, Slice endTail)
    {
        if (IsEmptyTag == isEmptyTag && Tail.Is(tail) && EndTail.Is(endTail))
            return;
        owner.BeginChange();
        var old = (IsEmptyTag, Tail, EndTail);
        (IsEmptyTag, Tail, EndTail) = (isEmptyTag, tail, endTail);
        Journal.OnUndo(() => (IsEmptyTag, Tail, EndTail) = old);
    }

    /// <summary>Adds an attribute after those that are written in the tag.</summary>
    public void Add(HxProperty property)
    {
        if (!property.IsDefault)
            owner.Owner.ChangeNotifier?.Announce(HxEditKind.Property, owner, property.Name, null, property.Value);
        owner.BeginChange(property);
        int index = property.IsDefault ? Properties.Count : WrittenCount;
        Link(index, property);
        Journal.OnUndo(() => Unlink(index));
    }

    public void RemoveAt(int index)
    {
        var property = Properties[index];
        if (!property.IsDefault)
            owner.Owner.ChangeNotifier?.Announce(HxEditKind.Property, owner, property.Name, property.Value, null);
        owner.BeginChange(property);
        Unlink(index);
        Journal.OnUndo(() => Link(index, property));
    }

    /// <summary>Updates the default attributes from the DTD, after the element's name or attributes changed.</summary>
    public void RefreshDefaults()
    {
        while (Properties.Count > WrittenCount)
            RemoveAt(Properties.Count - 1);
        if (Declared is not null)
            MissingDefaults().ForEach(Add);
    }

    private List<HxProperty> MissingDefaults() =>
        (Declared?.Defaults ?? [])
            .FindAll(attribute => Find(attribute.Name) is null)
            .ConvertAll(attribute => new HxProperty(owner, PropertyForm.Plain(Slice.Of(attribute.Name), '"'))
            {
                Default = attribute.Value,
            });

    private void SetName(Slice newName)
    {
        Name = newName;
        owner.Container?.NoteChild(owner, isRenamed: true);
    }

    private void Link(int index, HxProperty property)
    {
        Properties.Insert(index, property);
        property.IsRemoved = false;
        if (_byName?.ContainsKey(property.Name!) == false)
            _byName.Add(property.Name!, property);
        else
            _byName = null;
        owner.ForgetProperties();
    }

    private void Unlink(int index)
    {
        Properties[index].IsRemoved = true;

        // Only lenient reading allows a second attribute of the same name, which would now be the first.
        if (owner.Owner.Dialect.Mode == HxReadMode.Lenient)
            _byName = null;
        _byName?.Remove(Properties[index].Name!);
        Properties.RemoveAt(index);
        owner.ForgetProperties();
    }
}
