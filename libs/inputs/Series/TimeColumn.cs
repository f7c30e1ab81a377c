using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>A time in each row of a table. It may be spread over columns: a date and a clock, or a year, month, day and hour.</summary>
/// <param name="Date">One column, or three.</param>
/// <param name="Clock">None, one, or the hour's and the minute's.</param>
/// <param name="IsNumber">Unix time or a spreadsheet's day count.</param>
internal sealed record TimeColumn(Label Label, int[] Date, int[] Clock, bool IsNumber = false)
{
    private const int LongestText = 100;

    public IEnumerable<int> Columns => Date.Concat(Clock);

    public static List<TimeColumn> FindAll(Table table)
    {
        var all = Enumerable.Range(0, table.Labels.Length).ToList();
        var found = all.ConvertAll(column => new TimeColumn(table.Labels[column], [column], []))
            .FindAll(time => time.Fits(table));
        int Named(string names) => all.FindIndex(column => table.Labels[column].Is(names));
        if (
            found.Count == 0
            && (int[])
                [
                    Named("year|yyyy|ar|jahr|vuosi"),
                    Named("month|mo|manad|maned|monat|kuukausi"),
                    Named("day|dy|dag|tag|paiva"),
                ]
                is [>= 0, >= 0, >= 0] parts
        )
        {
            found.Add(new(new("date"), parts, []));
        }

        if (found.Count == 0)
        {
            // A number is a time only where the name says so, or in a first column with no name.
            found =
            [
                .. all.Where(column =>
                        table.Labels[column].Has(Vocabulary.Time + "|" + Vocabulary.End + "|plug*")
                        || (column == 0 && table.Labels[0].Is("|column1|t"))
                    )
                    .Select(column => new TimeColumn(table.Labels[column], [column], [], IsNumber: true))
                    .Where(time => time.Fits(table)),
            ];
        }

        return
        [
            .. found.SelectMany(
                (time, index) =>
                    time.WithClocks(
                        table,
                        index + 1 < found.Count ? found[index + 1].Date[0] : all.Count,
                        Named("minute|minutes|minut")
                    )
            ),
        ];
    }

    public bool TryRead(Table table, int row, out Stamp stamp)
    {
        var date = table.Cell(row, Date[0]);
        if (
            !(
                IsNumber
                    ? Stamp.TryParseNumber(date, out stamp)
                    : Stamp.TryParse(
                        Date.Length == 1 ? date : $"{date}-{table.Cell(row, Date[1])}-{table.Cell(row, Date[2])}",
                        out stamp
                    )
            )
        )
        {
            return false;
        }

        if (Clock.Length == 0)
        {
            return true;
        }

        Span<char> text = stackalloc char[LongestText];
        var minute = Clock.Length == 2 ? $":{table.Cell(row, Clock[1]), 2}".Replace(' ', '0') : "";
        if (
            !text.TryWrite($"2000-01-01 {table.Cell(row, Clock[0])}{minute}", out var length)
            || !Stamp.TryParse(text[..length], out var clock)
            || clock.Seconds is null
        )
        {
            return false;
        }

        stamp = stamp with { Seconds = clock.Seconds, Offset = clock.Offset, Until = clock.Until };
        return true;
    }

    public Stamp[] Read(Table table)
    {
        var stamps = new Stamp[table.Rows];
        for (var row = 0; row < stamps.Length; row++)
        {
            if (!TryRead(table, row, out stamps[row]))
            {
                throw NotATime(table, row);
            }
        }

        return stamps;
    }

    public string Text(Table table, int row) =>
        Words.Quote(string.Join(' ', Columns.Select(column => table.Cell(row, column).ToString())));

    public BadInputException NotATime(Table table, int row) =>
        table.Refuse(
            row,
            $"{Text(table, row)} in column {Words.Quote(Label.Text)} is not a date and time. "
                + "Write it like 2022-06-01 18:00 or 2022-06-01T16:00Z, or remove the row."
        );

    /// <summary>What "Start date" and "Start time" have in common.</summary>
    private static string StemOf(Label label) =>
        string.Concat(
            label.Spaced.Split(' ').Where(word => !new Label(word).Has(Vocabulary.Clock + "|date|dato|datum"))
        );

    private bool Fits(Table table)
    {
        var filled = table.SampleRows().Where(row => !Numeral.IsMissing(table.Cell(row, Columns.Last()))).ToList();
        return filled.Count > 0 && 2 * filled.Count(row => TryRead(table, row, out _)) >= filled.Count;
    }

    /// <summary>A date without a time takes the clock that is named like it, or else each that stands before the next date.</summary>
    private IEnumerable<TimeColumn> WithClocks(Table table, int nextDate, int minute)
    {
        if (table.SampleRows().Any(row => TryRead(table, row, out var stamp) && stamp.Seconds > 0))
        {
            return [this];
        }

        bool IsClock(int column) =>
            (table.Labels[column].Has(Vocabulary.Clock) && !table.Labels[column].Has("per|duration|kwh|kw|wh|mwh"))
            || table.SampleRows().Take(3).All(row => table.Cell(row, column).IndexOfAny(':', '-') > 0);
        var from = Date.Length > 1 || Date[0] == 1 ? 0 : Date[0];
        var stem = StemOf(Label);
        var namesakes = Enumerable
            .Range(0, stem.Length == 0 ? 0 : table.Labels.Length)
            .Where(column => table.Labels[column].Has(Vocabulary.Clock) && StemOf(table.Labels[column]) == stem)
            .Where(column => !table.SampleRows().Any(row => Stamp.Looks(table.Cell(row, column), numbersToo: false)))
            .ToList();
        return (namesakes.Count > 0 ? namesakes : Enumerable.Range(from, nextDate - from))
            .Except(Date)
            .Where(IsClock)
            .Select(column =>
                this with
                {
                    Label = new($"{Label} {table.Labels[column]}".Trim()),
                    Clock = minute == column + 1 ? [column, minute] : [column],
                }
            )
            .Where(time => time.Fits(table))
            .DefaultIfEmpty(this);
    }
}
