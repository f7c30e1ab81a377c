using Twin.Reports;
using Twin.Scenarios;

namespace Twin.Gateway.Dashboard;

/// <summary>What a form needs to offer a setting.</summary>
/// <param name="Choices">Empty where any value of the expected kind will do.</param>
/// <param name="Presets">Its value under each.</param>
internal sealed record SettingHelp(
    string Key,
    string Description,
    string Expected,
    Choice[] Choices,
    IReadOnlyDictionary<string, string> Presets
)
{
    public static SettingHelp[] All()
    {
        var presets = Scenarios.Presets.All.ToDictionary(
            preset => preset.Preset,
            preset => Settings.Flatten(preset).ToDictionary(setting => setting.Key, setting => setting.Value)
        );
        return
        [
            .. SettingCatalog.OfScenario.All.Select(setting => new SettingHelp(
                setting.Key,
                setting.Description,
                setting.Kind.Expected,
                [.. ChoicesOf(setting)],
                presets.ToDictionary(preset => preset.Key, preset => preset.Value[setting.Key])
            )),
        ];
    }

    private static IEnumerable<Choice> ChoicesOf(Setting setting) =>
        setting switch
        {
            { Key: "strategy" } => StrategyLook.All.Select(look => new Choice(look.Name, look.Label, look.Meaning)),
            { Key: ShippedTariffs.Key } => ShippedTariffs.Names.Select(name => new Choice(
                name,
                ShippedTariffs.TitleOf(name)
            )),
            { PresentKind: FlagKind } => [new("true", "yes"), new("false", "no")],
            _ => setting.PresentKind.Schema()["enum"]?.AsArray().Select(value => new Choice($"{value}", $"{value}"))
                ?? [],
        };
}

internal sealed record Choice(string Value, string Label, string? Meaning = null);
