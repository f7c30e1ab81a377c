using Twin.Definitions;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.Results;

/// <summary>Finds a feeder's peak that comes from how its run starts or ends, when all the cars act at once.</summary>
internal static class RunEnds
{
    private const int EndHours = 12;

    /// <summary>A feeder that is held at its limit reaches it at the ends too.</summary>
    private const double ClearlyHigher = 1.01;

    /// <summary>Null where the peak lies within the run, or the run is too short to tell.</summary>
    public static string? Warning(Run run, FeederSeries feeder, int cars)
    {
        var period = run.Scenario.Period;
        var endSteps = EndHours * 60 / run.Timeline.StepMinutes;
        var first = period.WarmUpDays > 0 ? 0 : endSteps;
        var end = feeder.NetKw.Length - (period.OpenEnd ? 0 : endSteps);
        if (cars < 2 || end - first < 2 * endSteps)
        {
            return null;
        }

        var peakKw = feeder.NetKw.Max();
        if (peakKw <= ClearlyHigher * Math.Max(0, feeder.NetKw[first..end].Max()))
        {
            return null;
        }

        return Array.IndexOf(feeder.NetKw, peakKw) < first
            ? $"A feeder's peak falls in the run's first {EndHours} hours, when every car starts plugged in at "
                + "ev.initialSoe. Set period.warmUpDays, as the preset field does, for a peak that the start does not "
                + "make."
            : $"A feeder's peak falls in the run's last {EndHours} hours, when every car must reach its target at "
                + "once. Set period.openEnd, as the preset field does, for a peak that the end does not make.";
    }
}
