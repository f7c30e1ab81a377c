using Twin.Inputs.Series.Sources;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>One meter's share of a table, or the one series that another kind of file gives.</summary>
/// <param name="Id">What the file calls the meter, if anything.</param>
/// <param name="Rows">Those of all its registers.</param>
internal sealed record SeriesPart(string? Id, Table Rows, ValueColumn Values);

/// <summary>
/// A file of prices, load, irradiance or temperature, with every choice made that holds for all of it: the table, its
/// times, its meters, their registers and the columns of values. Threads may then read its parts side by side.
/// </summary>
internal sealed class SeriesFile
{
    /// <summary>Enough rows to see how a table is built.</summary>
    private const int ProbeRows = 200_000;

    private const int MetersAskedAboutStamps = 5;

    private readonly ColumnChoice _choice;
    private readonly bool _isWide;

    public SeriesFile(Source source)
    {
        source.CheckOptions();
        _choice = new(source);
        var table = TableFinder.Find(source, _choice);
        Axis = TimeAxis.Of(table, source);
        var probe = Probe(table);
        var ids = source.Role == Role.Load ? MeterIds.Find(probe, Axis) : [];
        var meters = ids.Length == 0 ? null : MetersOf(table, ids);
        var picked = meters is null ? null : PickMeters(meters, probe, ids);
        if (picked is not null)
        {
            probe = Probe(meters!.Only(table, picked));
        }

        Rows = new(Axis, ids, _choice, source);
        probe = Rows.Make(probe);
        Layout = Layouts.Of(probe, source);
        var columns = new ValueChoice(probe, Layout, _choice, source);
        var values = columns.Make([.. Axis.Others(table).Except(ids)], mayBeWide: meters is null);
        _isWide = columns.AreMeters;
        Count = Math.Max(meters?.Names.Count ?? Rows.Places, columns.Series);
        Parts =
            meters is null || _isWide
                ? values.ConvertAll(column => new SeriesPart(_isWide ? column.Label.Text : null, table, column))
                : Split(table, meters, picked, values[0]);
        if (_isWide && Parts.Count > 1)
        {
            var names = Words.List(Parts.Select(part => Words.Quote(part.Id)), 3);
            source.Warnings.Add($"its columns {names} were read as one meter each.");
        }

        Order = DateOrders.Of(Axis.Start.Read(probe), source, Layout.Dates, evenSteps: true);
        var firstMeters = Parts.Take(_isWide ? 1 : MetersAskedAboutStamps).Select(part => Rows.Apply(part.Rows));
        Place = StampPlaces.Of(this, firstMeters, source);
    }

    /// <summary>How many meters or areas it holds, whichever were picked.</summary>
    public int Count { get; }

    /// <summary>In the order in which they first appear. Only meters can be several.</summary>
    public List<SeriesPart> Parts { get; }

    public TimeAxis Axis { get; }

    public RowChoice Rows { get; }

    public Layout Layout { get; }

    public DateOrder Order { get; }

    public StampPlace Place { get; }

    /// <summary>For a caller that has no use for several meters.</summary>
    public SeriesPart Only() =>
        Parts is [var only] ? only : throw _choice.Ask("meters", Parts.Select(part => part.Id!));

    /// <summary>Whether a meter has a register of export, and it ever counts.</summary>
    public bool Exports(SeriesPart part)
    {
        static bool Counts(Table rows, int column) =>
            Enumerable.Range(0, rows.Rows).Any(row => Math.Abs(rows.NumeralAt(row, column).Value) > 0);
        if (Rows.Exported is { } exported)
        {
            return Counts(exported.Of(part.Rows), part.Values.Columns[0]);
        }

        // What a grid company calls production is export. A home's own production may stand beside its whole load.
        var isFromGridCompany = Layout.Format != part.Rows.Format;
        var labels = part.Rows.Labels;
        var own = _isWide ? part.Values.Label.Without(Vocabulary.Load).Letters : null;
        return part
            .Rows.Named(Vocabulary.Production)
            .Where(column => !part.Values.Columns.Contains(column) && Vocabulary.IsExport(labels[column]))
            .Where(column => isFromGridCompany || labels[column].Has(Vocabulary.Export))
            .Where(column => own is null || labels[column].Without(Vocabulary.Export).Letters == own)
            .Any(column => Counts(part.Rows, column));
    }

    private static RowGroups MetersOf(Table table, int[] ids)
    {
        var meters = RowGroups.Of(table, ids);
        var nameless = meters.Names.FindIndex(name => name.Text.Length == 0);
        return nameless < 0 || meters.Names.Count == 1
            ? meters
            : throw table.Refuse(
                Array.IndexOf(meters.GroupOfRow, nameless),
                $"it names no meter under {Words.Quote(table.Labels[ids[0]].Text)}. Give every row its meter."
            );
    }

    private static List<SeriesPart> Split(Table table, RowGroups meters, List<int>? picked, ValueColumn values)
    {
        var tables = meters.Names.Count == 1 ? [table] : table.Split(meters.GroupOfRow, meters.Names.Count);
        return
        [
            .. (picked?.Order() ?? Enumerable.Range(0, tables.Length)).Select(meter => new SeriesPart(
                meters.Names[meter].Text,
                tables[meter],
                values
            )),
        ];
    }

    /// <summary>Null where the column option picks none.</summary>
    private List<int>? PickMeters(RowGroups meters, Table probe, int[] ids)
    {
        var texts = Axis.Others(probe).Except(ids).Where(probe.IsText).ToList();
        var mentionsOther = _choice.Mentions(() =>
            probe.Labels.Concat(
                texts.SelectMany(column => probe.SampleRows().Select(row => probe.LabelAt(row, column)))
            )
        );
        return _choice.Pick(meters.Names, wholeWords: mentionsOther);
    }

    /// <summary>All rows at some of the times, so that rows which share a time still do.</summary>
    private Table Probe(Table table)
    {
        var every = (table.Rows / ProbeRows) + 1;
        if (every == 1)
        {
            return table;
        }

        var times = Axis.KeyColumns;
        var probe = table.Only(
            Enumerable.Range(0, table.Rows).Where(row => RowGroups.KeyOf(table, row, times) % every == 0)
        );
        return probe.Rows > 0 ? probe : table.Only(Enumerable.Range(0, ProbeRows));
    }
}
