using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Coordinator.Days;

/// <summary>Tells the optimizer a cohort's feeder limits for a day, and whether a baseline is due.</summary>
internal static class FeederOrders
{
    /// <param name="planned">The run's steps that the day's plans may see.</param>
    public static FeederOrder For(Run run, int phase, Range planned, double[][] baselineSoe, bool hasOutage)
    {
        var scenario = run.Phases[phase].Scenario;
        var feeder = scenario.Feeder;
        var hasNetwork = run.Inputs.Network is not null;

        // Homes are planned together wherever there are limits, and a network always has some.
        FeederLimits? InForce(double[] importKw, double[] exportKw) =>
            hasNetwork || importKw.Concat(exportKw).Any(double.IsFinite) ? new(importKw, exportKw) : null;

        var limits =
            feeder.Coordinated && (hasNetwork || FeederLimitTable.HasLimits(feeder))
                ? InForce(run.FeederLimitsOf(phase).ImportKw[planned], run.FeederLimitsOf(phase).ExportKw[planned])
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
        if (seesWindow || hasOutage || baselineSoe.Any(soe => soe.Length > 0))
        {
            baseline = new(feeder.Coordinated ? InForce(Usual(importKw), Usual(exportKw)) : null, baselineSoe);
        }

        var foresight = scenario.Forecast.Method == ForecastMethod.Perfect;
        return new(feeder.Homes, limits, foresight, baseline, chargerLimitKw);
    }
}
