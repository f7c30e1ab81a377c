using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Twin.Cli.Running;
using Twin.PowerFlow;

namespace Twin.Benchmarks;

/// <summary>The IEEE European feeder's coordinated year, as a user waits for it.</summary>
internal sealed class NetworkYearBenchmark : IBenchmark
{
    public string Name => "network-year";

    public static string Master => Bench.Shared("cases/networks/ieee-european-lv/Master.dss");

    public static string[] Year =>
        [
            .. "run --json --set network.sourcePu=1 --set ev.chargerKw=7.4 --set pv.peakKw=5 --network".Split(' '),
            Master,
            .. PublishedTwin.FleetInputs,
        ];

    public async Task RunAsync(Bench bench)
    {
        var run = await PublishedTwin.RunAsync(Year);
        bench.Report("The IEEE feeder's coordinated year", run.Seconds, "s", atMost: 60);
        bench.Report("  processor time", run.ProcessorSeconds, "s");
        bench.Report("  violations", StreetBenchmark.OfFeeder(run.Printed, "voltageViolationHours"), "h", atMost: 0);
        bench.Report("  missed pickups", run.Mean("missedPickups"), "", atMost: 0);
    }
}

/// <summary>What keeping that feeder's voltages costs its homes: coordinated, and by one fixed limit for all.</summary>
internal sealed class NetworkPriceBenchmark : IBenchmark
{
    private const string Alone = "feeder.coordinated=false";
    private const double ResolutionKw = 0.125;

    public string Name => "network-price";

    public async Task RunAsync(Bench bench)
    {
        var alone = await YearAsync(bench, Alone);
        bench.Report("On the IEEE feeder, each home alone: violations", alone.ViolationHours, "h", atLeast: 1);
        Report(bench, alone, alone);

        var coordinated = await YearAsync(bench);
        bench.Report("Coordinated: violations", coordinated.ViolationHours, "h", atMost: 0);
        Report(bench, coordinated, alone);

        var limited = await BestFixedLimitsAsync(bench);
        bench.Report("  violations", limited.ViolationHours, "h", atMost: 0);
        Report(bench, limited, alone);
    }

    // The import limit answers for the lowest voltage and the export limit for the highest, so both are halved at once.
    private static async Task<NetworkYear> BestFixedLimitsAsync(Bench bench)
    {
        var importKw = 0.0;
        var exportKw = 0.0;
        for (var strideKw = 4.0; strideKw >= ResolutionKw; strideKw /= 2)
        {
            var tried = await LimitedAsync(bench, importKw + strideKw, exportKw + strideKw);
            importKw += tried.MinVolts >= 207 ? strideKw : 0;
            exportKw += tried.MaxVolts <= 253 ? strideKw : 0;
        }

        // Each limit also moves the other's voltage a little.
        var year = await LimitedAsync(bench, importKw, exportKw);
        while (year.ViolationHours > 0 && importKw > 0 && exportKw > 0)
        {
            importKw -= year.MinVolts < 207 ? ResolutionKw : 0;
            exportKw -= year.MaxVolts > 253 ? ResolutionKw : 0;
            year = await LimitedAsync(bench, importKw, exportKw);
        }

        bench.Report("The best fixed limits: import", importKw, "kW");
        bench.Report("  export", exportKw, "kW");
        return year;
    }

    private static Task<NetworkYear> LimitedAsync(Bench bench, double importKw, double exportKw) =>
        YearAsync(
            bench,
            Alone,
            string.Create(CultureInfo.InvariantCulture, $"grid.importLimitKw={importKw}"),
            string.Create(CultureInfo.InvariantCulture, $"grid.exportLimitKw={exportKw}")
        );

    private static async Task<NetworkYear> YearAsync(Bench bench, params string[] settings)
    {
        var folder = bench.Scratch("network");
        var changes = settings.SelectMany(setting => new[] { "--set", setting });
        var printed = await InProcessTwin.RunAsync([.. NetworkYearBenchmark.Year, .. changes, "--out", folder]);
        var homes = JsonElement.Parse(await InProcessTwin.RunAsync("homes", folder, "--json")).GetProperty("homes");
        Directory.Delete(folder, recursive: true);
        return new(printed, [.. homes.EnumerateArray().Select(home => home.GetProperty("finalCostEur").GetDouble())]);
    }

    private static void Report(Bench bench, NetworkYear year, NetworkYear alone)
    {
        var missed = JsonElement.Parse(year.Printed).GetProperty("mean").GetProperty("missedPickups").GetDouble();
        bench.Report("  lowest voltage", year.MinVolts, "V");
        bench.Report("  highest voltage", year.MaxVolts, "V");
        bench.Report("  missed pickups for each home", missed, "");
        bench.Report("  final cost for each home", year.HomesEur.Average(), "€");
        if (year == alone)
        {
            return;
        }

        double[] priceEur = [.. year.HomesEur.Zip(alone.HomesEur, (eur, aloneEur) => eur - aloneEur)];
        bench.Report("  price for each home", priceEur.Average(), "€");
        bench.Report("  least", priceEur.Min(), "€");
        bench.Report("  most", priceEur.Max(), "€");
        var thirds = HomesByImpedance().Chunk((priceEur.Length + 2) / 3);
        foreach (var (name, homes) in "nearest middle farthest".Split(' ').Zip(thirds))
        {
            bench.Report($"  the {name} third", homes.Average(home => priceEur[home]), "€");
        }
    }

    private static IEnumerable<int> HomesByImpedance()
    {
        var network = new ReducedNetwork(NetworkFiles.Read(NetworkYearBenchmark.Master, "network").Model, new());
        return Enumerable
            .Range(0, network.Homes)
            .OrderBy(home =>
                network.VoltageGaugesOf(home).Max(point => Complex.Abs(network.VoltsPerAmp[point, point]))
            );
    }

    private sealed record NetworkYear(string Printed, double[] HomesEur)
    {
        public double ViolationHours => StreetBenchmark.OfFeeder(Printed, "voltageViolationHours");

        public double MinVolts => StreetBenchmark.OfFeeder(Printed, "minVolts");

        public double MaxVolts => StreetBenchmark.OfFeeder(Printed, "maxVolts");
    }
}
