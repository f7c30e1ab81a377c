using Twin.Inputs.Series;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Trips;

/// <summary>One driver's, car's or charger's share of a log.</summary>
/// <param name="Id">What the file calls it, if anything.</param>
internal sealed record TripPart(string? Id, LogEntry[] Entries);

/// <summary>A file of trips or charging sessions, with its rows read and parted by driver.</summary>
internal sealed class TripFile
{
    /// <summary>With more rows than this to skip, something is wrong with the file.</summary>
    private const double MostSkippedShare = 0.25;

    private readonly Source _source;
    private readonly ColumnChoice _choice;

    public TripFile(Source source)
    {
        source.CheckOptions();
        _source = source;
        _choice = new(source);
        Table = TableFinder.Find(source, _choice);
        Table.Sheet.CheckRecords(Table.Rows, 0, 0);
        if (Table.Rows == 0)
        {
            throw source.Lacks(
                "it has no row of a trip or a session. Add rows such as 2022-06-01 08:00,2022-06-01 17:00,35 "
                    + "below the header departure,arrival,km."
            );
        }

        var columns = new TripColumns(Table, TimeColumn.FindAll(Table, mayBeNumbered: false), source);
        var drivers = new Drivers(Table, columns.Others, source);
        var filters = drivers.Picked(_choice);

        // A heading in the column option names the amounts, or else the cars.
        var named = _choice.PickColumns(Table, columns.Others);
        var namedKey = named?.FindAll(NamesCars) ?? [];
        var namedAmounts = named?.Except(namedKey).ToList();
        var amount = columns.Amount(namedAmounts is { Count: > 0 } ? namedAmounts : null);
        HasSessions = amount.IsEnergy;
        var entries = Entries(amount, columns.Spans(HasSessions));
        var key = namedKey.Count > 0 ? [.. namedKey] : drivers.Key(entries, HasSessions);
        var groups = RowGroups.Of(Table, key);
        if (groups.Names.Count > 1)
        {
            entries = WithoutNameless(entries, key);
        }

        bool IsPicked(LogEntry entry) =>
            filters.TrueForAll(filter => filter.Texts.Contains(Table.Cell(entry.Row, filter.Column).ToString()));
        Count = entries.DistinctBy(entry => groups.GroupOfRow[entry.Row]).Count();
        Parts =
        [
            .. entries
                .Where(IsPicked)
                .GroupBy(entry => groups.GroupOfRow[entry.Row])
                .OrderBy(driver => driver.Key)
                .Select(driver => new TripPart(
                    key.Length == 0 ? null : groups.Names[driver.Key].Text,
                    [.. driver.OrderBy(entry => entry.Start).ThenBy(entry => entry.End)]
                )),
        ];
        if (Parts.Count == 0)
        {
            throw source.Lacks($"none of the rows that {source.Option("column")} picks can be read. Pick others.");
        }
    }

    public Table Table { get; }

    public bool HasSessions { get; }

    public string Format =>
        Table.Names switch
        {
            _ when HasSessions => "plug-in-log",
            ["departure", "arrival", "km"] => "plain",
            _ => Table.Format,
        };

    /// <summary>How many drivers, cars or chargers it holds, whichever were picked.</summary>
    public int Count { get; }

    /// <summary>In the order in which they first appear.</summary>
    public List<TripPart> Parts { get; }

    /// <summary>For a caller that has no use for several cars.</summary>
    public TripPart Only() => Parts is [var only] ? only : throw _choice.Ask("cars", Parts.Select(part => part.Id!));

    private bool NamesCars(int column)
    {
        var label = Table.Labels[column];
        var hasUnit = _source.File.Unit is not null || label.Has($"{TripColumns.Distance}|kwh|wh|energ*");
        return Table.IsText(column) || (!hasUnit && Table.HoldsDigits(column));
    }

    private List<LogEntry> Entries(AmountColumn amount, SpanReader spans)
    {
        var unit = new ValueColumn([amount.Column], Table.Labels[amount.Column]).UnitInCells(Table);
        var amounts = Array.ConvertAll(Table.Numbers(amount.Column, unit), number => number * amount.Factor);
        var rows = new List<int>();
        var skipped = new List<int>();
        BadInputException? firstLack = null;
        for (var row = 0; row < Table.Rows; row++)
        {
            var lack = spans.Lack(row, mayBeOpen: HasSessions) ?? LackOfAmount(row, amounts[row], amount.Column);
            firstLack ??= lack;
            (lack is null ? rows : skipped).Add(row);
        }

        if (skipped.Count > MostSkippedShare * Table.Rows)
        {
            throw firstLack!;
        }

        NoteSkipped(skipped, $"without a time or {(HasSessions ? "an energy" : "a distance")}");
        return spans.Read(rows, amounts);
    }

    private BadInputException? LackOfAmount(int row, double amount, int column)
    {
        var most = HasSessions ? 1000 : 100_000;
        if (amount >= 0 && amount <= most)
        {
            return null;
        }

        var refusal = Table.Refuse(
            row,
            $"{Words.Quote(Table.Cell(row, column))} under {Words.Quote(Table.Labels[column].Text)} "
                + $"is not from 0 to {Words.Number(most)} {(HasSessions ? TimeSeries.Kwh : "km")}. "
                + "Correct or remove the row."
        );

        // A charger's meter now and then runs backwards. Too large an amount may be in another unit.
        return double.IsNaN(amount) || (HasSessions && amount < 0) ? refusal : throw refusal;
    }

    private List<LogEntry> WithoutNameless(List<LogEntry> entries, int[] key)
    {
        var isNameless = entries.ToLookup(entry => Table.IsMissing(entry.Row, key[0]));
        NoteSkipped(
            [.. isNameless[true].Select(entry => entry.Row)],
            $"with nothing under {Words.Quote(Table.Labels[key[0]].Text)}"
        );
        return [.. isNameless[false]];
    }

    private void NoteSkipped(List<int> rows, string why)
    {
        if (rows.Count > 0)
        {
            var places = Words.List(rows.Select(Table.Place), 3);
            _source.Warnings.Add($"skipped {Words.Count(rows.Count, "row")} {why}: {places}.");
        }
    }
}
