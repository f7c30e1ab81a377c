using NodaTime;
using Twin.Kernel;

namespace Twin.Household;

/// <summary>
/// The weather that all generated homes of a run share: southern Sweden's seasons, with cold and mild spells.
/// </summary>
internal static class Climate
{
    private const double YearDays = 365.2425;
    private const double MeanC = 8,
        SeasonC = 9,
        SpellC = 6,
        DayNightC = 2.5;
    private const int SpellDays = 3;

    /// <summary>Above this, people and appliances keep a house warm.</summary>
    private const double HeatingLimitC = 17;

    /// <summary>No home has this number, so the weather's draws are its own.</summary>
    private const int Everyone = -1;

    public static double Darkness(int day) => Math.Cos(Math.Tau * (day + 10) / YearDays);

    /// <summary>Kelvin below the heating limit, for each hour of the window's UTC days.</summary>
    public static double[] HeatingDegrees(long seed, LoadWindow window)
    {
        var degrees = new double[(window.LastUtcDay - window.FirstUtcDay + 1) * 24];
        for (var day = window.FirstUtcDay; day <= window.LastUtcDay; day++)
        {
            var today = DailyC(seed, day);
            var tomorrow = DailyC(seed, day + 1);
            var offsetHours =
                window.Zone.GetUtcOffset(NodaConstants.UnixEpoch.Plus(Duration.FromDays(day))).Seconds / 3600.0;
            for (var hour = 0; hour < 24; hour++)
            {
                var airC =
                    double.Lerp(today, tomorrow, hour / 24.0)
                    + (DayNightC * Math.Cos(Math.Tau * (hour + offsetHours - 15) / 24));
                degrees[((day - window.FirstUtcDay) * 24) + hour] = Math.Max(0, HeatingLimitC - airC);
            }
        }

        return degrees;
    }

    private static double DailyC(long seed, int day)
    {
        var place = (double)day / SpellDays;
        var spell = (int)Math.Floor(place);
        var winter = Math.Cos(Math.Tau * (day - 25) / YearDays);
        var anomaly = double.Lerp(Spell(seed, spell), Spell(seed, spell + 1), place - spell);
        return MeanC - (SeasonC * winter) + (SpellC * (1.3 + (0.4 * winter)) * anomaly);
    }

    /// <summary>Between −1 and 1, and seldom near either.</summary>
    private static double Spell(long seed, int spell)
    {
        var draws = new Draws(seed, Everyone, spell, "weather");
        return draws.Uniform() - draws.Uniform();
    }
}
