using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Keeps one series of a table that has several in its rows: areas, auctions, meters, sensors or users.</summary>
internal static class SeriesPicker
{
    private const int MostSeries = 10_000;

    /// <summary>The rows of one series, with their stamps and the names that picked them.</summary>
    public static (Table Table, Stamp[] Stamps, string Picked) Pick(
        Table table,
        TimeAxis axis,
        ColumnChoice choice,
        Source source
    )
    {
        var (stamps, picked) = (axis.Start.Read(table), new List<string>());

        // An area may have both a code and a name, and picking by either settles the other, as it does a document's code.
        var columns = Enumerable
            .Range(0, table.Labels.Length)
            .Where(column => !axis.Columns.Contains(column))
            .OrderByDescending(column => table.Labels[column].Has(Vocabulary.Series))
            .ThenByDescending(column =>
                choice.Mentions(() => IsText(table, column) ? Groups(table, column)?.Names : null)
            )
            .ToList();
        foreach (var column in columns)
        {
            var label = table.Labels[column];
            if (
                !(label.Has(Vocabulary.Identity + "|meter") || label.Is("sequence") || IsText(table, column))
                || Groups(table, column) is not var (names, groupOfRow)
                || (names.Count > 1 && !NamesSeries(table, column) && !Repeats(stamps, groupOfRow))
            )
            {
                continue;
            }

            var keep = Choose(label, names, choice, source);
            if (names.Count > 1 || label.Has(Vocabulary.Series))
            {
                picked.AddRange(keep.Select(index => names[index].Text).Where(name => name.Length > 0));
            }

            var rows = Enumerable.Range(0, table.Rows).Where(row => keep.Contains(groupOfRow[row])).ToArray();
            (table, stamps) =
                rows.Length == table.Rows
                    ? (table, stamps)
                    : (table.Only(rows), Array.ConvertAll(rows, row => stamps[row]));
        }

        return (table, stamps, string.Join(' ', picked));
    }

    /// <summary>A column's different values, and which of them each row has; null where there are too many to be names.</summary>
    public static (List<Label> Names, int[] GroupOfRow)? Groups(Table table, int column)
    {
        var groups = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var (names, groupOfRow) = (new List<Label>(), new int[table.Rows]);
        for (var row = 0; row < table.Rows && names.Count <= MostSeries; row++)
        {
            if (groups.TryAdd(table.Cell(row, column), names.Count))
            {
                names.Add(new(table.Cell(row, column).ToString()));
            }

            groupOfRow[row] = groups[table.Cell(row, column)];
        }

        return names.Count is > 0 and <= MostSeries ? (names, groupOfRow) : null;
    }

    public static bool IsText(Table table, int column)
    {
        var filled = table.SampleRows().Where(row => !Numeral.IsMissing(table.Cell(row, column))).ToList();
        return 2
                * filled.Count(row =>
                    !Numeral.Looks(table.Cell(row, column)) && !ValueColumn.HasUnit(table.Cell(row, column))
                )
            > filled.Count;
    }

    /// <summary>A sequence of bare numbers may only count the rows.</summary>
    private static bool NamesSeries(Table table, int column) =>
        table.Labels[column].Has(Vocabulary.Series) && (!table.Labels[column].Is("sequence") || IsText(table, column));

    /// <summary>Whether times repeat across the groups, which a row number or a quality flag does not explain.</summary>
    private static bool Repeats(Stamp[] stamps, int[] groupOfRow)
    {
        var times = stamps.ToHashSet().Count;
        return times < 0.9 * stamps.Length
            && groupOfRow.Max() + 1 < stamps.Length
            && stamps.Zip(groupOfRow).ToHashSet().Count > 1.1 * times;
    }

    private static HashSet<int> Choose(Label label, List<Label> names, ColumnChoice choice, Source source)
    {
        var among = choice.Pick(names) ?? [.. Enumerable.Range(0, names.Count)];
        if (among.Count == 1)
        {
            return [.. among];
        }

        // The coupled day-ahead auction is the first, and had no number while it was the only one.
        var keep =
            label.Is("sequence|market|contracttype")
                ? among.FindAll(index =>
                    names[index].Has("without sequence|sequence 1|day ahead")
                    || (label.Is("sequence") && names[index].Is("|1"))
                )
            : !label.Has("entity")
            && Vocabulary.Best(among, index => Vocabulary.Fit(names[index], source.Role)) is { } best
            && Vocabulary.Fit(names[best], source.Role) >= 4
            && among.TrueForAll(index => index == best || Vocabulary.Fit(names[index], source.Role) < 0)
                ? [best]
            : [];
        if (keep.Count == 0)
        {
            throw choice.Ask(
                $"series under {Words.Quote(label.Text)}",
                among.Select(index => names[index].Text).Order(StringComparer.Ordinal)
            );
        }

        if (keep.Count < among.Count)
        {
            source.Warnings.Add(
                $"{Words.Choices(keep.Select(index => names[index].Text))} was read, "
                    + $"and not {Words.Choices(among.Except(keep).Select(index => names[index].Text))}. "
                    + $"To read another, use {source.Option("column")}."
            );
        }

        return [.. keep];
    }
}
