namespace Twin.Inputs.Tables;

/// <summary>A table's rows by what some columns hold, in the order in which each value first appears.</summary>
internal sealed record RowGroups(List<Label> Names, int[] GroupOfRow)
{
    public static RowGroups Of(Table table, params int[] columns)
    {
        var groups = new Dictionary<long, int>();
        var names = new List<Label>();
        var groupOfRow = new int[table.Rows];
        for (var row = 0; row < groupOfRow.Length; row++)
        {
            var key = KeyOf(table, row, columns);
            if (!groups.TryGetValue(key, out groupOfRow[row]))
            {
                if (names.Count == Limits.Series)
                {
                    throw table.Sheet.TooBig($"{Words.Count(Limits.Series, "meter")}, drivers or areas");
                }

                groups[key] = groupOfRow[row] = names.Count;
                names.Add(NameOf(table, row, columns));
            }
        }

        return new(names, groupOfRow);
    }

    /// <summary>How many different rows a table has, if only these columns count.</summary>
    public static int Count(Table table, params int[] columns)
    {
        var keys = new HashSet<long>();
        for (var row = 0; row < table.Rows; row++)
        {
            keys.Add(KeyOf(table, row, columns));
        }

        return keys.Count;
    }

    /// <summary>A hash of the cells' texts, the same in every process.</summary>
    public static long KeyOf(Table table, int row, int[] columns)
    {
        var key = 0UL;
        foreach (var column in columns)
        {
            var code = table.Code(row, column);
            key = Mixed(key, (ulong)Math.Max(code, -1));

            // Texts past the pool's size do not share a code.
            foreach (var letter in code < 0 ? table.Cell(row, column) : default)
            {
                key = Mixed(key, letter);
            }
        }

        return (long)key;
    }

    /// <summary>The rows of some of the groups.</summary>
    public Table Only(Table table, IEnumerable<int> groups)
    {
        var kept = groups.ToHashSet();
        return kept.Count == Names.Count
            ? table
            : table.Only(Enumerable.Range(0, table.Rows).Where(row => kept.Contains(GroupOfRow[row])));
    }

    private static Label NameOf(Table table, int row, int[] columns) =>
        new(string.Join(' ', columns.Select(column => table.Cell(row, column).ToString())).Trim());

    // The finishing step of SplitMix64.
    private static ulong Mixed(ulong key, ulong value)
    {
        key += value + 0x9E3779B97F4A7C15;
        key = (key ^ (key >> 30)) * 0xBF58476D1CE4E5B9;
        key = (key ^ (key >> 27)) * 0x94D049BB133111EB;
        return key ^ (key >> 31);
    }
}
