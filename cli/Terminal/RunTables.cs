using System.Globalization;
using Twin.Coordinator.Results;
using Twin.Kernel;

namespace Twin.Cli.Terminal;

/// <summary>Results as people read them.</summary>
internal static class RunTables
{
    private static readonly Figure[] Figures =
    [
        new("Final cost (€)", home => home.FinalCostEur),
        new("  net energy", home => home.NetEnergyCostEur),
        new("  battery wear", home => home.BatteryCostEur),
        new("  capacity charge", home => home.CapacityChargeEur, Always: false),
        new("  public charging", home => home.PublicChargeEur, Always: false),
        new("  monthly fee and PV", home => home.FixedCostEur),
        new("Capacity lost (%)", home => home.TotalLossPct),
        new("  calendar", home => home.CalendarLossPct),
        new("  cycling", home => home.CycleLossPct),
        new("Full cycles", home => home.EquivalentFullCycles, Decimals: 1),
        new("Import (kWh)", home => home.ImportKwh, Decimals: 0),
        new("Export (kWh)", home => home.ExportKwh, Decimals: 0),
        new("Missed pickups", home => home.MissedPickups, Decimals: 1),
        new("  short (kWh)", home => home.ShortfallKwh, Decimals: 1, Always: false),
        new("Trips charged on the road", home => home.PublicChargeTrips, Decimals: 1, Always: false),
    ];

    public static string Number(double value, int decimals = 2) => (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public static void Warn(Output output, params IEnumerable<RunResult> results)
    {
        foreach (var warning in results.SelectMany(result => result.Warnings).Distinct())
        {
            output.Warn(warning);
        }
    }

    public static void Heading(Output output, RunResult result)
    {
        var name = result.Name is null ? "" : $"{result.Name}: ";
        output.Line($"{name}{Number(result.Homes, 0)} {(result.Homes == 1 ? "home" : "homes")}, {Number(result.Steps, 0)} steps of {result.StepMinutes} minutes from {result.Start}");
        if (result.Inputs.Where(input => input.Sha256 is null).Select(input => input.Role).ToList() is { Count: > 0 } synthetic)
        {
            output.Line($"Synthetic inputs, not measurements: {string.Join(", ", synthetic)}");
        }
    }

    /// <summary>A row for each figure, leaving out the rare ones that are zero in every column.</summary>
    public static IEnumerable<string[]> Rows(IReadOnlyList<HomeFigures> columns) => Figures
        .Where(figure => figure.Always || columns.Any(column => figure.Of(column) != 0))
        .Select(string[] (figure) => [figure.Label, .. columns.Select(column => Number(figure.Of(column), figure.Decimals))]);

    public static void Run(Output output, RunResult result)
    {
        Heading(output, result);
        if (result.Homes == 1)
        {
            output.Table(["", Names.Of(result.Strategy)], Rows([result.Mean]));
        }
        else
        {
            output.Table(["Per home", "mean", "5 %", "median", "95 %"], Rows([result.Mean, result.Percentiles["p5"], result.Percentiles["p50"], result.Percentiles["p95"]]));
        }

        if (HasFeederStory(result))
        {
            FeederTables.Print(output, result.Feeders);
        }

        if (result.Years.Length > 1 || result.EndOfLife.Homes > 0)
        {
            Years(output, result);
        }

        output.Line($"Run     {result.RunId}");
        output.Line($"Digest  {result.Digest}");
    }

    public static bool HasFeederStory(RunResult result) => result.Homes > 1 || FeederTables.IsLimited(result.Feeders[0]);

    private static void Years(Output output, RunResult result)
    {
        if (result.Years.Length > 0)
        {
            output.Table(["Year", "Mean health (%)", "Lowest (%)"], result.Years.Select(string[] (year) => [Number(year.Year, 0), Number(year.MeanHealthPct), Number(year.LowestHealthPct)]));
        }

        var half = result is { Homes: > 1, EndOfLife.Median: { } median } ? $", half of all by {median}" : "";
        output.Line(result.EndOfLife.First is { } first
            ? $"End of life: {result.EndOfLife.Homes} of {result.Homes} batteries, the first at {first}{half}."
            : "No battery reaches its end of life in this run.");
    }

    private sealed record Figure(string Label, Func<HomeFigures, double> Of, int Decimals = 2, bool Always = true);
}
