using System.Globalization;
using System.Text.Json;

namespace Twin.Cli.Tests;

/// <summary>Arguments for runs, small input files, and readers of what runs give.</summary>
internal static class Runs
{
    public static string[] ReferenceYear =>
        [
            .. ((string[])["prices", "load", "irradiance", "trips"]).SelectMany(role =>
                (string[])[$"--{role}", Checkout.Shared($"cases/year/{role}.csv")]
            ),
        ];

    /// <summary>The built program, for tests that need a process of its own.</summary>
    public static string Executable =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "twin.exe" : "twin");

    public static string[] Set(params string[] settings) =>
        [.. settings.SelectMany(setting => (string[])["--set", setting])];

    /// <summary>Some days of the built-in year, on the cheapest forecaster.</summary>
    public static string[] Days(string start, string end) =>
        Set($"period.start={start}", $"period.end={end}", "forecast.method=persistence");

    /// <summary>Writes a series in the plain format, and returns its path.</summary>
    public static string Series(
        this ScratchFolder folder,
        string name,
        string column,
        string start,
        IEnumerable<double> values,
        int stepMinutes = 60
    ) =>
        folder.Write(
            name,
            $"time,{column}\n"
                + string.Concat(
                    values.Select(
                        (value, step) =>
                            FormattableString.Invariant($"{Time(start).AddMinutes(step * stepMinutes):s}Z,{value}\n")
                    )
                )
        );

    public static DateTime Time(string iso) => DateTimeOffset.Parse(iso, CultureInfo.InvariantCulture).UtcDateTime;

    public static async Task<JsonElement> RunAsync(params string[] args) => await Cli.JsonAsync(["run", .. args]);

    public static async Task<List<ExportedRow>> ExportAsync(params string[] args)
    {
        var lines = (await Cli.TextAsync(["export", .. args])).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var header = lines[0].Split(',');
        return [.. lines.Skip(1).Select(line => new ExportedRow(header, line))];
    }

    public static string Digest(this JsonElement run) => run.GetProperty("digest").GetString()!;

    public static double Mean(this JsonElement run, string figure) =>
        run.GetProperty("mean").GetProperty(figure).GetDouble();
}

internal sealed class ExportedRow(string[] header, string line)
{
    private readonly string[] _cells = line.Split(',');

    public string[] Header => header;

    public string Line => line;

    public DateTime Time => Runs.Time(Text("time"));

    public double ImportKwh => this["gridToVehicleKwh"] + this["gridToHomeKwh"];

    public double ExportKwh => this["vehicleToGridKwh"] + this["pvToGridKwh"];

    public double this[string column] => double.Parse(Text(column), CultureInfo.InvariantCulture);

    public string Text(string column) => _cells[Array.IndexOf(header, column)];
}
