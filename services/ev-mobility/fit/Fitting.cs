using Twin.Mobility.Sessions;

namespace Twin.Mobility.Fit;

/// <summary>
/// The method of simulated moments. Each round imitates every measured driver several times, and moves each of the
/// model's numbers by how far the one moment that it mainly sets is from the measured one.
/// </summary>
internal static class Fitting
{
    private const int Rounds = 40;
    private const int Copies = 12;

    /// <summary>
    /// The share of a miss that one round corrects. The numbers pull on each other, so a whole step overshoots.
    /// </summary>
    private const double Pace = 0.6;

    public static SessionModel Fit(DriverLog[] logs, long seed)
    {
        var measured = new Moments(logs);
        var model = FirstGuess();
        for (var round = 0; round < Rounds; round++)
        {
            model = Improved(model, measured, Imitated(logs, model, seed));
        }

        return model;
    }

    public static Moments Imitated(DriverLog[] logs, SessionModel model, long seed) =>
        new([
            .. Enumerable
                .Range(0, logs.Length * Copies)
                .Select(index => new Imitation(logs[index / Copies]).Log(model, seed, home: index + 1)),
        ]);

    private static SessionModel FirstGuess()
    {
        static double[] Level(int count, double value) => [.. Enumerable.Repeat(value, count)];

        var anyHour = Level(DriverDay.LastHour + 1, 1);
        var day = new DayPattern
        {
            HomeAllDayChance = 0.1,
            StopChance = 0.3,
            Departures = anyHour,
            Arrivals = anyHour,
            StopStarts = anyHour,
            StopLengths = anyHour,
        };
        return new()
        {
            KmByMonth = Level(12, 35),
            OddsByMonth = Level(12, 0.4),
            OddsByWeekday = Level(7, 1),
            KmExponent = 0,
            OddsExponent = 0,
            KmSpread = 0.5,
            OddsSpread = 1,
            Coupling = 0.5,
            Regularity = 0.5,
            AbsenceChance = 0.2,
            Weekday = day,
            Weekend = day,
        };
    }

    private static SessionModel Improved(SessionModel model, Moments measured, Moments made)
    {
        double Factor(Func<Moments, double> moment) => Math.Pow(moment(measured) / moment(made), Pace);
        double Shift(Func<Moments, double> moment) => Pace * (moment(measured) - moment(made));

        // Odds move a count less than in proportion, as many plug-ins are from need.
        const int Harder = 2;
        var coupling = model.Coupling + Shift(moments => moments.PlugIns.Correlation(moments.Energy));
        return new()
        {
            KmByMonth = [.. model.KmByMonth.Select((km, month) => km * Factor(moments => moments.KwhADay(month)))],
            OddsByMonth =
            [
                .. model.OddsByMonth.Select(
                    (odds, month) => odds * Math.Pow(Factor(moments => moments.NightsADay(month)), Harder)
                ),
            ],
            OddsByWeekday = Reweighed(model.OddsByWeekday, measured.NightsByWeekday, made.NightsByWeekday),
            KmExponent = model.KmExponent + Shift(moments => moments.Energy.SlopeOn(moments.Size)),
            OddsExponent = model.OddsExponent + (Harder * Shift(moments => moments.PlugIns.SlopeOn(moments.Size))),
            KmSpread = model.KmSpread * Factor(moments => moments.Energy.Variation),
            OddsSpread = Math.Min(3, model.OddsSpread * Factor(moments => moments.PlugIns.Variation)),
            Coupling = Math.Clamp(coupling, -0.95, 0.95),
            Regularity = Chance(model.Regularity * Factor(moments => moments.DepartureHour.Deviation)),
            AbsenceChance = Chance(model.AbsenceChance * Factor(moments => moments.LongGapShare)),
            Weekday = Improved(model.Weekday, measured.Weekday, made.Weekday),
            Weekend = Improved(model.Weekend, measured.Weekend, made.Weekend),
        };
    }

    private static DayPattern Improved(DayPattern pattern, DayCounts measured, DayCounts made)
    {
        double Factor(Func<DayCounts, double> count) =>
            Math.Pow(count(measured) / measured.Days / (count(made) / made.Days), Pace);

        return new()
        {
            HomeAllDayChance = Chance(pattern.HomeAllDayChance * Factor(counts => counts.WholeDays)),
            StopChance = Chance(pattern.StopChance * Factor(counts => counts.StopStarts.Sum())),
            Departures = Reweighed(pattern.Departures, measured.Departures, made.Departures),
            Arrivals = Reweighed(pattern.Arrivals, measured.Arrivals, made.Arrivals),
            StopStarts = Reweighed(pattern.StopStarts, measured.StopStarts, made.StopStarts),
            StopLengths = Reweighed(pattern.StopLengths, measured.StopLengths, made.StopLengths),
        };
    }

    private static double Chance(double value) => Math.Min(value, 0.95);

    /// <summary>Moves weights towards the measured shares, and keeps their mean at 1.</summary>
    private static double[] Reweighed(double[] weights, double[] measured, double[] made)
    {
        // A car cannot arrive before it has left, so some shares are out of reach, and their weights must not run away.
        const double MostCorrection = 5;
        var moved = new double[weights.Length];
        for (var bin = 0; bin < moved.Length; bin++)
        {
            var wanted = measured[bin] / measured.Average();
            var ratio = made[bin] > 0 ? wanted / (made[bin] / made.Average()) : 1;
            var weight = weights[bin] * Math.Pow(ratio, Pace);
            moved[bin] = Math.Clamp(weight, wanted / MostCorrection, wanted * MostCorrection);
        }

        var mean = moved.Average();
        return Array.ConvertAll(moved, weight => weight / mean);
    }
}
