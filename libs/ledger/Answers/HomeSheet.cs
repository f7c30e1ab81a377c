using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Twin.Scenarios;

namespace Twin.Ledger.Answers;

/// <summary>What <c>twin homes --json</c> prints: a flat row for each home, with its inputs, settings and figures.</summary>
internal sealed record HomeSheet(string RunId, JsonObject[] Homes)
{
    private static readonly string[] MainSettings =
    [
        "strategy",
        "ev.capacityKwh",
        "ev.chargerKw",
        "battery.model",
        "pv.peakKw",
        "load.scale",
    ];

    /// <summary>Beside the main settings, a row has each one in which the homes differ.</summary>
    public static HomeSheet Of(RunStory run)
    {
        var homes = HomeProfile.Of(run);
        var setups = homes.Select(home => home.Setup).Distinct().ToList();
        bool Differs(Setting setting) =>
            setups.Any(setup => !JsonNode.DeepEquals(setting.JsonIn(setup), setting.JsonIn(setups[0])));

        var settings = SettingCatalog
            .OfHome.All.Where(setting =>
                MainSettings.Contains(setting.Key) || (setting.Key != "ev.share" && Differs(setting))
            )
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
            ["tariff"] = home.Tariff,
            ["hasCar"] = home.HasCar,
        };
        foreach (var setting in settings)
        {
            row[setting.Key] = setting.JsonIn(home.Setup);
        }

        foreach (
            var (name, figure) in JsonSerializer.SerializeToNode(home.Figures, JsonSerializerOptions.Web)!.AsObject()
        )
        {
            row[name] = figure?.DeepClone();
        }

        return row;
    }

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
        var plain = inert.AsSpan().IndexOfAny(",;\"\t\r\n") < 0;
        return plain ? inert : $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
