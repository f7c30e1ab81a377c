using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>A run's meters, and a series for each place of the list. One that no home follows is empty.</summary>
internal sealed record LaidMeters(SourceList Meters, LaidSeries[] Loads);

/// <summary>Reads a run's meter files, deals their meters to the homes, and lays them on its steps.</summary>
internal sealed class LoadResolver(Scenario scenario, RunSpan span, Provenance provenance)
{
    /// <summary>Steps times meters in use: 400 MB of numbers, or 2,800 meters for a year of half-hours.</summary>
    public const long MostValues = 50_000_000;

    private static readonly LaidSeries Unused = new([], []);

    public LaidMeters Resolve(IReadOnlyList<InputFile> files, Spelling spelling)
    {
        CheckSize(files.Count, "file", spelling);
        var sources = files.Select(file => provenance.SourceOf(file, Role.Load)).ToList();
        var read = InParallel.Map(sources, Read);
        foreach (var (source, file) in sources.Zip(read))
        {
            provenance.Add(source, file.Format);
        }

        var meters = new Candidates<TimeSeries>(
            [.. read.SelectMany(file => file.Meters)],
            Dealer.Load,
            scenario,
            provenance
        );
        var names = meters.Names.Zip(meters.Usable, (name, meter) => name with { Exports = meter.Value!.Exports });
        var list = new SourceList([.. names], meters.ShiftsWanted(WeekShift.WeeksIn));

        // A file of one meter is laid also if no home follows it, so that its faults are told.
        var ownFiles = meters.Usable.Index().Where(meter => !meter.Item.IsOneOfMany).Select(meter => meter.Index);
        HashSet<int> PlacesInUse() => [.. meters.Homes.Select(list.PlaceOf), .. ownFiles];
        while (list.Shifts > 1 && (long)PlacesInUse().Count * span.Period.Steps > MostValues)
        {
            list = list with { Shifts = list.Shifts - 1 };
        }

        var inUse = PlacesInUse();
        CheckSize(inUse.Count, "meter", spelling);
        var count = meters.Usable.Count;
        var loads = InParallel.Map([.. Enumerable.Range(0, count * list.Shifts)], place =>
            inUse.Contains(place) ? Lay(meters.Usable[place % count], SourceList.WeeksOf(place / count)) : Unused
        );
        foreach (var meter in meters.Usable.Where((meter, place) => meter.IsOneOfMany && inUse.Contains(place)))
        {
            provenance.AddPart(meter.Source, meter.Name);
        }

        meters.NoteUse(list.Shifts, spelling);
        NoteExports(
            [.. meters.Usable.Where((meter, place) => meter.Value!.Exports && inUse.Contains(place))],
            spelling
        );
        return new(list, loads);
    }

    private MeterFile Read(Source source)
    {
        var file = MeterFile.Read(source);
        return file.Meters.Length == 1 ? file : file with { Meters = InParallel.Map(file.Meters, Covering) };
    }

    /// <summary>
    /// Leaves out a meter that cannot be laid. What would be filled is told only once a home follows it.
    /// </summary>
    private Candidate<TimeSeries> Covering(Candidate<TimeSeries> meter)
    {
        if (meter.Value is not { } series)
        {
            return meter;
        }

        var quiet = meter.Source.Part();
        var trial = (meter with { Source = quiet }).Reading(() =>
        {
            Aligner.Lay(series, span.Year, Matching.Weekday, quiet);
            return series;
        });
        return trial.Refusal is null ? meter : trial;
    }

    private LaidSeries Lay(Candidate<TimeSeries> meter, int weeks) =>
        weeks == 0
            ? span.Lay(meter.Value!, meter.Source)
            : span.Lay(WeekShift.Of(meter.Value!, weeks, span.Period.Zone), meter.Source.Part());

    private void NoteExports(List<Candidate<TimeSeries>> exporting, Spelling spelling)
    {
        if (exporting.Count == 0)
        {
            return;
        }

        var roof = scenario.Pv is { OnExportingMeters: true, PeakKw: > 0 }
            ? $"Twin's PV is a second roof there. To leave it off, {spelling.Setting("pv.onExportingMeters=false")}."
            : "Those homes get no second roof, and their metered export is not counted.";
        provenance.Warn(
            $"Export is metered too at {Words.List(exporting.Select(meter => Words.Quote(meter.Name)), 3)}, "
                + $"so the load there is only what the home's own PV left to import. {roof}"
        );
    }

    private void CheckSize(int series, string noun, Spelling spelling)
    {
        if ((long)span.Period.Steps * series > MostValues)
        {
            throw new BadInputException(
                $"{spelling.Input("load")}: {Words.Count(series, noun)} of {Words.Count(span.Period.Steps, "step")} "
                    + $"are over the limit of {Words.Count(MostValues, "value")}. "
                    + $"Use fewer {noun}s (homes take them in turn), a shorter period or a longer step."
            );
        }
    }
}
