using System.Text.Json.Serialization;
using Twin.Inputs.Resolving;
using Twin.Inputs.Series;
using Twin.Inputs.Trips;

namespace Twin.Inputs;

/// <summary>How a file was read: the values that are present, before any gap is filled. For trips, a value is a row's km or kWh.</summary>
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

    public static Inspection Of(Source source)
    {
        if (source.Role == Role.Trips)
        {
            var log = TripReader.Read(source);
            return Of(log.Format, log.Amounts, log.Unit, source) with
            {
                Start = log.Starts.Length == 0 ? null : Words.Time(log.Starts[0]),
                End = log.Starts.Length == 0 ? null : Words.Time(log.Starts[^1]),
            };
        }

        var series = SeriesReader.Read(source);
        var gaps = series.Gaps();
        if (gaps.Count > 0)
        {
            var tooLong = gaps.Count(gap => gap.Seconds > GapFiller.LongestSeconds);
            source.Warnings.Add(
                $"it lacks {Words.Count(gaps.Sum(gap => gap.Steps), "value")} in {Words.Count(gaps.Count, "gap")}: "
                    + $"{Words.List(gaps.Select(gap => gap.ToString()), 3)}. "
                    + (
                        tooLong == 0
                            ? "A run fills them."
                            : $"A run that meets one of over {GapFiller.LongestSeconds / 3600} hours is refused."
                    )
            );
        }

        return Of(series.Format, series.Values, series.Unit, source) with
        {
            Column = series.Column,
            Start = Words.Time(series.Start),
            End = Words.Time(series.End),
            StepMinutes = series.StepSeconds / 60,
            Gaps = [.. gaps.Select(gap => new InspectedGap(Words.Time(gap.Start), Words.Time(gap.End), gap.Steps))],
        };
    }

    private static Inspection Of(string format, double[] values, string unit, Source source)
    {
        var present = values.Where(double.IsFinite).Select(value => (double?)(value + 0.0));
        string[] warnings = [.. source.Warnings.Select(warning => $"{source.File.ShortName}: {warning}")];
        return new(
            format,
            null,
            null,
            null,
            null,
            present.Count(),
            unit,
            present.Average(),
            present.FirstOrDefault(),
            present.LastOrDefault(),
            present.Min(),
            present.Max(),
            [],
            warnings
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
        var (low, range) = (means.Min() ?? 0, means.Max() - means.Min() ?? 0);
        return string.Concat(
            means.Select(mean =>
                mean is null
                    ? '·'
                    : Bars[range > 1e-9 ? (int)Math.Round((mean.Value - low) / range * (Bars.Length - 1)) : 0]
            )
        );
    }
}

internal sealed record InspectedGap(string Start, string End, int Steps);
