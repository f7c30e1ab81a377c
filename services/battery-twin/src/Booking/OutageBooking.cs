using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>
/// Books the steps of an outage. Their load is what was served, and the rest is stored as unserved. So the one-meter
/// rule still gives every flow, for any reader of the events, and none of them crosses the meter.
/// </summary>
internal static class OutageBooking
{
    private const double ToleranceKwh = 1e-6;

    public static double UnservedKwh(in StepFacts step) =>
        Island.UnservedKwh(step.LoadKwh, step.PvKwh, step.VehicleKwh, step.PvCurtailedKwh);

    /// <summary>
    /// A day's values, with what its house lacked. The series is there if the day has an outage, and whole, so that
    /// pinned steps leave no trace of an outage that a fork has added or removed after them.
    /// </summary>
    /// <param name="unservedKwh">After the pinned steps; null on a day without an outage.</param>
    public static NamedSeries[] WithUnserved(NamedSeries[] values, double[]? unservedKwh, int pinnedSteps)
    {
        var others = Array.FindAll(values, series => series.Name != StepValues.UnservedKwh.Name);
        if (unservedKwh is null)
        {
            return others;
        }

        var pinnedKwh = Enumerable.Range(0, pinnedSteps).Select(step => StepValues.UnservedKwh.At(values, step) ?? 0);
        var wholeDay = StepValues.UnservedKwh.Of([.. pinnedKwh, .. unservedKwh[pinnedSteps..]]);
        return [.. others.Append(wholeDay).OrderBy(series => series.Name, StringComparer.Ordinal)];
    }

    /// <summary>The limit that a step breaks, or null. Its load is the one that was served.</summary>
    public static FormattableString? BrokenBy(in StepFacts step, HomeSetup home, double hours)
    {
        var pvKwh = step.PvKwh - step.PvCurtailedKwh;
        var importKwh = step.LoadKwh + step.VehicleKwh - pvKwh;
        if (Math.Abs(importKwh) > ToleranceKwh)
        {
            return $"{Math.Abs(importKwh)} kWh crosses the meter in an outage";
        }

        var isIsland = step.PluggedIn && Island.CanForm(home.Ev);
        if (!isIsland && Math.Abs(step.VehicleKwh) + pvKwh > ToleranceKwh)
        {
            return $"the car or the roof works in an outage, without an island";
        }

        // An island discharges under any strategy, and at any power: the battery bears the overhead besides.
        var overheadKw = step.VehicleKwh < 0 ? 0 : home.Ev.OverheadKw;
        var islanded = home with
        {
            Strategy = Strategy.MinEnergyCost,
            Ev = home.Ev with { MinKw = 0, OverheadKw = overheadKw },
        };
        return Limits.BrokenBy(step, islanded, hours);
    }
}
