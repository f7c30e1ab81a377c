using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Scenarios;

namespace Twin.Ledger.Answers;

/// <summary>
/// What <c>twin homes --json</c> prints: a flat row for each home, with its inputs, settings and figures.
/// </summary>
internal sealed record HomeSheet(string RunId, JsonObject[] Homes)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private static readonly string[] MainSettings =
    [
        "strategy",
        "ev.capacityKwh",
        "ev.chargerKw",
        "battery.model",
        "pv.peakKw",
        "load.scale",
    ];

    // The columns hasCar and tariff stand for these.
    private static readonly string[] ToldOtherwise = ["ev.share", "tariff.use", "tariff.parts"];

    /// <summary>Beside the main settings, a row has each one in which the homes differ.</summary>
    public static HomeSheet Of(RunStory run)
    {
        var homes = HomeProfile.Of(run);
        var unlike = homes.DistinctBy(home => (home.Setup, home.Tariff)).ToList();
        bool Differs(Setting setting) =>
            unlike.Any(home => !JsonNode.DeepEquals(ValueOf(setting, home), ValueOf(setting, homes[0])));

        var settings = SettingCatalog
            .OfHome.All.Where(setting => !ToldOtherwise.Contains(setting.Key))
            .Where(setting => MainSettings.Contains(setting.Key) || Differs(setting))
            .ToList();
        return new(run.Result.RunId, Array.ConvertAll(homes, home => RowOf(home, settings)));
    }

    public string ToCsv()
    {
        var text = new StringBuilder();
        text.AppendJoin(',', Homes[0].Select(cell => cell.Key)).Append('\n');
        foreach (var home in Homes)
        {
            text.AppendJoin(',', home.Select(cell => CsvCell(cell.Value))).Append('\n');
        }

        return text.ToString();
    }

    private static JsonObject RowOf(HomeProfile home, List<Setting> settings)
    {
        var row = new JsonObject
        {
            ["home"] = home.Home,
            ["feeder"] = home.Feeder,
            ["meter"] = home.Meter,
            ["driver"] = home.Driver,
            ["group"] = home.Group,
            ["tariff"] = home.Tariff.Use,
            ["hasCar"] = home.HasCar,
        };
        foreach (var setting in settings)
        {
            row[setting.Key] = ValueOf(setting, home);
        }

        foreach (
            var (name, figure) in JsonSerializer.SerializeToNode(home.Figures, JsonSerializerOptions.Web)!.AsObject()
        )
        {
            row[name] = figure?.DeepClone();
        }

        return row;
    }

    private static JsonNode? ValueOf(Setting setting, HomeProfile home) =>
        setting.JsonIn(HomeTariffs.MayDiffer(setting.Key) ? new Scenario { Tariff = home.Tariff } : home.Setup);

    private static string CsvCell(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => "",
            JsonValueKind.Number => (value.Deserialize<double>() + 0.0).ToString(CultureInfo.InvariantCulture),
            JsonValueKind.String => CsvText(value.GetValue<string>()),
            _ => CsvText(value.ToJsonString()),
        };

    // A spreadsheet would run a cell that begins like a formula, and an apostrophe keeps it text.
    private static string CsvText(string text)
    {
        var inert =
            text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
        var plain = inert.AsSpan().IndexOfAny(NeedQuotes) < 0;
        return plain ? inert : $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
