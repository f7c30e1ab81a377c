using System.Text.Json;
using Twin.Contracts;
using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>
/// How far a year's plans lie above one program over the whole year, with and without <c>planning.pastPickup</c>.
/// </summary>
internal sealed class WholeYearBenchmark : IBenchmark
{
    public string Name => "whole-year";

    public async Task RunAsync(Bench bench)
    {
        await YearAsync(bench, eurPerKwMonth: 0, leastSharePct: 50);
        await YearAsync(bench, eurPerKwMonth: 3.3, leastSharePct: 40);
    }

    private static async Task YearAsync(Bench bench, double eurPerKwMonth, double leastSharePct)
    {
        var preset = Presets.Realistic;
        var capacity = preset.Tariff.Capacity with { EurPerKwMonth = eurPerKwMonth };
        var scenario = preset with { Tariff = preset.Tariff with { Capacity = capacity } };
        var folder = bench.Scratch($"year-{eurPerKwMonth}");
        var stayByStayEur = await BillEurAsync(scenario, "--out", folder);
        var pastPickupEur = await BillEurAsync(scenario, "--set", "planning.pastPickup=true");
        var program = new WholeYearProgram(scenario, await InProcessTwin.RowsAsync(folder));
        var leastEur = program.SolveEur();

        bench.Report($"One program over the reference year, €{eurPerKwMonth} a kW", leastEur, "€");
        bench.Report("  plans lie above it by", stayByStayEur - leastEur, "€");
        bench.Report("  with planning.pastPickup by", pastPickupEur - leastEur, "€", atLeast: 0);
        var madeUp = (stayByStayEur - pastPickupEur) / (stayByStayEur - leastEur);
        bench.Report("  which makes up", 100 * madeUp, "%", atLeast: leastSharePct);
    }

    private static async Task<double> BillEurAsync(Scenario scenario, params string[] more)
    {
        string[] roles = ["prices", "load", "irradiance", "trips"];
        string[] settings =
        [
            $"preset={scenario.Preset}",
            "strategy=min-energy-cost",
            "forecast.method=perfect",
            "tariff.publishedAt=none",
            FormattableString.Invariant($"tariff.capacity.eurPerKwMonth={scenario.Tariff.Capacity.EurPerKwMonth}"),
        ];
        var printed = await InProcessTwin.RunAsync([
            "run",
            "--json",
            .. roles.SelectMany(role => (string[])[$"--{role}", Bench.Shared($"cases/year/{role}.csv")]),
            .. settings.SelectMany(setting => (string[])["--set", setting]),
            .. more,
        ]);
        var mean = JsonElement.Parse(printed).GetProperty("mean");
        return mean.GetProperty("netEnergyCostEur").GetDouble() + mean.GetProperty("capacityChargeEur").GetDouble();
    }
}
