using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

internal static class PropertyEdit
{
    public static void Set(HxElement element, string name, string value)
    {
        if (Put(element, name, value))
            CheckPrefix(element, name);
    }

    /// <summary>Sets all before checking any prefix, so that a declaration may come after its use.</summary>
    public static void SetAll(HxElement element, List<Entry> entries)
    {
        var added = new List<string>();
        foreach (var entry in entries)
        {
            if (Put(element, entry.Name, XmlForm.Of(entry.Value, element)))
                added.Add(entry.Name);
        }

        foreach (string name in added)
            CheckPrefix(element, name);
    }

    /// <summary>Sets an attribute that comes from another document, declaring its prefix if that is new here.</summary>
    public static void Import(HxElement element, string name, string namespaceUri, string value)
    {
        string prefix = QualifiedName.PrefixOf(name);
        if (prefix.Length > 0 && element.Scope.Find(prefix) is null)
            Set(element, QualifiedName.DeclarationOf(prefix), namespaceUri);
        Set(element, name, value);
    }

    public static void SetValue(HxProperty property, string value)
    {
        var element = property.Element;
        if (property.Value == value)
            return;
        if (property.IsRemoved)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The attribute has been removed from its element. To add it again, use Set-HxProperty."
            );
        }

        CheckValue(element, property.Name!, value);
        element.Owner.Secrets?.NoteReplacement(property.Value!, value);

        if (property.IsDefault)
        {
            Write(property, value);
        }
        else if (property.ValueOf(property.FirstForm) == value)
        {
            property.Rewrite(property.FirstForm.WithLead(property.Form.Lead));
        }
        else
        {
            property.Rewrite(Format(property.Form.Quote == 0 ? property.Form.WithQuote('"') : property.Form, value, element));
        }
    }

    /// <summary>Writes into the tag an attribute that so far had only its default from the DTD.</summary>
    public static void Write(HxProperty property, string value)
    {
        var tag = property.Element.Tag!;
        tag.RemoveAt(tag.Properties.LastIndexOf(property));
        property.Rewrite(NewForm(property.Element, property.Form.Name, value));
        tag.Add(property);
    }

    /// <summary>
    /// Removes attributes of one element. Prefixes are checked at the end, so a declaration may go together with its uses.
    /// </summary>
    public static void RemoveAll(IReadOnlyList<HxProperty> properties)
    {
        Dictionary<string, string?>? inherited = null;
        for (int i = properties.Count - 1; i >= 0; i--)
            Unlink(properties[i]);
        foreach (var property in properties)
        {
            if (QualifiedName.DeclaredBy(property.Name!) is not { Length: > 0 } prefix)
                continue;
            if ((inherited ??= Namespaces.Inherited(property.Element)).TryGetValue(prefix, out string? uri) && uri is null)
            {
                throw property.Element.Error(
                    HxErrorId.InvalidName,
                    $"The prefix '{prefix}' is still used, so its declaration cannot be removed. "
                        + "Remove or rename what uses it first."
                );
            }

            RemovedPrefix.Check(property.Element, prefix);
        }
    }

    /// <summary>
    /// Reorders some attributes. Each position keeps the whitespace before it, and the other attributes stay where they are.
    /// </summary>
    public static void Arrange(HxElement element, List<HxProperty> order)
    {
        var tag = element.Tag!;
        var written = tag.Properties.GetRange(0, tag.WrittenCount);
        var ordered = new HashSet<HxProperty>(order);
        int next = 0;
        var arranged = written.ConvertAll(property => ordered.Contains(property) ? order[next++] : property);
        if (arranged.SequenceEqual(written))
            return;

        using var noChangeOfData = element.Owner.ChangeNotifier?.Silence();
        var leads = written.ConvertAll(property => property.Form.Lead);
        for (int i = written.Count - 1; i >= 0; i--)
            tag.RemoveAt(i);
        for (int i = 0; i < arranged.Count; i++)
        {
            arranged[i].Rewrite(arranged[i].Form.WithLead(leads[i]));
            tag.Add(arranged[i]);
        }
    }

    public static PropertyForm Format(PropertyForm form, string value, HxElement element)
    {
        // Only a template can leave a line end in it.
        var escaped = Slice.Of(Escaping.ForProperty(value, form.Quote, element.Owner.Dialect));
        return form.WithValue(escaped.HasLineEnd() ? NodeImport.WithLineEnds(escaped, element.Owner) : escaped);
    }

    /// <summary>Removes an attribute without asking whether anything needs it.</summary>
    public static void Unlink(HxProperty property)
    {
        // What the DTD gives by default is not in the file, so there is nothing to remove.
        if (property.IsDefault)
            return;

        var tag = property.Element.Tag!;
        int index = tag.Properties[0] == property ? 0 : tag.Properties.LastIndexOf(property);
        var lead = property.Form.Lead;
        if (
            index + 1 < tag.WrittenCount
            && tag.Properties[index + 1] is var next
            && (next.Form.Lead.HasLineEnd() ? index == 0 && !lead.HasLineEnd() : lead.HasLineEnd() || next.Form.Lead.IsEmpty)
        )
        {
            // The next attribute takes this one's place at the start of its line, or beside the element's name.
            next.Rewrite(next.Form.WithLead(lead));
        }

        tag.RemoveAt(index);
        if (tag.Declared is not null)
            tag.RefreshDefaults();
    }

    /// <summary>Sets an attribute without checking its prefix, and gives whether it is new.</summary>
    public static bool Put(HxElement element, string name, string value)
    {
        var tag = element.OpenTag();
        if (name is not null && tag.Find(name) is { } property)
        {
            SetValue(property, value);
            return false;
        }

        var bytes = QualifiedName.Check(name);
        ElementEdit.RefuseNamelessRoot(element);
        CheckValue(element, name!, value);
        var added = new HxProperty(element, NewForm(element, bytes, value));
        SectionGuard.CheckAttribute(element, added);
        tag.Add(added);
        return true;
    }

    private static PropertyForm NewForm(HxElement element, Slice name, string value)
    {
        var form = element.Tag!.LastForm is { Quote: not '\0' } last
            ? new PropertyForm(last.Lead.HasLineEnd() ? last.Lead : Slice.Of(" "), name, last.Open, default, last.Close)
            : PropertyForm.Plain(name, SiblingFormatting.QuoteFor(element));
        return Format(form, value, element);
    }

    private static void CheckValue(HxElement element, string name, string value)
    {
        string? fault = QualifiedName.DeclaredBy(name) is { } prefix
            ? QualifiedName.FaultOfDeclaration(prefix, value, element.Owner.Dialect.IsXml11)
            : null;
        if (element.Tag!.Declared?.IsTokens(name) == true && ValueDecoder.CollapseSpaces(value) != value)
        {
            fault =
                "The DTD gives this attribute a type that cannot have leading, trailing or doubled spaces. "
                    + "Remove them from the value.";
        }

        if (fault is not null)
            throw element.Error(HxErrorId.InvalidValue, fault);
    }

    private static void CheckPrefix(HxElement element, string name)
    {
        if (name.IndexOf(':') >= 0 && QualifiedName.DeclaredBy(name) is null)
            CheckPrefixed(element, element.Tag!.Find(name)!);
    }

    private static void CheckPrefixed(HxElement element, HxProperty added)
    {
        Namespaces.CheckDeclared(element, added.Name!);
        string uri = added.NamespaceUri!;
        var twin = element
            .Scope.InForce()
            .Where(pair => pair.Value == uri && pair.Key.Length > 0)
            .Select(pair => element.Tag!.Find(pair.Key + ":" + added.LocalName))
            .FirstOrDefault(other => other is not null && other != added);
        if (twin is not null)
        {
            throw element.Error(
                HxErrorId.InvalidName,
                $"'{added.Name}' would repeat '{twin.Name}', because both prefixes have the same namespace. "
                    + $"Set '{twin.Name}' instead."
            );
        }
    }
}
