using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HierarchyXml.Benchmarks;

// The arguments are a folder for the reports, then the files to load.
LoadBenchmarks.Paths = args.Skip(1).ToDictionary(path => Path.GetFileName(path));
var job = Job.Default.WithWarmupCount(2).WithIterationCount(7).WithToolchain(InProcessEmitToolchain.Instance);
var summary = BenchmarkRunner.Run<LoadBenchmarks>(
    DefaultConfig.Instance.AddJob(job).AddColumn(StatisticColumn.Median).WithArtifactsPath(args[0])
);
return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success) ? 0 : 1;
