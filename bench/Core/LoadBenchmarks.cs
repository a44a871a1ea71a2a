using System.Xml.Linq;
using BenchmarkDotNet.Attributes;

namespace HierarchyXml.Benchmarks;

[MemoryDiagnoser(displayGenColumns: false)]
public class LoadBenchmarks
{
    public static Dictionary<string, string> Paths { get; set; } = [];

    public static IEnumerable<string> Names => Paths.Keys;

    [ParamsSource(nameof(Names))]
    public string File { get; set; } = "";

    [Benchmark(Baseline = true)]
    public HxDocument Core() => HxDocument.Load(Paths[File]);

    [Benchmark]
    public XDocument LinqToXml()
    {
        using var reader = ReaderLoop.Open(Paths[File]);
        return XDocument.Load(reader);
    }

    /// <summary>Only reads through the file, and builds nothing.</summary>
    [Benchmark]
    public int XmlReader()
    {
        int nodes = 0;
        using var reader = ReaderLoop.Open(Paths[File]);
        while (reader.Read())
            nodes++;
        return nodes;
    }
}
