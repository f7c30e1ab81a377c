using System.Globalization;
using System.Text;
using Twin.Contracts;
using Twin.Inputs;
using Twin.Inputs.Series;
using Twin.Kernel;

namespace Twin.Benchmarks;

/// <summary>Reading costs the same for each row, whether a file holds one year of quarter-hours or ten.</summary>
internal sealed class ReaderBenchmark : IBenchmark
{
    private const int RowsPerYear = 35_040;

    public string Name => "readers";

    public Task RunAsync(Bench bench)
    {
        var clock = new WallClock(Clocks.Zone("Europe/Oslo"));
        string Local(long time) =>
            DateTime
                .UnixEpoch.AddSeconds(clock.ToLocal(time))
                .ToString("dd.MM.yyyy HH:mm", CultureInfo.InvariantCulture);
        Measure(bench, "plain CSV", "time,load_kwh", (time, wh) => $"{Words.Time(time)},0.{wh:000}");
        Measure(bench, "meter export in local time", "Fra;Til;KWH 15 Forbruk;Kvalitet", (time, wh) =>
            $"{Local(time)};{Local(time + 900)};0,{wh:000};Avlest"
        );
        return Task.CompletedTask;
    }

    private static void Measure(Bench bench, string kind, string header, Func<long, int, string> row)
    {
        InputFile File(int years) =>
            new(
                kind,
                Encoding.UTF8.GetBytes(
                    string.Join(
                        '\n',
                        Enumerable
                            .Range(0, years * RowsPerYear)
                            .Select(index => row(1_420_070_400 + (900L * index), index * 37 % 1000))
                            .Prepend(header)
                    )
                )
            );
        var year = File(1);
        var decade = File(10);
        var ten = Cost(decade, times: 1);
        var one = Cost(year, times: 10);
        bench.Report($"Read ten years of quarter-hours, {kind}", ten.Seconds, "s CPU");
        bench.Report("  time against ten one-year files", ten.Seconds / one.Seconds, "×", atMost: 2);
        bench.Report("  allocation against ten one-year files", ten.Bytes / one.Bytes, "×", atMost: 1.5);
        bench.Report("  allocation against the file's size", ten.Bytes / decade.Content.Length, "×");
    }

    private static (double Seconds, double Bytes) Cost(InputFile file, int times) =>
        Enumerable
            .Range(0, 5)
            .Min(_ =>
            {
                GC.Collect();
                var cpu = Environment.CpuUsage.TotalTime;
                var allocated = GC.GetAllocatedBytesForCurrentThread();
                for (var time = 0; time < times; time++)
                {
                    SeriesReader.Read(new(file, Role.Load, Clocks.Zone("Europe/Oslo"), Spelling.Fields));
                }

                return (
                    (Environment.CpuUsage.TotalTime - cpu).TotalSeconds,
                    (double)(GC.GetAllocatedBytesForCurrentThread() - allocated)
                );
            });
}
