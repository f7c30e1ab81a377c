using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>Chooses the columns that hold a table's values: one, a few that add up, or one for each meter.</summary>
internal sealed class ValueChoice(Table table, Layout layout, ColumnChoice choice, Source source)
{
    /// <summary>How many meters or areas have a column, whichever were chosen.</summary>
    public int Series { get; private set; } = 1;

    /// <summary>Whether the chosen columns are meters, which their names then name.</summary>
    public bool AreMeters { get; private set; }

    public static int Score(Label label, Role role) => Vocabulary.Fit(label, role) + Units.Fit(label, role);

    /// <param name="columns">Those that hold neither times nor ids.</param>
    /// <param name="mayBeWide">False where rows tell the meters apart.</param>
    public List<ValueColumn> Make(List<int> columns, bool mayBeWide)
    {
        var numeric = columns.FindAll(table.HoldsNumbers);
        var named = choice.PickColumns(table, columns);
        var isOpen = layout.Columns.Length == 0 && table.Sheet.ValueColumn is null && layout.Format != "home-assistant";
        var meters = mayBeWide && isOpen && source.Role == Role.Load ? WideMeters.Find(table, columns) : [];
        meters = meters.Count > 0 && TakeTurns(meters) ? [] : meters;
        meters = choice.TakesAll ? Unnamed(numeric) : meters;
        var areas = isOpen && source.Role == Role.Prices ? Vocabulary.Top(Unnamed(numeric), Score) : [];
        Series = Math.Max(1, meters.Count + areas.Count);
        if (meters.Count > 0 && !choice.Adds && (named ?? meters).TrueForAll(meters.Contains))
        {
            AreMeters = true;
            return (named ?? meters).ConvertAll(column => new ValueColumn([column], table.Labels[column]));
        }

        // ENTSO-E names the file's one area in the heading of an empty column.
        if (named?.TrueForAll(column => table.Labels[column].Has("bzn") && !numeric.Contains(column)) == true)
        {
            named = null;
        }

        var among = named?.FindAll(numeric.Contains) ?? Unnamed(numeric);
        if (among.Count == 0)
        {
            throw NoNumbers(named ?? columns);
        }

        var chosen = Known(among) ?? Best(among, isNamed: named is not null);
        return [new(chosen, table.Labels[chosen[0]])];
    }

    private int Score(int column) => Score(table.Labels[column], source.Role);

    private string Listed(IEnumerable<int> columns) =>
        Words.Choices(columns.Select(column => table.Labels[column].Text));

    /// <summary>Without ids and row numbers, unless there is nothing else.</summary>
    private List<int> Unnamed(List<int> numeric)
    {
        var values = numeric.FindAll(column =>
            (!table.Labels[column].Has(Vocabulary.Identity) || Units.IsUnit(table.Labels[column]))
            && !(column == 0 && table.Labels[0].IsEmpty)
        );
        return values.Count > 0 ? values : numeric;
    }

    /// <summary>What the file's structure or its source says.</summary>
    private int[]? Known(List<int> among)
    {
        if (table.Sheet.ValueColumn is { } given && among.Contains(given))
        {
            return [given];
        }

        int Named(string name) => among.FirstOrDefault(column => table.Labels[column].Text.Split(" (")[0] == name, -1);
        return layout.Columns.Select(names => Array.ConvertAll(names, Named)).FirstOrDefault(all => !all.Contains(-1));
    }

    private int[] Best(List<int> among, bool isNamed)
    {
        var top = isNamed && choice.NamedSeveral ? among : Vocabulary.Top(among, Score);
        if (top.Count > 1)
        {
            return AmongEquals(top, isNamed) ?? throw Ask(among);
        }

        var best = top[0];
        if (among.Count > 1 && Score(best) <= 0)
        {
            throw Ask(among);
        }

        var rivals = among.FindAll(column => column != best && Score(column) > 2 && layout.Format == table.Format);
        var read = $"column {Listed([best])} was read as the {source.RoleName}";
        if (!isNamed && rivals.Count > 0)
        {
            source.Warnings.Add($"{read}, and not {Listed(rivals)}. To read another, use {source.Option("column")}.");
        }
        else if (!isNamed && Vocabulary.Fit(table.Labels[best], source.Role) < 0)
        {
            source.Warnings.Add($"{read}, though its name suggests something else.");
        }

        return [best];
    }

    private int[]? AmongEquals(List<int> top, bool isNamed)
    {
        var names = top.ConvertAll(column => table.Labels[column]);
        if (names.TrueForAll(name => name.Text == names[0].Text))
        {
            return [Finest(top)];
        }

        if (source.Role == Role.Prices && source.DescribesFirst)
        {
            source.Warnings.Add(
                $"column {Listed(top[..1])} was read, and not {Listed(top[1..])}. "
                    + $"A run needs one picked with {source.Option("column")}."
            );
            return [top[0]];
        }

        if (source.Role != Role.Load || names.DistinctBy(name => Units.Parse(name, Role.Load)).Count() > 1)
        {
            return null;
        }

        var totals = top.FindAll(column => table.Labels[column].Has(Vocabulary.Sum));
        var isAskedFor = isNamed && choice.NamedSeveral;
        if (!isAskedFor && totals.Count == 1)
        {
            source.Warnings.Add($"column {Listed(totals)} was read, and not {Listed(top.Except(totals))}.");
            return [totals[0]];
        }

        if (!isAskedFor && !Vocabulary.AddUp(names) && !TakeTurns(top))
        {
            return null;
        }

        source.Warnings.Add($"its columns {Listed(top)} were added up. To read one, use {source.Option("column")}.");
        return [.. top];
    }

    /// <summary>
    /// Of columns with one name, the one with clearly the most values, as quarter-hours beside hours.
    /// </summary>
    private int Finest(List<int> columns)
    {
        int Filled(int column) => Enumerable.Range(0, table.Rows).Count(row => !table.IsMissing(row, column));
        var byCount = columns.OrderByDescending(Filled).ToList();
        var what = $"{columns.Count} columns are named {Listed(columns[..1])}";
        var places = Words.List(columns.Select(column => $"#{column + 1}"));
        if (Filled(byCount[0]) < 1.5 * Filled(byCount[1]))
        {
            throw source.Refuse($"{what}. Pick one by its place with {source.Option("column")}: {places}.");
        }

        source.Warnings.Add(
            $"{what}, and #{byCount[0] + 1}, with the most values, was read. {source.Option("column")} takes {places}."
        );
        return byCount[0];
    }

    /// <summary>Whether each row fills at most one of a few columns, and they change places again and again.</summary>
    private bool TakeTurns(List<int> columns)
    {
        var changes = 0;
        var current = -1;
        for (var row = 0; row < table.Rows && columns.Count <= 3; row++)
        {
            var filled = columns.FindAll(column => !table.IsMissing(row, column));
            if (filled.Count > 1)
            {
                return false;
            }

            if (filled is [var only] && only != current)
            {
                current = only;
                changes++;
            }
        }

        return changes > columns.Count;
    }

    private BadInputException Ask(List<int> among)
    {
        var least = Math.Min(0, among.Max(Score));
        return choice.Ask(
            $"columns that could hold the {source.RoleName}",
            among.Where(column => Score(column) >= least).Select(column => table.Labels[column].Text)
        );
    }

    private BadInputException NoNumbers(List<int> columns)
    {
        if (columns.Count == 0)
        {
            return source.Refuse("it has times but no column of values. Add one, with its unit in the header.");
        }

        bool IsWord(int row) => !table.IsMissing(row, columns[0]) && !Numeral.Looks(table.Cell(row, columns[0]));
        var word = columns.Count == 1 ? Enumerable.Range(0, table.Rows).FirstOrDefault(IsWord, -1) : -1;
        return word < 0
            ? source.Refuse($"there are no numbers under {Listed(columns)}. Export it again, with values.")
            : table.Refuse(
                word,
                $"{Words.Quote(table.Cell(word, columns[0]))} in column {Listed(columns)} is not a number. "
                    + "Correct the column."
            );
    }
}
