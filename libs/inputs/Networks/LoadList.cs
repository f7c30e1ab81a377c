using Twin.Contracts;
using Twin.Inputs.Tables;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <summary>What each of a network's loads draws in one snapshot, in the network's order. Import is positive.</summary>
internal sealed record LoadList(double[] Kw, double[] Kvar, string[] Warnings)
{
    private const double MostKw = 1e6;

    /// <summary>Reads a table with the columns <c>load,kw,kvar</c>.</summary>
    /// <param name="kvarPerKw">For a table without the column kvar.</param>
    public static LoadList Read(InputFile file, NetworkModel network, double kvarPerKw)
    {
        var table = Table.Read(file, "load", "kw", "kvar");
        var nameColumn = Column(file, table, "load") ?? throw Lacks(file, table, "load");
        var kwColumn = Column(file, table, "kw") ?? throw Lacks(file, table, "kw");
        var kvarColumn = Column(file, table, "kvar");
        if (kvarColumn is null && table.Labels.Count(label => !label.IsEmpty) > 2)
        {
            throw Lacks(file, table, "kvar");
        }

        if (table.Rows == 0)
        {
            throw new BadInputException($"{file.ShortName}: it has only a header. Add a row for each load.");
        }

        var rowKw = Powers(table, kwColumn);
        var rowKvar = kvarColumn is { } column ? Powers(table, column) : Array.ConvertAll(rowKw, kw => kw * kvarPerKw);
        var rowOfLoad = new Dictionary<int, int>();
        for (var row = 0; row < table.Rows; row++)
        {
            var load = LoadNamedIn(table, row, nameColumn, network);
            if (!rowOfLoad.TryAdd(load, row))
            {
                var name = Words.Quote(network.Loads[load].Label());
                throw table.Refuse(row, $"load {name} is on {table.Place(rowOfLoad[load])} too. Keep one row.");
            }
        }

        var loads = Enumerable.Range(0, network.Loads.Length).ToArray();
        double[] InLoadOrder(double[] ofRow) =>
            Array.ConvertAll(loads, load => rowOfLoad.TryGetValue(load, out var row) ? ofRow[row] : 0);

        var warnings = new List<string>();
        if (rowOfLoad.Count < loads.Length)
        {
            var absent = loads.Except(rowOfLoad.Keys).Select(load => network.Loads[load].Label());
            warnings.Add(
                $"{file.ShortName} has no row for these loads, so they draw nothing: {Words.Choices(absent)}."
            );
        }

        if (kvarColumn is null)
        {
            warnings.Add($"{file.ShortName} has no column kvar, so every load has network.powerFactor.");
        }

        return new(InLoadOrder(rowKw), InLoadOrder(rowKvar), [.. warnings]);
    }

    private static int? Column(InputFile file, Table table, string name)
    {
        var found = Enumerable.Range(0, table.Labels.Length).Where(column => table.Labels[column].Is(name)).ToList();
        if (found.Count > 1)
        {
            throw new BadInputException($"{file.ShortName}: it has more than one column {name}. Keep one of them.");
        }

        return found.Count == 0 ? null : found[0];
    }

    private static BadInputException Lacks(InputFile file, Table table, string name) =>
        new(
            $"{file.ShortName}: it has no column {name}, only {Words.Choices(table.Names)}. "
                + "Give it the header load,kw,kvar."
        );

    private static double[] Powers(Table table, int column)
    {
        var values = table.Numbers(column);
        var row = Array.FindIndex(values, value => !(Math.Abs(value) <= MostKw));
        if (row >= 0)
        {
            var name = Words.Quote(table.Labels[column].Text);
            throw table.Refuse(
                row,
                $"{name} is {Words.Quote(table.Cell(row, column))}. Give a number within a million."
            );
        }

        return values;
    }

    /// <summary>By its name as written, or in another case, or else by its index.</summary>
    private static int LoadNamedIn(Table table, int row, int column, NetworkModel network)
    {
        var name = table.Cell(row, column).Trim().ToString();
        Func<Load, bool>[] ways =
        [
            load => load.Label() == name,
            load => load.Label().Trim().Equals(name, StringComparison.OrdinalIgnoreCase),
            load => load.Index is not null && FormattableString.Invariant($"{load.Index}") == name,
        ];
        foreach (var matches in ways)
        {
            var found = network.Loads.Index().Where(load => matches(load.Item)).ToList();
            if (found.Count > 1)
            {
                throw table.Refuse(row, $"{found.Count} loads are called {Words.Quote(name)}. Give each by its index.");
            }

            if (found.Count == 1)
            {
                return found[0].Index;
            }
        }

        var known = Words.List(network.Loads.Select(load => Words.Quote(load.Label())), most: 6);
        throw table.Refuse(row, $"the network has no load {Words.Quote(name)} in service. Its loads are {known}.");
    }
}
