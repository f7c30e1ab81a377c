using Twin.Contracts;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Reads a table with a row for each home and a column for each setting that differs.</summary>
internal static class HomeList
{
    private const string HomeColumn = "home";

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
            PopulationKeys.LoadColumn,
            .. SettingCatalog.OfHome.All.Select(setting => setting.Key),
        ];
        var table = Table.Read(file, known);
        var keys = KeysOf(table, known, file.Name);
        var homes = SettingCatalog.OfScenario["homes"].Kind;
        homes.Read(new YamlScalar($"{table.Rows}"), $"{file.Name}: the number of homes below its header");

        RefuseFooters(table, keys.IndexOf(HomeColumn));
        var rows = RowsInHomeOrder(table, keys.IndexOf(HomeColumn));
        return
        [
            new("homes", $"{table.Rows}", file.Name),
            .. from column in keys.Index()
            where column.Item != HomeColumn
            select new Assignment(
                $"{PopulationKeys.List}.{column.Item}",
                Cells(table, column.Index, column.Item, rows, file.Name).ToString(),
                file.Name
            ),
        ];
    }

    private static List<string> KeysOf(Table table, string[] known, string file)
    {
        var keys = new List<string>();
        foreach (var (column, name) in table.Names.Index())
        {
            // Data frames are saved with their row numbers in a first column that has no name.
            var key =
                (column, name) is (0, "") && table.IndexOf(HomeColumn) < 0
                    ? HomeColumn
                    : Array.Find(known, candidate => Spelling(candidate) == Spelling(name))
                        ?? throw new BadInputException(
                            PopulationKeys
                                .NotOfAHome(
                                    $"{file}, column {column + 1}",
                                    "",
                                    name,
                                    HomeColumn,
                                    PopulationKeys.LoadColumn
                                )
                                .Message + " Otherwise remove the column."
                        );
            keys.Add(
                keys.Contains(key)
                    ? throw new BadInputException($"{file}: it has two columns for {key}. Keep one.")
                    : key
            );
        }

        return keys;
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
                    $"{Wording.Quote(label)} looks like a total or a note. Remove the row, or give it a home's name and at least one value."
                );
            }
        }
    }

    private static string Spelling(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Labels that are just the homes' numbers say which home is which, so sorting the table moves none.</summary>
    private static int[] RowsInHomeOrder(Table table, int labels)
    {
        var (rows, number) = (Enumerable.Range(0, table.Rows).ToArray(), new WholeKind(0, table.Rows - 1));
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
