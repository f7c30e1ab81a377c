using Twin.Kernel;

namespace Twin.Mobility.Sessions;

/// <summary>
/// A driver's outings, a page of four weeks at a time. The driver plugs in out of habit, or because the next trip
/// would take too much of the battery. That needs the days before, so each page ends with a plug-in: a page is then a
/// function of its number alone, and any day of any run finds the same outings.
/// </summary>
internal sealed class Diary(SessionModel model, Driver driver, double capacityKwh)
{
    public const int PageDays = 28;

    /// <summary>The consumption that turns the measured energy into distance, whatever a run's car uses.</summary>
    public const double KmPerKwh = 5.9;

    /// <summary>The most of the battery that is used between two plug-ins, which leaves room for a cold day.</summary>
    private const double UsedShare = 0.62;

    // Sessions do not show these, so they are assumed.
    private const double KmChargedAnHour = 40;
    private const double DayToDaySpread = 0.6;
    private const double UsualRankWidth = 0.15;
    private const int LongestAbsenceDays = 21;

    private readonly Traits _traits = Traits.Of(model, driver.Seed, driver.Home, capacityKwh);
    private readonly double _rangeKm = UsedShare * capacityKwh * KmPerKwh;

    /// <summary>
    /// Drivers turn their pages on different dates, or a street would plug in together every four weeks.
    /// </summary>
    private readonly int _firstDate = (int)(driver.Draws(0, "first page").Uniform() * PageDays);

    public int PageOf(int date) => (int)Math.Floor((double)(date - _firstDate) / PageDays);

    public List<Outing> Page(int page)
    {
        var first = _firstDate + (page * PageDays);
        var draws = driver.Draws(page, "absence");
        var isAbsent = draws.Uniform() < model.AbsenceChance;
        var absentDays = 1 + (int)(draws.Uniform() * LongestAbsenceDays);
        var absentFrom = first + (int)(draws.Uniform() * (PageDays - absentDays));

        var outings = new List<Outing>(PageDays);
        for (var date = first; date < first + PageDays; date++)
        {
            var nightsAway = isAbsent && date == absentFrom ? absentDays : 0;
            if (OutingOn(date, nightsAway) is { } outing)
            {
                outings.Add(outing);
            }

            date += nightsAway;
        }

        PlugInWhenNeeded(outings);
        return outings;
    }

    private void PlugInWhenNeeded(List<Outing> outings)
    {
        var drivenKm = 0.0;
        for (var index = 0; index < outings.Count; index++)
        {
            var outing = outings[index];
            drivenKm += outing.LegKm;
            if (outing.Stop is { } stop)
            {
                if (stop.PlugsIn || drivenKm + outing.LegKm > _rangeKm)
                {
                    outing = outing with { Stop = stop with { PlugsIn = true } };
                    drivenKm = Math.Max(0, drivenKm - (KmChargedAnHour * (stop.EndHour - stop.StartHour)));
                }

                drivenKm += outing.LegKm;
            }

            var isLast = index + 1 == outings.Count;
            if (outing.PlugsIn || isLast || drivenKm + outings[index + 1].LegKm > _rangeKm)
            {
                outing = outing with { PlugsIn = true };
                drivenKm = 0;
            }

            outings[index] = outing;
        }
    }

    private Outing? OutingOn(int date, int nightsAway)
    {
        var pattern = DriverDay.IsWeekend(date) ? model.Weekend : model.Weekday;
        var draws = driver.Draws(date, "outing");
        var staysHome = draws.Uniform() < pattern.HomeAllDayChance && nightsAway == 0;
        if (draws.Uniform() >= driver.Habits.TripRate || staysHome)
        {
            return null;
        }

        var month = DriverDay.Month(date);
        var luck = DayToDaySpread * (Traits.StandardScore(draws.Uniform()) - (DayToDaySpread / 2));
        var km = model.KmByMonth[month] * _traits.KmFactor * Math.Exp(luck);
        var odds = model.OddsByMonth[month] * _traits.OddsFactor;
        var plugsIn = Happens(odds * model.OddsByWeekday[DriverDay.Weekday(date + nightsAway)], ref draws);
        var departureRank = RankAround(_traits.DepartureRank, ref draws);
        var arrivalRank = RankAround(_traits.ArrivalRank, ref draws);
        var lateness = draws.Uniform() - 0.5;

        Stop? stop = null;
        int departure;
        int arrival;
        if (nightsAway == 0 && draws.Uniform() < pattern.StopChance)
        {
            var start = Hour(pattern.StopStarts, DriverDay.FirstHour + 1, DriverDay.LastHour - 2, draws.Uniform());
            var end = start + Hour(pattern.StopLengths, 1, DriverDay.LastHour - 1 - start, draws.Uniform());
            stop = new(start + lateness, end + lateness, Happens(odds, ref draws));
            departure = Hour(pattern.Departures, DriverDay.FirstHour, start - 1, departureRank);
            arrival = Hour(pattern.Arrivals, end + 1, DriverDay.LastHour, arrivalRank);
        }
        else
        {
            departure = Hour(pattern.Departures, DriverDay.FirstHour, DriverDay.LastHour - 1, departureRank);
            arrival = Hour(pattern.Arrivals, departure + 1, DriverDay.LastHour, arrivalRank);
        }

        return new()
        {
            Date = date,
            DepartureHour = departure + lateness,
            ReturnDate = date + nightsAway,
            ArrivalHour = arrival + lateness,

            // What a longer outing needs is charged elsewhere, which a home's sessions do not show.
            Km = Math.Min(km, _rangeKm),
            PlugsIn = plugsIn,
            Stop = stop,
        };
    }

    private static bool Happens(double odds, ref Draws draws) => draws.Uniform() < odds / (1 + odds);

    /// <summary>
    /// Near the driver's usual rank on a regular day, and anywhere on another. Over all drivers it is uniform.
    /// </summary>
    private double RankAround(double usual, ref Draws draws)
    {
        var isRegular = draws.Uniform() < model.Regularity;
        var anywhere = draws.Uniform();
        var near = Math.Abs(usual + (UsualRankWidth * (anywhere - 0.5)));
        return isRegular ? 1 - Math.Abs(1 - near) : anywhere;
    }

    /// <summary>The hour at a rank among those from <paramref name="first"/> to <paramref name="last"/>.</summary>
    private static int Hour(double[] weights, int first, int last, double rank)
    {
        var total = 0.0;
        for (var hour = first; hour <= last; hour++)
        {
            total += weights[hour];
        }

        var left = rank * total;
        for (var hour = first; hour < last; hour++)
        {
            left -= weights[hour];
            if (left < 0)
            {
                return hour;
            }
        }

        return last;
    }
}
