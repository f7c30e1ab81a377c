using Twin.Contracts;
using Twin.Inputs.Trips;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>Turns a file's trips into a run's: in its year, in whole steps, and with a stay between any two.</summary>
internal static class TripAligner
{
    private const int Week = 7 * WallClock.Day;

    /// <summary>A car may stand this long at either end of a run before the file looks too short.</summary>
    private const int QuietSeconds = 3 * WallClock.Day;

    /// <summary>For a run's only driver, who stays at home outside the log's dates.</summary>
    public static Trip[] Lay(TripLog log, RunSpan span, EvSettings ev, Source source)
    {
        var start = span.Period.Start.ToUnixTimeSeconds();
        var clock = new WallClock(span.Period.Zone);
        var inYear = InYear(log.Trips, start, span.Year.End.ToUnixTimeSeconds(), clock, source);
        return OnSteps(Since(Needed(span).From, start, inYear, clock, source), span, ev, source);
    }

    /// <summary>The time that a run needs trips for, in Unix seconds.</summary>
    public static (long From, long Until) Needed(RunSpan span) =>
        (
            span.Period.StartOf(-span.Margins.StepsBefore).ToUnixTimeSeconds(),
            span.Period.StartOf(span.Period.Steps + span.Margins.StepsAfter).ToUnixTimeSeconds()
        );

    /// <summary>The whole weeks nearest to each whole number of years that could bring a log to a period.</summary>
    public static IEnumerable<long> YearShifts(long first, long last, long start, long end)
    {
        var fewest = WallClock.DateOf(start).Year - WallClock.DateOf(last).Year - 1;
        var most = WallClock.DateOf(end).Year - WallClock.DateOf(first).Year + 1;
        return Enumerable.Range(fewest, Math.Max(1, most - fewest + 1)).Select(WeeksOf);
    }

    /// <param name="trips">In order, and already in the run's first year.</param>
    public static Trip[] OnSteps(List<LoggedTrip> trips, RunSpan span, EvSettings ev, Source source)
    {
        var timeline = span.Period;
        var start = timeline.Start.ToUnixTimeSeconds();
        var firstStep = -span.Margins.StepsBefore;
        var endStep = timeline.Steps + span.Margins.StepsAfter;
        var until = Needed(span).Until;
        if (timeline.Steps > span.Year.Steps)
        {
            var end = span.Year.End.ToUnixTimeSeconds();
            trips = Repeat(trips.FindAll(trip => trip.Departure < end), start, end, until, new(timeline.Zone));
        }

        long StepOf(long time) => (long)Math.Floor(((time - start) / (timeline.StepMinutes * 60.0)) + 0.5);
        var laid = new List<Trip>();
        var joined = 0;
        foreach (var trip in trips.Where(trip => trip.Departure < until))
        {
            if (Math.Max(StepOf(trip.Departure), firstStep + 1) >= endStep)
            {
                source.Warnings.Add(
                    $"the trip at {Words.Time(trip.Departure)} rounds to the run's end, and is left out."
                );
                continue;
            }

            if (StepOf(trip.Departure) == firstStep && laid.Count == 0)
            {
                source.Warnings.Add(
                    "a run starts with the car at home, "
                        + $"so the trip at {Words.Time(trip.Departure)} leaves after the first step."
                );
            }

            var departure = (int)Math.Max(StepOf(trip.Departure), firstStep + 1);
            var arrival = (int)Math.Max(StepOf(trip.Arrival), departure + 1);
            var km = trip.Km + (trip.ChargedKwh * ev.ChargerEfficiency * ev.KmPerKwh);
            if (laid.Count > 0 && departure <= laid[^1].Arrival)
            {
                laid[^1] = new(laid[^1].Departure, Math.Max(arrival, laid[^1].Arrival), laid[^1].Km + km);
                joined++;
            }
            else
            {
                laid.Add(new(departure, arrival, km));
            }
        }

        if (joined > 0)
        {
            source.Warnings.Add(
                $"{Words.Count(joined, "stay")} at home rounded to no step at all, "
                    + "so the trips on both sides were joined, with all their distance."
            );
        }

        return [.. laid];
    }

    private static LoggedTrip[] InYear(LoggedTrip[] all, long start, long end, WallClock clock, Source source)
    {
        if (all.Length == 0)
        {
            source.Warnings.Add("it holds no trip, so the car stays at home.");
            return [];
        }

        var first = all[0].Departure;
        var last = all[^1].Arrival;
        var meeting = YearShifts(first, last, start, end).Where(shift => Overlap(shift) > 0);
        var best = meeting.Cast<long?>().MaxBy(shift => Overlap(shift!.Value));
        long Overlap(long shift) => Math.Max(0, Math.Min(last + shift, end) - Math.Max(first + shift, start));

        // Last year's file ends where this year's run starts, so touching the run does not make a file its own.
        if (
            last < start - QuietSeconds
            || first > end + QuietSeconds
            || (Overlap(0) <= QuietSeconds && Overlap(best ?? 0) > 2 * Overlap(0))
        )
        {
            var shift = best
                ?? throw source.Refuse(
                    $"its trips run from {Words.Span(first, last)}, "
                        + $"and no year of them meets the run's {Words.Span(start, end)}. "
                        + "Give trips or prices for the same dates."
                );
            source.Warnings.Add(
                $"it is from another year than the run, "
                    + $"and was matched by moving it {Words.Count(Math.Abs(shift) / Week, "week")}, "
                    + "keeping weekdays and clock times."
            );
            all = Array.ConvertAll(all, trip => Move(trip, shift, clock));
            first = all[0].Departure;
            last = all[^1].Arrival;
        }

        if (first > start + QuietSeconds || last < end - QuietSeconds || last <= start || first >= end)
        {
            source.Warnings.Add(
                $"its trips cover only {Words.Span(first, last)} of the run's {Words.Span(start, end)}. "
                    + "The car stays at home for the rest."
            );
        }

        return all;
    }

    /// <summary>
    /// The trips from the warm-up's start on. Where the file begins later, the period's first week stands in.
    /// </summary>
    private static List<LoggedTrip> Since(long from, long start, LoggedTrip[] all, WallClock clock, Source source)
    {
        foreach (var trip in all.Where(trip => trip.Departure < from && trip.Arrival > from))
        {
            source.Warnings.Add(
                "a run starts with the car at home, "
                    + $"so the trip under way then ({Words.Span(trip.Departure, trip.Arrival)}) is left out."
            );
        }

        var trips = all.Where(trip => trip.Departure >= from).ToList();
        var firstWeek = trips.FindAll(trip => trip.Departure >= start && trip.Departure < start + Week);
        for (long shift = -Week; firstWeek.Count > 0 && start + shift + Week > from; shift -= Week)
        {
            var knownFrom = Math.Min(all[0].Departure, trips[0].Departure);
            var moved = firstWeek.ConvertAll(trip => Move(trip, shift, clock));
            trips.InsertRange(0, moved.FindAll(trip => trip.Departure >= from && trip.Arrival < knownFrom));
        }

        return trips;
    }

    /// <summary>
    /// Each later day takes the trips of the nearest date with its weekday in the first year, as the load does.
    /// </summary>
    private static List<LoggedTrip> Repeat(List<LoggedTrip> trips, long start, long yearEnd, long end, WallClock clock)
    {
        var repeated = new List<LoggedTrip>(trips);
        var byDay = trips.ToLookup(trip =>
            WallClock.Floor(clock.ToLocal(trip.Departure) - clock.ToLocal(start), WallClock.Day)
        );
        var length = clock.ToLocal(yearEnd) - clock.ToLocal(start);
        for (
            var day = WallClock.Floor(length + (WallClock.Day / 2), WallClock.Day);
            day < end - start;
            day += WallClock.Day
        )
        {
            var shift = WeeksOf(Math.Max(1, (int)(day / (365.2425 * WallClock.Day))));
            if (day < shift)
            {
                shift -= Week;
            }
            else if (day - shift >= length)
            {
                shift += Week;
            }
            repeated.AddRange(byDay[day - shift].Select(trip => Move(trip, shift, clock)));
        }

        return repeated;
    }

    private static long WeeksOf(int years) => (long)Math.Round(years * 365.2425 / 7) * Week;

    private static LoggedTrip Move(LoggedTrip trip, long shift, WallClock clock) =>
        trip with
        {
            Departure = clock.Moved(trip.Departure, shift),
            Arrival = clock.Moved(trip.Arrival, shift),
        };
}
