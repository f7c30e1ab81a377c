using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Settles whether 01/02/22 starts with its day, its month or its year.</summary>
internal static class DateOrders
{
    private static readonly string[] Names = ["year-first", "day-first", "month-first"];

    /// <param name="usual">
    /// The source's own order. A spreadsheet may have changed it, so the dates themselves come first.
    /// </param>
    /// <param name="evenSteps">True for a series, whose days follow one another.</param>
    public static DateOrder Of(IReadOnlyList<Stamp> stamps, Source source, DateOrder? usual, bool evenSteps)
    {
        if (source.File.Dates is { } given)
        {
            var index = Array.IndexOf(Names, given.ToLowerInvariant());
            return index >= 0
                ? (DateOrder)index
                : throw source.Refuse(
                    $"{source.Option("dates")} is {Words.Quote(given)}. Use day-first, month-first or year-first."
                );
        }

        var open = stamps.Where(stamp => stamp.Mark != 0).ToList();
        if (open.Count == 0)
        {
            return DateOrder.YearFirst;
        }

        DateOrder[] spelt = open[0] switch
        {
            { Mark: '-', Third: < 100 } => [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst],
            _ => [DateOrder.DayFirst, DateOrder.MonthFirst],
        };

        // The order that fits most rows; a row that does not fit it is then refused with its line.
        var fitting = spelt
            .GroupBy(order => open.Count(stamp => stamp.Local(order) is not null))
            .MaxBy(group => group.Key)!
            .ToList();
        if (
            fitting.Count == 1
            || open[0].Mark == '.'
            || fitting.TrueForAll(order => open.TrueForAll(stamp => stamp.Local(order) == stamp.Local(fitting[0])))
        )
        {
            return fitting[0];
        }

        long Span(DateOrder order) =>
            stamps.Max(stamp => stamp.Local(order)) - stamps.Min(stamp => stamp.Local(order)) ?? 0;
        fitting = [.. fitting.OrderBy(Span)];
        if (evenSteps && 5 * Span(fitting[0]) < Span(fitting[1]))
        {
            source.Warnings.Add(
                $"its dates were read {Names[(int)fitting[0]]}, the only order in which its days follow one another. "
                    + $"If that is wrong, use {source.Option("dates")}."
            );
            return fitting[0];
        }

        var doubtful = open.Find(stamp => stamp.Local(fitting[0]) != stamp.Local(fitting[1]));
        var readings = fitting
            .Where(order => doubtful.Local(order) is not null)
            .Select(order => $"{Words.Time(doubtful.Local(order)!.Value)[..10]} ({Names[(int)order]})");
        return usual is { } known && fitting.Contains(known)
            ? known
            : throw source.Refuse(
                "its dates do not show whether the day or the month comes first: "
                    + $"{doubtful.First:00}{doubtful.Mark}{doubtful.Second:00}{doubtful.Mark}{doubtful.Third:00} "
                    + $"could be {string.Join(" or ", readings)}. Say which with {source.Option("dates")}."
            );
    }
}
