using System.Globalization;
using System.Text;
using Twin.Kernel;

namespace Twin.Inputs.Fetch;

/// <summary>What the services gave for one quantity.</summary>
/// <param name="Pieces">One for each reply. Where they overlap, the first counts.</param>
internal sealed record FetchedColumn(string Name, List<TimeSeries> Pieces)
{
    public double At(long time) =>
        Pieces
            .Where(piece => piece.Covers(time, time + 1))
            .Select(piece => piece.Values[(time - piece.Start) / piece.StepSeconds])
            .FirstOrDefault(double.IsFinite, double.NaN);
}

/// <summary>A file in the plain format. A missing value stays empty, for a run to fill or refuse.</summary>
/// <param name="Start">Of the first step with a value, in Unix seconds.</param>
/// <param name="End">Of the last such step.</param>
/// <param name="Count">Of the values in the first column.</param>
internal sealed record Download(string Service, string Csv, long Start, long End, int StepSeconds, int Count)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The steps of the request's period, at the finest step that a reply has.</summary>
    public static Download Of(string service, FetchRequest request, FetchedColumn[] columns)
    {
        var pieces = columns.SelectMany(column => column.Pieces);
        var step = pieces.Select(piece => piece.StepSeconds).DefaultIfEmpty(WallClock.Hour).Min();
        var firstStep = WallClock.Floor(request.Start + step - 1, step);
        var times = Enumerable
            .Range(0, (int)((request.End - request.Start) / step))
            .Select(index => firstStep + ((long)index * step))
            .ToList();
        var present = times.FindAll(time => double.IsFinite(columns[0].At(time)));
        var period = Words.Span(request.Start, request.End);
        if (present.Count == 0)
        {
            throw new BadInputException(
                $"{service} has no values for {period} there. "
                    + $"Check the place and the dates, or try the other {request.Option("source")}."
            );
        }

        var csv = CsvOf(times.Where(time => time >= present[0] && time <= present[^1]), columns);
        var download = new Download(service, csv, present[0], present[^1] + step, step, present.Count);
        var lacking = times.Count - present.Count;
        return lacking == 0
            ? download
            : download.Warning(
                $"{service} lacks {Words.Count(lacking, "value")} of {period}. See the gaps with twin inspect."
            );
    }

    /// <summary>The same download, with a warning before its others.</summary>
    public Download Warning(string warning) => this with { Warnings = [warning, .. Warnings] };

    private static string CsvOf(IEnumerable<long> times, FetchedColumn[] columns)
    {
        var text = new StringBuilder($"time,{string.Join(',', columns.Select(column => column.Name))}\n");
        foreach (var time in times)
        {
            text.Append(Words.Time(time));
            foreach (var column in columns)
            {
                // Adding zero turns -0 into 0.
                var value = column.At(time) + 0.0;
                text.Append(',').Append(double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture));
            }

            text.Append('\n');
        }

        return text.ToString();
    }
}
