using System.Runtime.CompilerServices;
using System.Xml;
using HierarchyXml.Platform;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>Gives System.Xml the atomised names that it expects, without making a string for each node that it visits.</summary>
internal sealed class NameCache(XmlNameTable? table = null)
{
    private readonly Parts?[] _slots = new Parts?[256];

    public XmlNameTable Table { get; } = table ?? new NameTable();

    [MethodImpl(Framework.HotLoop)]
    public Parts Of(Slice name)
    {
        int hash = name.Length;
        for (int i = 0; i < name.Length; i++)
            hash = (hash * 31) + name[i];

        ref var slot = ref _slots[hash & (_slots.Length - 1)];
        return slot?.Bytes.Is(name) == true ? slot : slot = new Parts(name, name.ToString(), Table);
    }

    internal sealed class Parts(Slice bytes, string name, XmlNameTable table)
    {
        private Scope? _scope;
        private string _namespace = "";

        public Slice Bytes { get; } = bytes;

        public string Name { get; } = table.Add(name);

        public string Prefix { get; } = table.Add(QualifiedName.PrefixOf(name));

        public string LocalName { get; } = table.Add(QualifiedName.LocalOf(name));

        /// <summary>Gives the namespace of the prefix, or the default namespace if there is no prefix.</summary>
        public string NamespaceIn(Scope scope)
        {
            if (scope != _scope)
                (_scope, _namespace) = (scope, table.Add(scope.Find(Prefix) ?? ""));
            return _namespace;
        }
    }
}
