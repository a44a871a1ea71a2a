using HierarchyXml.Tests;
using SharpFuzz;

// Under afl-fuzz the input comes on standard input. Given files, it replays them.
if (args.Length == 0)
    Fuzzer.OutOfProcess.Run(Check);
foreach (string path in args)
{
    using var file = File.OpenRead(path);
    Check(file);
}

static void Check(Stream input)
{
    var copy = new MemoryStream();
    input.CopyTo(copy);
    Readings.CheckAgreement(copy.ToArray(), windowSize: 4 + (int)(copy.Length % 29));
}
