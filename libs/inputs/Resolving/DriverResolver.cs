using Twin.Contracts;
using Twin.Inputs.Trips;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>A run's drivers, and the trips for each place of the list. One that no home follows has none.</summary>
internal sealed record LaidDrivers(SourceList Drivers, DriverLog[] Logs);

/// <summary>
/// Reads a run's logs of trips or sessions, deals their drivers to the homes, and lays them on its steps.
/// </summary>
internal sealed class DriverResolver(Scenario scenario, RunSpan span, Provenance provenance)
{
    /// <summary>Of all drivers in use: 10,000 with a trip a day for two years.</summary>
    private const long MostTrips = 8_000_000;

    public LaidDrivers Resolve(IReadOnlyList<InputFile> files, Spelling spelling)
    {
        var sources = files.Select(file => provenance.SourceOf(file, Role.Trips)).ToList();
        var read = InParallel.Map(sources, source => new TripFile(source));
        var areSeveral = read.Sum(file => file.Parts.Count) > 1;
        var all = new List<Candidate<TripLog>>();
        foreach (var (source, file) in sources.Zip(read))
        {
            provenance.Add(source, file.Format);
            all.AddRange(file.Parts.Select(part => Read(file, part, areSeveral ? source.Part() : source, areSeveral)));
        }

        var drivers = new Candidates<TripLog>(all, Dealer.Trips, scenario, provenance);
        var fitted = drivers.Usable.ConvertAll(driver => new FittedLog(driver.Value!, span));
        var list = new SourceList(drivers.Names, drivers.ShiftsWanted(WeeksToShift));
        drivers.NoteUse(list.Shifts, spelling);
        if (drivers.Usable is [var only] && !areSeveral && list.Shifts == 1)
        {
            return new(list, [LogOf(only.Value!, TripAligner.Lay(only.Value!, span, scenario.Ev, only.Source))]);
        }

        var inUse = drivers.Homes.Select(list.PlaceOf).ToHashSet();
        var logs = new DriverLog[fitted.Count * list.Shifts];
        var trips = 0L;
        for (var place = 0; place < logs.Length; place++)
        {
            var log = fitted[place % fitted.Count];
            var weeks = SourceList.WeeksOf(place / fitted.Count);
            logs[place] = LogOf(log.Log, inUse.Contains(place) ? Lay(log, weeks, sources[0].Part()) : []);
            trips += logs[place].Trips.Length;
            if (trips > MostTrips)
            {
                throw new BadInputException(
                    $"{spelling.Input("trips")}: the drivers are over the limit of {Words.Count(MostTrips, "trip")}. "
                        + "Use fewer homes or a shorter period."
                );
            }
        }

        NoteFitting([.. drivers.Usable.Zip(fitted).Where((_, place) => inUse.Contains(place))], spelling);
        return new(list, logs);
    }

    private Candidate<TripLog> Read(TripFile file, TripPart part, Source source, bool isOneOfSeveral) =>
        new Candidate<TripLog>(source, part.Id, IsOneOfMany: file.Count > 1).Reading(() =>
        {
            var log = TripReader.Read(file, part, source);
            if (isOneOfSeveral && !new FittedLog(log, span).IsUsable)
            {
                throw source.Lacks(
                    $"the log runs from {Words.Span(log.Entries[0].Start, log.Entries[^1].Start)}, "
                        + $"and so covers neither the period nor {FittedLog.FewestWeeks} weeks."
                );
            }

            return log;
        });

    private int WeeksToShift(TripLog log)
    {
        var fitted = new FittedLog(log, span);
        return fitted.IsUsable ? fitted.Weeks : 1;
    }

    private DriverLog LogOf(TripLog log, Trip[] trips) =>
        new(trips, log.HasSessions ? scenario.Ev.ChargerEfficiency * scenario.Ev.KmPerKwh : null);

    private Trip[] Lay(FittedLog log, int weeksLater, Source quiet)
    {
        var (from, until) = TripAligner.Needed(span);
        return TripAligner.OnSteps(log.Trips(from, until, weeksLater), span, scenario.Ev, quiet);
    }

    private void NoteFitting(List<(Candidate<TripLog> Driver, FittedLog Log)> used, Spelling spelling)
    {
        void Note(Predicate<(Candidate<TripLog> Driver, FittedLog Log)> holds, string what, int mostListed)
        {
            var names = used.FindAll(holds).ConvertAll(driver => Words.Quote(driver.Driver.Name));
            if (names.Count > 0)
            {
                provenance.Warn($"{Words.Count(names.Count, "log")} {what}: {Words.List(names, mostListed)}.");
            }
        }

        Note(
            driver => !driver.Log.Covers,
            "fell short of the period, and had whole weeks repeated",
            Candidates<TripLog>.MostListed
        );
        Note(driver => driver.Log.IsMoved, "of another year moved by whole weeks, keeping weekdays and clock times", 3);
        var mended = Words.Count(used.Sum(driver => driver.Log.Log.Mended), "session");
        Note(
            driver => driver.Log.Log.Mended > 0,
            $"in {spelling.Input("trips")} had {mended} mended that overlap, lack a plug-out or end before they start",
            3
        );
    }
}
