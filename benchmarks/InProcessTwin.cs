using System.Globalization;
using Twin.Cli;
using Twin.Cli.Terminal;
using Twin.Ledger.History;

namespace Twin.Benchmarks;

/// <summary>The command line within this process, for benchmarks of cost and not of time.</summary>
internal static class InProcessTwin
{
    /// <summary>Runs a command that must succeed, and returns what it printed.</summary>
    public static async Task<string> RunAsync(params string[] args)
    {
        using var results = new StringWriter();
        using var notes = new StringWriter();
        var status = await TwinCli.RunAsync(args, new Output(results, notes), CancellationToken.None);
        return status == 0 ? results.ToString() : throw new InvalidOperationException(notes.ToString());
    }

    /// <summary>What a program over many days needs of a stored run's rows.</summary>
    public static async Task<StepRow[]> RowsAsync(string folder)
    {
        var csv = await RunAsync("export", folder);
        var lines = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var header = lines[0].Split(',');
        return Array.ConvertAll(lines[1..], line => Row(header.Zip(line.Split(',')).ToDictionary()));
    }

    private static StepRow Row(Dictionary<string, string> cells)
    {
        double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

        return new()
        {
            Time = DateTimeOffset.Parse(cells["time"], CultureInfo.InvariantCulture).UtcDateTime,
            PluggedIn = cells["pluggedIn"] is "1" or "true",
            BuyEurPerKwh = Number("buyEurPerKwh"),
            V2gEurPerKwh = Number("v2gEurPerKwh"),
            LoadKwh = Number("loadKwh"),
            PvKwh = Number("pvKwh"),
            GridToVehicleKwh = Number("gridToVehicleKwh"),
            GridToHomeKwh = Number("gridToHomeKwh"),
            VehicleToGridKwh = Number("vehicleToGridKwh"),
            PvToGridKwh = Number("pvToGridKwh"),
            DrivenKm = Number("drivenKm"),
            Soe = Number("soe"),
            CapacityKwh = Number("capacityKwh"),
        };
    }
}
