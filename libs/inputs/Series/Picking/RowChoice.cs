using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>The rows that hold one of some texts in a column.</summary>
internal sealed record RowFilter(int Column, HashSet<string> Texts)
{
    public Table Of(Table table)
    {
        var texts = Texts.GetAlternateLookup<ReadOnlySpan<char>>();
        return table.Only(Enumerable.Range(0, table.Rows).Where(row => texts.Contains(table.Cell(row, Column))));
    }
}

/// <summary>
/// Chooses among the series that share a table's times: areas, auctions, sensors, or the registers of each meter.
/// </summary>
internal sealed class RowChoice(TimeAxis axis, int[] ids, ColumnChoice choice, Source source)
{
    private const int MostNames = 10_000;

    private readonly List<RowFilter> _filters = [];
    private readonly List<string> _picked = [];

    /// <summary>The names that were chosen among several.</summary>
    public string Picked => string.Join(' ', _picked);

    /// <summary>The column that tells apart registers whose rows add up.</summary>
    public int? AddedRegisters { get; private set; }

    /// <summary>The rows of what a meter exports, where it has such.</summary>
    public RowFilter? Exported { get; private set; }

    /// <summary>How many areas or places the table has.</summary>
    public int Places { get; private set; } = 1;

    /// <summary>Makes the choices on some of a table's times, and gives the rows that are left of those.</summary>
    public Table Make(Table probe)
    {
        // An area may have both a code and a name. Picking by either settles the other, as it does a document's code.
        var columns = axis.Others(probe)
            .Except(ids)
            .Where(column => MayNameSeries(probe, column))
            .OrderByDescending(column => probe.Labels[column].Has(Vocabulary.Series))
            .ThenByDescending(column => choice.Mentions(() => RowGroups.Of(probe, column).Names))
            .ThenBy(column => probe.Labels[column].Has($"{Vocabulary.Quality}|{Vocabulary.Unit}"))
            .ToList();
        var places = columns.FindAll(column => probe.Labels[column].Has(Vocabulary.Place));
        Places = source.Role == Role.Load ? 1 : places.Select(place => RowGroups.Count(probe, place)).Append(1).Max();
        foreach (var column in columns)
        {
            var groups = RowGroups.Of(probe, column);
            var label = probe.Labels[column];
            if (groups.Names.Count > 1 && !HoldsSeries(probe, column, groups.Names))
            {
                continue;
            }

            if (source.Role == Role.Prices && !IsAuction(label) && !label.Has(Vocabulary.Unit))
            {
                Places = Math.Max(Places, groups.Names.Count);
            }

            var kept = Choose(probe, column, groups).ConvertAll(group => groups.Names[group].Text);
            if (groups.Names.Count > 1 || label.Has(Vocabulary.Series))
            {
                _picked.AddRange(kept.Where(name => name.Length > 0));
            }

            if (kept.Count < groups.Names.Count)
            {
                NoteExports(column, groups.Names.FindAll(name => !kept.Contains(name.Text)));
                _filters.Add(new(column, [.. kept]));
                probe = _filters[^1].Of(probe);
            }
        }

        return probe;
    }

    public Table Apply(Table table) => _filters.Aggregate(table, (rows, filter) => filter.Of(rows));

    private static bool MayNameSeries(Table probe, int column)
    {
        var label = probe.Labels[column];
        var isNamedSo = label.Has($"{Vocabulary.Identity}|meter") || label.Is("sequence|intervention|channel|register");
        var holdsCodes = isNamedSo && !Units.IsUnit(label) && (label.Is("sequence") || probe.HoldsDigits(column));
        return (holdsCodes || probe.IsText(column)) && RowGroups.Count(probe, column) is > 0 and <= MostNames;
    }

    private static bool IsAuction(Label column) => column.Is("sequence|market|contracttype|intervention");

    private static bool IsDayAhead(Label column, Label name) =>
        name.Has("without sequence|sequence 1|day ahead")
        || (column.Is("sequence") && name.Is("|1"))
        || (column.Is("intervention") && name.Is("0"));

    private bool HoldsSeries(Table probe, int column, List<Label> names)
    {
        // A sequence of bare numbers may only count the rows.
        var label = probe.Labels[column];
        if (label.Has(Vocabulary.Series) && (!label.Is("sequence") || probe.IsText(column)))
        {
            return true;
        }

        var isText = probe.IsText(column);
        var hasDirections = source.Role == Role.Load && isText && label.Has(Vocabulary.Register);
        return (hasDirections && names.Exists(name => name.Has(Vocabulary.Export)))
            || (ids.Length > 0 && isText && choice.Mentions(() => names))
            || (names.Count < probe.Rows && ShareTimes(probe, column));
    }

    /// <summary>Whether times repeat across a column's values, which a row number or a flag does not explain.</summary>
    private bool ShareTimes(Table probe, int column)
    {
        int[] key = [.. axis.KeyColumns, .. ids];
        var times = RowGroups.Count(probe, key);
        return times < 0.9 * probe.Rows && RowGroups.Count(probe, [.. key, column]) > 1.1 * times;
    }

    private List<int> Choose(Table probe, int column, RowGroups groups)
    {
        var label = probe.Labels[column];
        var names = groups.Names;
        var among = choice.Pick(names) ?? [.. Enumerable.Range(0, names.Count)];
        if (among.Count == 1)
        {
            return among;
        }

        var isAuction = IsAuction(label);
        var kept = isAuction ? among.FindAll(group => IsDayAhead(label, names[group])) : Fitting(label, names, among);
        if (!isAuction && kept.Count > 1)
        {
            var addsUp =
                source.Role == Role.Load
                && (
                    choice.NamedSeveral
                    || Vocabulary.AddUp(kept.ConvertAll(group => names[group]))
                    || (!label.Has(Vocabulary.Series) && !ShareTimes(groups.Only(probe, kept), column))
                );
            AddedRegisters = addsUp ? column : AddedRegisters;
            kept = addsUp ? kept : FirstToDescribe(kept);
        }

        if (kept.Count == 0)
        {
            var choices = among.Select(group => names[group].Text).Order(StringComparer.Ordinal);
            throw choice.Ask($"series under {Words.Quote(label.Text)}", choices);
        }

        string Listed(IEnumerable<int> some) => Words.Choices(some.Select(group => names[group].Text));
        if (AddedRegisters == column)
        {
            source.Warnings.Add($"its registers {Listed(kept)} were added up.");
        }

        if (kept.Count < among.Count)
        {
            source.Warnings.Add(
                $"{Listed(kept)} was read, and not {Listed(among.Except(kept))}. "
                    + $"To read another, use {source.Option("column")}."
            );
        }

        return kept;
    }

    private List<int> FirstToDescribe(List<int> groups) =>
        source.DescribesFirst && source.Role != Role.Load ? groups[..1] : [];

    /// <summary>Those whose names say that they are what is looked for, or else all that name nothing else.</summary>
    private List<int> Fitting(Label label, List<Label> names, List<int> among)
    {
        if (label.Has("entity"))
        {
            return [];
        }

        if (choice.NamedSeveral)
        {
            return among;
        }

        var possible = among.FindAll(group => Vocabulary.Fit(names[group], source.Role) >= 0);
        var named = possible.FindAll(group => Vocabulary.Fit(names[group], source.Role) >= 4);
        var fitting = named.Count > 0 ? named : possible;
        var totals = fitting.FindAll(group => names[group].Has(Vocabulary.Sum));
        return source.Role == Role.Load && totals.Count == 1 ? totals : fitting;
    }

    private void NoteExports(int column, List<Label> unread)
    {
        var exports = unread.FindAll(Vocabulary.IsExport);
        if (source.Role == Role.Load && exports.Count > 0)
        {
            Exported = new(column, [.. exports.Select(name => name.Text)]);
        }
    }
}
