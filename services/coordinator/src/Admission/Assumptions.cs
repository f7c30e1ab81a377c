using Twin.Contracts;
using Twin.Definitions;
using Twin.Scenarios;

namespace Twin.Coordinator.Admission;

/// <summary>Tells users what a run assumes without their say, and which of their settings it does not use.</summary>
internal static class Assumptions
{
    private static readonly MobilitySettings Usual = new();

    /// <param name="given">The settings as the user gave them.</param>
    public static IEnumerable<string> Of(Run run, IEnumerable<Assignment> given)
    {
        if (!given.Any(setting => setting.Key == Presets.Key))
        {
            yield return "No preset is named, so this run starts from realistic, which flatters V2G: a car that plugs "
                + "in every night, a charger without overhead and a cheap pack. The preset field has them as measured.";
        }

        var homes = Enumerable.Range(0, run.Cohorts.Count).SelectMany(cohort => run.HomesOf(0, cohort).Setups).ToList();
        var isSampled = !run.Definition.Inputs.Any(input => input.Role == "trips");
        if (isSampled && homes.Exists(home => HasUnusedDailyTrip(home.Mobility)))
        {
            yield return "mobility.departure, mobility.arrival and mobility.km have no effect on the drivers of "
                + "mobility.model sessions. Set mobility.model to daily to use them.";
        }

        if (homes.Exists(home => home.Mobility.PlugInBoost > 0 && !(isSampled && IsSessions(home.Mobility))))
        {
            yield return "mobility.plugInBoost has an effect only on the sampled drivers of mobility.model sessions. "
                + "Others already plug in at every arrival.";
        }

        if (run.Inputs.TempC is null && homes.Exists(home => home.Ev.UseFollowsTemperature))
        {
            yield return "ev.useFollowsTemperature has no effect, as the run has no air temperature. "
                + "Give one, or set syntheticYear to ordinary.";
        }
    }

    private static bool IsSessions(MobilitySettings driver) => driver.Model == MobilityModel.Sessions;

    private static bool HasUnusedDailyTrip(MobilitySettings driver) =>
        IsSessions(driver)
        && (driver.Departure != Usual.Departure || driver.Arrival != Usual.Arrival || driver.Km != Usual.Km);
}
