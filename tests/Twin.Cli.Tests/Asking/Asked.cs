using System.Text.Json;

namespace Twin.Cli.Tests.Asking;

/// <summary>Inputs for questions, and readers of their answers.</summary>
internal static class Asked
{
    /// <summary>A street of unlike homes, on the cheapest forecaster.</summary>
    public const string MixedStreet = """
        homes: 6
        forecast: { method: persistence }
        period: { start: 2022-02-01, end: 2022-03-01 }
        population:
          spread:
            pv.peakKw: { choices: [0, 8] }
            load.scale: { min: 0.5, max: 2 }
        """;

    /// <summary>Hourly prices with a daily swing whose height differs from year to year.</summary>
    public static string Prices(this ScratchFolder folder, string name, string startUtc, int days)
    {
        var start = Runs.Time(startUtc);
        double EurPerMwh(int hour)
        {
            var swing = 40 * (1 + (start.AddHours(hour + 1).Year % 3));
            return Math.Round(130 + (swing * Math.Sin(2 * Math.PI * (hour - 12) / 24)), 2);
        }

        return folder.Series(name, "price_eur_per_mwh", startUtc, Enumerable.Range(0, 24 * days).Select(EurPerMwh));
    }

    public static double Number(this JsonElement holder, string key) => holder.GetProperty(key).GetDouble();

    public static List<JsonElement> Items(this JsonElement holder, string key) =>
        [.. holder.GetProperty(key).EnumerateArray()];

    public static async Task<double[]> FinalCostsAsync(string run, params string[] host)
    {
        var sheet = await Cli.JsonAsync(["homes", run, .. host]);
        return [.. sheet.Items("homes").Select(home => home.Number("finalCostEur"))];
    }
}
