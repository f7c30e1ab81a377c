using System.Text.Json.Serialization;
using Twin.Inputs.Resolving;
using Twin.Inputs.Series;
using Twin.Inputs.Trips;

namespace Twin.Inputs;

/// <summary>
/// How a file was read: the values that are present, before any gap is filled. For trips, a value is a row's km or kWh.
/// </summary>
/// <param name="StepMinutes">Null for trips.</param>
/// <param name="End">The end of the last step; for trips, the last row's start.</param>
internal sealed record Inspection(
    string Format,
    string? Column,
    string? Start,
    string? End,
    int? StepMinutes,
    int Count,
    string Unit,
    double? Mean,
    double? First,
    double? Last,
    double? Min,
    double? Max,
    InspectedGap[] Gaps,
    string[] Warnings
)
{
    private const string Bars = "▁▂▃▄▅▆▇█";
    private const int SparklineWidth = 52;

    /// <summary>The means of equal parts of the file, with a dot where a part has no value.</summary>
    [JsonIgnore]
    public string Sparkline { get; private init; } = "";

    /// <summary>How many meters, drivers or areas the file holds.</summary>
    public int Series { get; private init; } = 1;

    /// <summary>Of the first series, unless the column option picks another.</summary>
    public static Inspection Of(Source given)
    {
        var source = given.Describing();
        var found = source.Role == Role.Trips ? OfTrips(source) : OfSeries(source);
        return found with { Warnings = [.. source.Warnings.Select(warning => $"{source.File.ShortName}: {warning}")] };
    }

    private static Inspection OfTrips(Source source)
    {
        var file = new TripFile(source);
        NoteOthers("drivers or chargers", file.Parts.ConvertAll(part => part.Id), source);
        var log = TripReader.Read(file, file.Parts[0], source);
        return Of(log.Format, Array.ConvertAll(log.Entries, entry => entry.Amount), log.Unit) with
        {
            Column = file.Parts[0].Id,
            Start = Words.Time(log.Entries[0].Start),
            End = Words.Time(log.Entries[^1].Start),
            Series = file.Count,
        };
    }

    private static Inspection OfSeries(Source source)
    {
        var file = new SeriesFile(source);
        NoteOthers("meters", file.Parts.ConvertAll(part => part.Id), source);
        var series = SeriesReader.Read(file, file.Parts[0], source);
        if (series.Exports)
        {
            source.Warnings.Add("the meter also exports, so its load is only what the home's own PV left to import.");
        }

        var gaps = series.Gaps();
        if (gaps.Count > 0)
        {
            var outcome = gaps.Exists(gap => gap.Seconds > GapFiller.LongestSeconds)
                ? $"A run cannot use it across one of over {GapFiller.LongestSeconds / 3600} hours."
                : "A run fills them.";
            source.Warnings.Add(
                $"it lacks {Words.Count(gaps.Sum(gap => gap.Steps), "value")} in {Words.Count(gaps.Count, "gap")}: "
                    + $"{Words.List(gaps.Select(gap => gap.ToString()), 3)}. {outcome}"
            );
        }

        return Of(series.Format, series.Values, series.Unit) with
        {
            Column = series.Column,
            Start = Words.Time(series.Start),
            End = Words.Time(series.End),
            StepMinutes = series.StepSeconds / 60,
            Gaps = [.. gaps.Select(gap => new InspectedGap(Words.Time(gap.Start), Words.Time(gap.End), gap.Steps))],
            Series = file.Count,
        };
    }

    private static void NoteOthers(string what, List<string?> ids, Source source)
    {
        if (ids.Count > 1)
        {
            source.Warnings.Add(
                $"this is the first of {ids.Count} {what}, which a run's homes take in turn: "
                    + $"{Words.List(ids.Select(id => Words.Quote(id)), 8)}. Pick one with {source.Option("column")}."
            );
        }
    }

    private static Inspection Of(string format, double[] values, string unit)
    {
        var present = values.Where(double.IsFinite).Select(value => (double?)(value + 0.0));
        return new(
            format,
            Column: null,
            Start: null,
            End: null,
            StepMinutes: null,
            present.Count(),
            unit,
            present.Average(),
            present.FirstOrDefault(),
            present.LastOrDefault(),
            present.Min(),
            present.Max(),
            Gaps: [],
            Warnings: []
        )
        {
            Sparkline = Draw(values),
        };
    }

    private static string Draw(double[] values)
    {
        var parts = Math.Min(values.Length, SparklineWidth);
        int Edge(int part) => (int)((long)part * values.Length / parts);
        var means = Enumerable
            .Range(0, parts)
            .Select(part => values[Edge(part)..Edge(part + 1)].Where(double.IsFinite).Cast<double?>().Average())
            .ToList();
        var low = means.Min() ?? 0;
        var range = means.Max() - low ?? 0;
        char Bar(double mean) => Bars[range > 1e-9 ? (int)Math.Round((mean - low) / range * (Bars.Length - 1)) : 0];
        return string.Concat(means.Select(mean => mean is null ? '·' : Bar(mean.Value)));
    }
}

internal sealed record InspectedGap(string Start, string End, int Steps);
