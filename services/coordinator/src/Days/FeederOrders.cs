using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Coordinator.Days;

/// <summary>Tells the optimizer a cohort's feeder limits for a day, and whether a baseline is due.</summary>
internal static class FeederOrders
{
    /// <param name="planned">The run's steps that the day's plans may see.</param>
    public static FeederOrder For(Run run, int phase, Range planned, double[][] baselineSoe)
    {
        var scenario = run.Phases[phase].Scenario;
        var feeder = scenario.Feeder;
        var limits =
            feeder.Coordinated && FeederLimitTable.HasLimits(feeder)
                ? Finite(run.FeederLimitsOf(phase).ImportKw[planned], run.FeederLimitsOf(phase).ExportKw[planned])
                : null;
        var importKw = feeder.ImportLimitKw ?? double.PositiveInfinity;
        var exportKw = feeder.ExportLimitKw ?? double.PositiveInfinity;
        var chargerLimitKw = FeederLimitTable.ChargerLimitKw(feeder, run.Timeline, planned);
        var seesWindow =
            chargerLimitKw is not null
            || (
                limits is not null
                && (limits.ImportKw.ContainsAnyExcept(importKw) || limits.ExportKw.ContainsAnyExcept(exportKw))
            );
        double[] Usual(double kw) => [.. Enumerable.Repeat(kw, planned.End.Value - planned.Start.Value)];

        FeederBaseline? baseline = null;
        if (seesWindow || baselineSoe.Any(soe => soe.Length > 0))
        {
            baseline = new(feeder.Coordinated ? Finite(Usual(importKw), Usual(exportKw)) : null, baselineSoe);
        }

        return new(feeder.Homes, limits, scenario.Forecast.Method == ForecastMethod.Perfect, baseline, chargerLimitKw);
    }

    private static FeederLimits? Finite(double[] importKw, double[] exportKw) =>
        importKw.Concat(exportKw).Any(double.IsFinite) ? new(importKw, exportKw) : null;
}
