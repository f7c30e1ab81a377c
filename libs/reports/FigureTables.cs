using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Homes' figures as rows of text, for pages and the terminal.</summary>
internal static class FigureTables
{
    private static readonly Cost[] Costs =
    [
        new("net energy", home => home.NetEnergyCostEur),
        new("battery wear", home => home.BatteryCostEur),
        new("capacity charge", home => home.CapacityChargeEur, Always: false),
        new("public charging", home => home.PublicChargeEur, Always: false),
        new("monthly fee and PV", home => home.FixedCostEur),
        new("energy left in the battery", home => home.StoredEnergyCostEur, Always: false),
        new("frequency reserve", home => -home.ReserveEur, Always: false),
    ];

    private static readonly Figure[] Amounts =
    [
        new("Capacity lost (%)", home => home.TotalLossPct),
        new("  calendar", home => home.CalendarLossPct),
        new("  cycling", home => home.CycleLossPct),
        new("Full cycles", home => home.EquivalentFullCycles, Decimals: 1),
        new("Discharged (kWh)", home => home.DischargedKwh, Decimals: 0, Always: false),
        new("  in hours", home => home.DischargingHours, Decimals: 0, Always: false),
        new("Import (kWh)", home => home.ImportKwh, Decimals: 0),
        new("Export (kWh)", home => home.ExportKwh, Decimals: 0),
        new("Missed pickups", home => home.MissedPickups, Decimals: 1),
        new("  short (kWh)", home => home.ShortfallKwh, Decimals: 1, Always: false),
        new("Trips charged on the road", home => home.PublicChargeTrips, Decimals: 1, Always: false),
        new("Unserved in outages (kWh)", home => home.UnservedKwh, Decimals: 1, Always: false),
        new("Would hold out an outage (h)", home => home.HoldOutHours, Decimals: 1, Always: false),
        new("  all of 4 hours (%)", home => 100 * home.RideThrough4hShare, Decimals: 0, Always: false),
        new("  all of 24 hours (%)", home => 100 * home.RideThrough24hShare, Decimals: 0, Always: false),
    ];

    /// <summary>What the final cost is the sum of.</summary>
    public static IEnumerable<(string Label, double Eur)> CostParts(HomeFigures home) =>
        Costs.Select(cost => (Capitalised(cost.Label), cost.EurOf(home)));

    /// <summary>
    /// A row for each figure, leaving out the rare ones that are zero in every column. A part of the row above is
    /// indented.
    /// </summary>
    public static IEnumerable<string[]> Rows(IReadOnlyList<HomeFigures> columns, Money money)
    {
        Figure[] figures =
        [
            new($"Final cost ({money.Unit})", home => money.Amount(home.FinalCostEur)),
            .. Costs.Select(cost => new Figure(
                $"  {cost.Label}",
                home => money.Amount(cost.EurOf(home)),
                Always: cost.Always
            )),
            .. Amounts,
        ];
        return figures
            .Where(figure => figure.Always || columns.Any(column => figure.Of(column) != 0))
            .Select(
                string[] (figure) =>
                    [figure.Label, .. columns.Select(column => Number(figure.Of(column), figure.Decimals))]
            );
    }

    public static Table Homes(RunResult result, Money money)
    {
        if (result.Homes == 1)
        {
            var strategy = StrategyLook.Of(result.Strategy).Label;
            return new("The home's figures", ["Figure", strategy], [.. Rows([result.Mean], money)], Numeric: true);
        }

        HomeFigures[] columns =
        [
            result.Mean,
            result.Percentiles["p5"],
            result.Percentiles["p50"],
            result.Percentiles["p95"],
        ];
        return new(
            "Each figure with its own percentiles",
            ["Per home", "mean", "5 %", "median", "95 %"],
            [.. Rows(columns, money)],
            Numeric: true
        );
    }

    public static Table Years(RunResult result) =>
        new(
            "Battery health by year: "
                + $"{Number(result.EndOfLife.Homes, 0)} of {Number(result.Homes, 0)} reach their end of life",
            ["Year", "Mean health (%)", "Lowest (%)"],
            [
                .. result.Years.Select(
                    string[] (year) => [$"{year.Year}", Number(year.MeanHealthPct), Number(year.LowestHealthPct)]
                ),
            ],
            Numeric: true
        );

    /// <param name="comparison">Where the runs are every strategy on the same homes.</param>
    public static Table Compared(LabelledRun[] runs, Comparison? comparison, Money money)
    {
        var results = Array.ConvertAll(runs, run => run.Result);
        var rows = Rows(Array.ConvertAll(results, result => result.Mean), money).ToList();
        void Add(string label, int decimals, Func<RunResult, double> figure) =>
            rows.Add([label, .. results.Select(result => Number(figure(result), decimals))]);

        var years = results.Min(result => result.Years.Length);
        if (years > 1)
        {
            Add($"Health after {years} years (%)", 2, result => result.Years[years - 1].MeanHealthPct);
        }

        if (results.Any(FeederFigureTables.AreTelling))
        {
            Add("Feeder peak in (kW)", 1, result => FeederPeaks.Of(result).PeakImportKw);
            Add("Feeder peak out (kW)", 1, result => FeederPeaks.Of(result).PeakExportKw);
            Add("Feeder overload (h)", 2, result => FeederPeaks.Of(result).OverloadHours);
        }

        if (comparison is not null)
        {
            if (results[0].Homes > 1)
            {
                Add("Worse off than uncontrolled (%)", 1, result =>
                    100 * comparison.WorseOffShare[Names.Of(result.Strategy)]
                );
            }

            Add($"Gain over unidirectional ({money.Unit})", 2, result =>
                money.Amount(comparison.GainEur[Names.Of(result.Strategy)])
            );
        }

        return new(
            "Side by side; a feeder's figure is the worst of any",
            ["Per home", .. runs.Select(run => run.Label)],
            [.. rows],
            Numeric: true
        );
    }

    public static Table Swept(Sweep sweep, bool withFeeders, Money money)
    {
        List<SweepColumn> columns =
        [
            .. sweep.Points[0].Settings.Keys.Select(key => new SweepColumn(key, point => Text(point.Settings[key]))),
            new($"Final cost ({money.Unit})", point => money.Cell(point.Mean.FinalCostEur)),
            new($"Gain ({money.Unit})", point => money.Cell(point.GainEur)),
            new("Capacity lost (%)", point => Number(point.Mean.TotalLossPct)),
            new("Full cycles", point => Number(point.Mean.EquivalentFullCycles, 1)),
            new("Missed pickups", point => Number(point.Mean.MissedPickups, 1)),
        ];
        if (withFeeders)
        {
            columns.Add(new("Feeder peak (kW)", point => Number(point.WorstFeeder.PeakKw(), 1)));
            columns.Add(new("Overload (h)", point => Number(point.WorstFeeder.OverloadHours)));
        }

        return new(
            "Figures are per home. The gain is over unidirectional charging at the same settings.",
            [.. columns.Select(column => column.Title)],
            [.. sweep.Points.Select(string[] (point) => [.. columns.Select(column => column.Cell(point))])],
            Numeric: true
        );
    }

    private sealed record Cost(string Label, Func<HomeFigures, double> EurOf, bool Always = true);

    private sealed record SweepColumn(string Title, Func<SweepPoint, string> Cell);

    private sealed record Figure(string Label, Func<HomeFigures, double> Of, int Decimals = 2, bool Always = true);
}
