using Twin.Scenarios;

namespace Twin.Gateway.Dashboard;

/// <summary>What a form needs to offer a setting.</summary>
/// <param name="Choices">Empty where any value of the expected kind will do.</param>
/// <param name="Presets">Its value under each.</param>
internal sealed record SettingHelp(
    string Key,
    string Description,
    string Expected,
    string[] Choices,
    IReadOnlyDictionary<string, string> Presets
)
{
    public static SettingHelp[] All()
    {
        var presets = Scenarios
            .Presets.All.Select(preset =>
                (
                    preset.Preset,
                    Values: Settings.Flatten(preset).ToDictionary(setting => setting.Key, setting => setting.Value)
                )
            )
            .ToList();
        return
        [
            .. SettingCatalog.OfScenario.All.Select(setting => new SettingHelp(
                setting.Key,
                setting.Description,
                setting.Kind.Expected,
                setting.PresentKind is FlagKind
                    ? ["true", "false"]
                    : [.. setting.PresentKind.Schema()["enum"]?.AsArray().Select(choice => $"{choice}") ?? []],
                presets.ToDictionary(preset => preset.Preset, preset => preset.Values[setting.Key])
            )),
        ];
    }
}
