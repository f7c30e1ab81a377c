using System.Text.Json;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Questions;
using Twin.Scenarios;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// What the form holds. It is sent to start something, and made from a stored run or question to start it again.
/// </summary>
/// <param name="Kind">Null for a single run.</param>
internal sealed record Draft(QuestionKind? Kind, Assignment[] Settings, UploadUse[] Files)
{
    /// <summary>A scenario file's text.</summary>
    public string? Scenario { get; init; }

    public IReadOnlyList<Assignment> Vary { get; init; } = [];

    public IReadOnlyList<Assignment> Against { get; init; } = [];

    public static Draft Of(RunDefinition run)
    {
        var files = run
            .Inputs.Where(input => input.Sha256 is not null)
            .Select(input => new UploadUse(input.Role == "load" ? "loads" : input.Role, input.Sha256!, input.Name, []));
        return new(
            Kind: null,
            Changes(run.Phases[^1].Scenario),
            [.. files.DistinctBy(file => (file.Input, file.Sha256))]
        );
    }

    public static Draft Of(QuestionRecord record)
    {
        var question = record.WithoutContent();
        var inputs = record.Asked.GetProperty("request").GetProperty("files").EnumerateObject();
        UploadUse[] files =
        [
            .. FilesIn("prices", record.Asked.GetProperty("prices")),
            .. inputs.SelectMany(input => FilesIn(input.Name, input.Value)),
        ];
        return new(record.Kind, Changes(question.Request.ToScenario()), files)
        {
            Vary = question.Vary,
            Against = question.Against,
        };
    }

    private static IEnumerable<UploadUse> FilesIn(string input, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().SelectMany(item => FilesIn(input, item));
        }

        return value.ValueKind == JsonValueKind.Object && value.TryGetProperty("sha256", out var sha256)
            ? [new(input, $"{sha256}", $"{value.GetProperty("file").GetProperty("name")}", [])]
            : [];
    }

    /// <summary>The preset and a named tariff, and then whatever differs from what those two give.</summary>
    private static Assignment[] Changes(Scenario scenario)
    {
        var all = Scenarios.Settings.Flatten(scenario);
        var bases = all.Where(setting => setting.Key is Presets.Key or ShippedTariffs.Key && setting.Value != "none")
            .ToList();
        var implied = Scenarios.Settings.Flatten(Scenarios.Settings.Resolve(bases));
        return [.. bases, .. all.Except(implied)];
    }
}
