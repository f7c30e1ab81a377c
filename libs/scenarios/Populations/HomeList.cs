using Twin.Contracts;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Reads a table with a row for each home and a column for each setting that differs.</summary>
internal static class HomeList
{
    private const string HomeColumn = "home";

    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["METER"] = Dealer.Load,
        ["DRIVER"] = Dealer.Trips,
    };

    private static readonly string[] Summaries =
    [
        "TOTAL",
        "TOTALS",
        "TOTALT",
        "GRANDTOTAL",
        "SUM",
        "SUMMA",
        "SUMME",
        "GESAMT",
        "IALT",
        "YHTEENSÄ",
        "AVERAGE",
        "MEAN",
    ];

    /// <summary>Its assignments go before all others, so that a scenario or a flag can ask for fewer homes.</summary>
    public static IReadOnlyList<Assignment> Read(InputFile file)
    {
        string[] known =
        [
            HomeColumn,
            .. PopulationKeys.SourceColumns,
            .. SettingCatalog.OfHome.All.Select(setting => setting.Key),
        ];
        var table = Table.Read(file, [.. known, .. OtherNames.Keys]);
        var keys = KeysOf(table, known, file.Name);
        var homes = SettingCatalog.OfScenario["homes"].Kind;
        homes.Read(new YamlScalar($"{table.Rows}"), $"{file.Name}: the number of homes below its header");

        RefuseFooters(table, keys.IndexOf(HomeColumn));
        var rows = RowsInHomeOrder(table, keys.IndexOf(HomeColumn));
        List<Assignment> assignments = [new("homes", $"{table.Rows}", file.Name)];
        foreach (var (column, key) in keys.Index().Where(column => column.Item is not (null or HomeColumn)))
        {
            var cells = Cells(table, column, key!, rows, file.Name);
            assignments.Add(new($"{PopulationKeys.List}.{key}", cells.ToString(), file.Name));
        }

        var unread = table.Names.Select((name, column) => name == "" ? $"column {column + 1}" : name);
        YamlValue[] names =
        [
            .. unread
                .Where((_, column) => keys[column] is null)
                .Select(name => new YamlScalar(Wording.Shorten(name), Quoted: true)),
        ];
        if (names.Length > 0)
        {
            assignments.Add(new(PopulationKeys.UnreadColumns, new YamlList(names).ToString(), file.Name));
        }

        return assignments;
    }

    /// <summary>Null for a column that is no setting and resembles none, such as remarks.</summary>
    private static List<string?> KeysOf(Table table, string[] known, string file)
    {
        var keys = new List<string?>();
        foreach (var (column, name) in table.Names.Index())
        {
            // Data frames are saved with their row numbers in a first column that has no name.
            var isIndex = column == 0 && name == "" && table.IndexOf(HomeColumn) < 0;
            var key = isIndex ? HomeColumn : Array.Find(known, candidate => Spelling(candidate) == Spelling(name));
            key ??= OtherNames.GetValueOrDefault(Spelling(name));
            if (key is null && MayBeMeantAsSetting(name, known))
            {
                throw NotASetting(name, column, file);
            }

            if (key is not null && keys.Contains(key))
            {
                throw new BadInputException($"{file}: it has two columns for {key}. Keep one.");
            }

            keys.Add(key);
        }

        // Without one known column, it is some other table.
        return keys.Exists(key => key is not null) ? keys : throw NotASetting(table.Names.FirstOrDefault(""), 0, file);
    }

    /// <summary>A slip in a setting's name must not pass for a remark.</summary>
    private static bool MayBeMeantAsSetting(string name, string[] known)
    {
        var typed = Spelling(Wording.Shorten(name));
        var (section, rest) = Keys.Split(name);
        bool Resembles(string key) => Wording.Distance(typed, Spelling(key)) <= Spelling(key).Length / 6;
        return (rest is not null && SettingCatalog.OfScenario.IsSection(section.ToLowerInvariant()))
            || (name != "name" && SettingCatalog.OfScenario.Find(name) is not null)
            || Array.Exists(known, key => Resembles(key) || (key.Any(char.IsUpper) && Resembles(key.Split('.')[^1])));
    }

    private static BadInputException NotASetting(string name, int column, string file)
    {
        string[] others = [HomeColumn, .. PopulationKeys.SourceColumns];
        var refusal = PopulationKeys.NotOfAHome($"{file}, column {column + 1}", "", name, others);
        return new($"{refusal.Message} Otherwise remove the column.");
    }

    /// <summary>A spreadsheet's total or a closing note would otherwise be simulated as one more home.</summary>
    private static void RefuseFooters(Table table, int labels)
    {
        for (var row = 0; row < table.Rows; row++)
        {
            var label = table.Cell(row, Math.Max(labels, 0)).ToString();
            var isNote =
                row == table.Rows - 1
                && labels >= 0
                && !label.All(char.IsAsciiDigit)
                && Enumerable
                    .Range(0, table.Labels.Length)
                    .All(column => column == labels || table.Cell(row, column).IsEmpty);
            if (isNote || Summaries.Contains(Spelling(label)))
            {
                throw table.Refuse(
                    row,
                    $"{Wording.Quote(label)} looks like a total or a note. Remove the row, "
                        + "or give it a home's name and at least one value."
                );
            }
        }
    }

    private static string Spelling(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>
    /// Labels that are just the homes' numbers say which home is which, so sorting the table moves none.
    /// </summary>
    private static int[] RowsInHomeOrder(Table table, int labels)
    {
        var rows = Enumerable.Range(0, table.Rows).ToArray();
        var number = new WholeKind(0, table.Rows - 1);
        var homes = Array.ConvertAll(rows, row =>
            labels < 0 ? null : (int?)number.Parse(table.Cell(row, labels).ToString())
        );
        return homes.OfType<int>().Distinct().Count() == rows.Length ? [.. rows.OrderBy(row => homes[row])] : rows;
    }

    private static YamlList Cells(Table table, int column, string key, int[] rows, string file)
    {
        var setting = SettingCatalog.OfHome.Find(key);
        var numbers = setting?.PresentKind is NumberKind ? table.Numbers(column) : null;
        return new([
            .. rows.Select(row =>
            {
                var text =
                    numbers is null || double.IsNaN(numbers[row])
                        ? table.Cell(row, column).ToString()
                        : Wording.Number(numbers[row]);
                var cell = new YamlScalar(text, Quoted: setting is null);
                return cell with { Text = PopulationKeys.CellOf(key, cell, $"{file}, {table.Place(row)}: {key}") };
            }),
        ]);
    }
}
