using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// A time in each row of a table. It may be spread over columns: a date and a clock, or a year, month, day and hour.
/// </summary>
/// <param name="Date">One column, or three.</param>
/// <param name="Clock">None, one, or the hour's and the minute's.</param>
/// <param name="IsNumber">Unix time or a spreadsheet's day count.</param>
internal sealed record TimeColumn(Label Label, int[] Date, int[] Clock, bool IsNumber = false)
{
    /// <summary>Where its clock is the step's number within the day.</summary>
    public NumberedSteps? Numbers { get; private init; }

    public IEnumerable<int> Columns => Date.Concat(Clock);

    public static List<TimeColumn> FindAll(Table table, bool mayBeNumbered)
    {
        var dates = Dates(table);
        var found = new List<TimeColumn>();
        foreach (var (index, date) in dates.Index())
        {
            if (table.SampleRows().Any(row => date.TryRead(table, row, out var stamp) && stamp.Seconds > 0))
            {
                found.Add(date);
                continue;
            }

            var next = dates.Skip(index + 1).FirstOrDefault(later => !later.Label.Has(Vocabulary.Bookkeeping));
            var clocks = date.WithClocks(table, next?.Date[0] ?? table.Labels.Length);
            var hasMinutes = clocks.Exists(time => time.Clock.Length == 2 || !table.HoldsDigits(time.Clock[0]));
            var numbered = mayBeNumbered && !hasMinutes ? date.WithNumbers(table) : null;
            found.AddRange(numbered is null ? clocks.DefaultIfEmpty(date) : [numbered]);
        }

        return found;
    }

    public bool TryRead(Table table, int row, out Stamp stamp)
    {
        if (!TryReadDate(table, row, out stamp))
        {
            return false;
        }

        if (Clock.Length == 0)
        {
            return true;
        }

        if (Numbers is not null)
        {
            var number = table.NumeralAt(row, Clock[0]).Value;
            stamp = stamp with { Seconds = (int)(number - Numbers.First) * Numbers.Seconds, Offset = null };
            return double.IsInteger(number);
        }

        var clock =
            Clock.Length == 1
                ? table.ClockAt(row, Clock[0])
                : Stamp.ClockOf($"{table.Cell(row, Clock[0])}:{table.Cell(row, Clock[1]).ToString().PadLeft(2, '0')}");
        stamp = stamp with
        {
            Seconds = clock?.Seconds,
            Offset = clock?.Offset,
            Until = clock?.Until,
            OffsetMayBeEnd = clock?.OffsetMayBeEnd ?? false,
        };
        return clock is not null;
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

    public bool IsMissing(Table table, int row) => Columns.Any(column => table.IsMissing(row, column));

    public string Text(Table table, int row) =>
        Words.Quote(string.Join(' ', Columns.Select(column => table.Cell(row, column).ToString())));

    public BadInputException NotATime(Table table, int row) =>
        table.Refuse(
            row,
            $"{Text(table, row)} in column {Words.Quote(Label.Text)} is not a date and time. "
                + "Write it like 2022-06-01 18:00 or 2022-06-01T16:00Z, or remove the row."
        );

    private static int Named(Table table, string names) => Array.FindIndex(table.Labels, label => label.Is(names));

    private static List<TimeColumn> Dates(Table table)
    {
        var all = table.Columns.Select(column => new TimeColumn(table.Labels[column], [column], [])).ToList();
        var written = all.FindAll(time => time.Fits(table));
        if (written.Count > 0)
        {
            return written;
        }

        int[] parts =
        [
            Named(table, "year|yyyy|ar|jahr|vuosi|jaar|annee|ano|anno"),
            Named(table, "month|mo|manad|maned|monat|kuukausi|maand|mois|mes|mese"),
            Named(table, "day|dy|dag|tag|paiva|jour|dia|giorno"),
        ];
        if (!parts.Contains(-1))
        {
            return [new(new("date"), parts, [])];
        }

        // A number is a time only where the name says so, or in a first column with no name.
        bool IsNamedSo(TimeColumn time) =>
            time.Label.Has($"{Vocabulary.Time}|{Vocabulary.Date}|{Vocabulary.End}|plug*")
            || (time.Date[0] == 0 && time.Label.Is("|column1|t"));
        return [.. all.Where(IsNamedSo).Select(time => time with { IsNumber = true }).Where(time => time.Fits(table))];
    }

    /// <summary>What "Start date" and "Start time" have in common.</summary>
    private static string StemOf(Label label) => label.Without($"{Vocabulary.Clock}|{Vocabulary.Date}").Letters;

    private static bool IsClock(Table table, int column)
    {
        var label = table.Labels[column];
        return (label.Has(Vocabulary.Clock) && !label.Has("per|duration|kwh|kw|wh|mwh|zone"))
            || table.SampleRows().Take(3).All(row => table.Cell(row, column).IndexOfAny(':', '-') > 0);
    }

    private bool TryReadDate(Table table, int row, out Stamp stamp)
    {
        if (IsNumber)
        {
            return Stamp.TryParseNumber(table.Cell(row, Date[0]), out stamp);
        }

        if (Date.Length > 1)
        {
            var date = $"{table.Cell(row, Date[0])}-{table.Cell(row, Date[1])}-{table.Cell(row, Date[2])}";
            return Stamp.TryParse(date, out stamp);
        }

        var written = table.StampAt(row, Date[0]);
        stamp = written.GetValueOrDefault();
        return written is not null;
    }

    private bool Fits(Table table)
    {
        var filled = table.FilledSample(Columns.Last());
        return filled.Count > 0 && 2 * filled.Count(row => TryRead(table, row, out _)) >= filled.Count;
    }

    private TimeColumn? WithNumbers(Table table) =>
        table
            .Columns.Except(Date)
            .Select(column => this with { Clock = [column], Numbers = NumberedSteps.Of(table, column) })
            .Where(time => time.Numbers is not null)
            .MinBy(time => time.Numbers!.Seconds);

    /// <summary>A date takes the clock that is named like it, or else each that stands before the next date.</summary>
    private List<TimeColumn> WithClocks(Table table, int nextDate)
    {
        var minute = Named(table, "minute|minutes|minut");
        var from = Date.Length > 1 || Date[0] == 1 ? 0 : Date[0];
        var stem = StemOf(Label);
        var namesakes = table
            .Named(Vocabulary.Clock)
            .Where(column => stem.Length > 0 && StemOf(table.Labels[column]) == stem)
            .Where(column => table.SampleRows().All(row => table.StampAt(row, column) is null))
            .ToList();
        TimeColumn With(int column) =>
            this with
            {
                Label = new($"{Label} {table.Labels[column]}".Trim()),
                Clock = minute == column + 1 ? [column, minute] : [column],
            };
        return
        [
            .. (namesakes.Count > 0 ? namesakes : Enumerable.Range(from, nextDate - from))
                .Except(Date)
                .Where(column => IsClock(table, column) && table.StampAt(0, column) is null)
                .Select(With)
                .Where(time => time.Fits(table)),
        ];
    }
}
