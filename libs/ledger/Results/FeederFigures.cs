using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.Results;

/// <summary>A feeder's run in figures, on its net flow.</summary>
/// <param name="OverloadKwh">The energy beyond the limits, in either direction.</param>
/// <param name="CoincidenceFactor">The feeder's peak import over the sum of its homes' own peaks.</param>
/// <param name="LoadDurationKw">The flow that is reached or passed in 0, 5, 10 … 100 % of the steps.</param>
/// <param name="MeanUpKw">How much more the cars could have drawn, on average.</param>
/// <param name="MeanDownKw">How much less the cars could have drawn, on average, without missing a pickup.</param>
/// <param name="LimitShortfallKwh">The part of its homes' shortfall at pickup that the limits caused.</param>
/// <param name="Calls">One for each window within the run, in order of time.</param>
internal sealed record FeederFigures(
    int Homes,
    double PeakImportKw,
    double PeakExportKw,
    double OverloadHours,
    double OverloadKwh,
    double CoincidenceFactor,
    double[] LoadDurationKw,
    double MeanUpKw,
    double MeanDownKw,
    double LimitShortfallKwh,
    CallFigures[] Calls
)
{
    // A flow that is planned to meet its limit may pass it by rounding.
    private const double ToleranceKw = 1e-6;

    /// <summary>In order of time.</summary>
    public OutageFigures[] Outages { get; init; } = [];

    /// <summary>At any home, in any step. This and the figures after it are null without a network.</summary>
    public double? MinVolts { get; init; }

    public double? MaxVolts { get; init; }

    /// <summary>
    /// The length of the steps in which a home's voltage passes a limit, or the flow has no solution.
    /// </summary>
    public double? VoltageViolationHours { get; init; }

    /// <summary>The length of the steps in which a cable passes its rating.</summary>
    public double? CableOverloadHours { get; init; }

    /// <summary>The length of the steps in which a transformer passes its rated current on a phase.</summary>
    public double? TransformerOverloadHours { get; init; }

    /// <summary>The length of the steps whose loads the network cannot carry at all.</summary>
    public double? UnsolvedHours { get; init; }

    /// <summary>In lines and transformers.</summary>
    public double? LossesKwh { get; init; }

    /// <summary>Of the worst transformer, like the next two; null where the network has none.</summary>
    public double? PeakTransformerLoadingPct { get; init; }

    public double? PeakHotSpotC { get; init; }

    /// <summary>In hours at the hot spot that it is designed for.</summary>
    public double? LossOfLifeHours { get; init; }

    public WeakestHome? WeakestHome { get; init; }

    public WeakestCable? WeakestCable { get; init; }

    /// <summary>How far a net flow lies beyond a step's limits, in either direction.</summary>
    public static double ExcessKw(FeederLimits limits, int step, double netKw)
    {
        var beyondKw = Math.Max(netKw - limits.ImportKw[step], -netKw - limits.ExportKw[step]);
        return beyondKw > ToleranceKw ? beyondKw : 0;
    }

    public static FeederFigures Of(Run run, FeederSeries series, FeederLimits limits, IReadOnlyList<HomeAccount> homes)
    {
        var hours = run.Timeline.StepHours;
        var overloadsKw = series.NetKw.Select((kw, step) => ExcessKw(limits, step, kw)).Where(kw => kw > 0).ToList();
        double[] rising = [.. series.NetKw];
        Array.Sort(rising);
        var peakKw = Math.Max(rising[^1], 0);
        var ownPeaksKw = homes.Sum(home => home.Totals.PeakImportKw);
        return new(
            homes.Count,
            peakKw,
            Math.Max(-rising[0], 0),
            overloadsKw.Count * hours,
            overloadsKw.Sum() * hours,
            ownPeaksKw > 0 ? peakKw / ownPeaksKw : 0,
            [.. Enumerable.Range(0, 21).Select(point => Percentile.Of(rising, 100 - (5 * point)))],
            series.Flexibility.UpKw.Average(),
            series.Flexibility.DownKw.Average(),
            series.Flexibility.DeniedKwh.Sum(),
            CallFigures.Of(run, series, limits)
        )
        {
            Outages = OutageFigures.Of(run, series),
        };
    }
}
