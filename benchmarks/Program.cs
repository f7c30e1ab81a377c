using Twin.Benchmarks;
using Twin.Cli.Terminal;

var all = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var output = Output.ToConsole();
if (args.FirstOrDefault(name => all.All(benchmark => benchmark.Name != name)) is { } unknown)
{
    output.Note(
        $"There is no benchmark '{unknown}'. "
            + $"Name any of {string.Join(", ", all.Select(benchmark => benchmark.Name))}, or none for all."
    );
    return 2;
}

using var bench = new Bench();
foreach (var benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    await benchmark.RunAsync(bench);
}

output.Table(["Figure", "Measured", "Target"], bench.Figures);
return bench.Missed ? 1 : 0;
