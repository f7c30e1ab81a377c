using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Series.Sources;

/// <summary>ENTSO-E's price document (A44) as a table with a row for each position.</summary>
internal static class EntsoeXml
{
    /// <summary>A few bytes can claim any number of omitted positions. This is 28 years of quarter-hours.</summary>
    private const int MostPositions = 1_000_000;

    public static Sheet Read(string file, IEnumerable<XmlElementEnd> elements)
    {
        var periods = Periods(file, elements);
        if (periods.Sum(period => period.Positions) > MostPositions)
        {
            throw new BadInputException(
                $"{file}: its periods are over the limit of {Words.Count(MostPositions, "position")}. "
                    + "Download a shorter range."
            );
        }

        // Before auctions were numbered, a zone's second auction stood out only by covering the same day in finer
        // steps.
        var days = periods.ToLookup(period => (period.Series, period.Start));
        var coarsest = days.ToDictionary(day => day.Key, day => day.Max(period => period.Step));
        var sheet = new Sheet(file, "line") { Format = "entsoe-xml", HeaderRow = 0 };
        sheet.AddRow(1, "start", "end", "area", "market", "sequence", "unit", "price");
        foreach (var period in periods)
        {
            var series = period.Series;
            var isSecond = period.Step < coarsest[(series, period.Start)] || IsExaa(period);
            var sequence = series.Sequence ?? (isSecond ? "2" : "1");
            var area = BiddingZones.NameOf(series.Area);
            var unit = $"{series.Currency}/{series.Per}";
            var auction = $"sequence {sequence}";
            (string Price, int Line) last = ("", period.Line);
            for (var position = 1; position <= period.Positions; position++)
            {
                // On an A03 curve, a position is left out when its price is that of the one before.
                var omitted = series.Curve == "A03" ? last : ("", period.Line);
                last = period.Points.GetValueOrDefault(position, omitted);
                sheet.AddTime(period.Start + ((position - 1L) * period.Step));
                sheet.AddTime(period.Start + ((long)position * period.Step));
                sheet.AddRow(last.Line, area, series.Market, auction, unit, last.Price);
            }
        }

        return sheet;
    }

    /// <summary>While the coupled auction was hourly, quarter-hours in Germany and Austria were EXAA's.</summary>
    private static bool IsExaa(Period period) =>
        BiddingZones.NameOf(period.Series.Area) is "DE-LU" or "AT"
        && period.Step < WallClock.Hour
        && period.Start < Markets.QuarterHoursFrom;

    private static List<Period> Periods(string file, IEnumerable<XmlElementEnd> elements)
    {
        var periods = new List<Period>();
        var series = new Series();
        var period = new Period();
        var position = 0L;
        var price = "";
        var reason = "";
        var first = 0;
        foreach (var element in elements)
        {
            switch (element.Name)
            {
                case "in_Domain.mRID":
                    series = series with { Area = element.Text };
                    break;
                case "currency_Unit.name":
                    series = series with { Currency = element.Text };
                    break;
                case "price_Measure_Unit.name":
                    series = series with { Per = element.Text };
                    break;
                case "curveType":
                    series = series with { Curve = element.Text };
                    break;
                case "contract_MarketAgreement.type":
                    series = series with { Market = element.Text == "A01" ? "day-ahead" : $"intraday {element.Text}" };
                    break;
                case "classificationSequence_AttributeInstanceComponent.position":
                    series = series with { Sequence = element.Text };
                    break;
                case "start" when element.Parent == "timeInterval":
                    period.Start = Time(file, element);
                    break;
                case "end" when element.Parent == "timeInterval":
                    period.End = Time(file, element);
                    break;
                case "resolution":
                    period.Step = Stamp.Duration(element.Text)
                        ?? throw element.Refuse(file, $"is {Words.Quote(element.Text)}, not a length such as PT60M");
                    break;
                case "position":
                    position = element.Whole(file, 1, MostPositions);
                    break;
                case "price.amount":
                    price = element.Text;
                    break;
                case "text":
                    reason = element.Text;
                    break;
                case "Point":
                    if (position == 0 || price.Length == 0 || !period.Points.TryAdd(position, (price, element.Line)))
                    {
                        throw element.Refuse(
                            file,
                            "lacks its position or price.amount, or repeats a position; "
                                + "only day-ahead price documents (A44) are read"
                        );
                    }

                    position = 0;
                    price = "";
                    break;
                case "Period":
                    period.Line = element.Line;
                    periods.Add(
                        period.IsWhole
                            ? period
                            : throw element.Refuse(
                                file,
                                "has a time interval, resolution and positions that do not fit each other"
                            )
                    );
                    period = new();
                    break;
                case "TimeSeries":
                    for (; first < periods.Count; first++)
                    {
                        periods[first].Series = series;
                    }

                    series = new();
                    break;
            }
        }

        return periods.Count > 0
            ? periods
            : throw new BadInputException(
                $"{file}: ENTSO-E sent no prices{(reason.Length > 0 ? $", but {Words.Quote(reason, 300)}" : "")}. "
                    + "Check the area and the dates."
            );
    }

    private static long Time(string file, XmlElementEnd element) =>
        Stamp.TryParse(element.Text, out var stamp) && stamp.Local(DateOrder.YearFirst) is { } local
            ? local - (stamp.Offset ?? 0)
            : throw element.Refuse(file, $"is {Words.Quote(element.Text)}, not a time");

    private sealed record Series(
        string Area = "",
        string Currency = "",
        string Per = "MWH",
        string Curve = "A01",
        string Market = "day-ahead",
        string? Sequence = null
    );

    private sealed class Period
    {
        public Series Series { get; set; } = new();

        public long Start { get; set; }

        public long End { get; set; }

        public int Step { get; set; }

        public int Line { get; set; }

        public Dictionary<long, (string Price, int Line)> Points { get; } = [];

        public long Positions => (End - Start) / Step;

        public bool IsWhole =>
            Step > 0
            && Start > 0
            && End > Start
            && (End - Start) % Step == 0
            && Points.Keys.All(position => position <= Positions);
    }
}
