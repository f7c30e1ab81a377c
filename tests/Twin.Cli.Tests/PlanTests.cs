using System.Text.Json;

namespace Twin.Cli.Tests;

public sealed class PlanTests : IDisposable
{
    private const string Stay = """
        { "stepMinutes": 60, "batteryAgeHours": 5000, "soe": 0.5, "reserveFromStep": 2, "spotEurPerKwh": [0.11, 0.1, 0.11, 0.105], "loadKwh": [0, 0, 0, 0], "pvKwh": [0, 0, 0, 0],
          "settings": { "preset": "paper", "ev.capacityKwh": 60 } }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_plan_has_the_keys_that_scripts_rely_on()
    {
        var plan = await Cli.JsonAsync("plan", _folder.Write("stay.json", Stay));
        Assert.Equal(
            ["objectiveEur", "energyCostEur", "shortfallKwh", "soe", "flows", "cutShort"],
            plan.EnumerateObject().Select(key => key.Name)
        );
        Assert.Equal(
            [
                "gridToVehicleKwh",
                "gridToHomeKwh",
                "vehicleToGridKwh",
                "vehicleToHomeKwh",
                "pvToVehicleKwh",
                "pvToHomeKwh",
                "pvToGridKwh",
                "pvCurtailedKwh",
            ],
            plan.GetProperty("flows").EnumerateObject().Select(key => key.Name)
        );
        Assert.Equal([0, 11, 0, 7], Charged(plan));
    }

    [Fact]
    public async Task Settings_on_the_command_line_win_over_the_stays_own()
    {
        var plan = await Cli.JsonAsync(
            "plan",
            _folder.Write("stay.json", Stay),
            "--set",
            "ev.capacityKwh=40",
            "--set",
            "tariff.capacity.eurPerKwMonth=30"
        );
        Assert.Equal([3, 3, 3, 3], Charged(plan));
    }

    [Fact]
    public async Task A_file_of_lines_gives_a_result_on_each_line()
    {
        var path = Checkout.Shared("cases/stays.jsonl");
        var stays = File.ReadAllLines(path);
        var plans = (await Cli.TextAsync("plan", path, "--json")).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(stays.Length, plans.Length);
        Assert.All(stays.Zip(plans), pair =>
            Assert.Equal(
                JsonElement.Parse(pair.First).GetProperty("expected").GetProperty("objectiveEur").GetDouble(),
                JsonElement.Parse(pair.Second).GetProperty("objectiveEur").GetDouble(),
                1e-4
            )
        );
    }

    [Fact]
    public async Task People_get_a_row_for_each_step_or_for_each_stay()
    {
        var one = await Cli.TextAsync("plan", _folder.Write("stay.json", Stay));
        Assert.Matches(@"│ 1 +│ 0\.187 │ +11\.00 │.*68\.3 │", one);
        Assert.Contains("energy cost €3.41", one, StringComparison.Ordinal);

        var line = Stay.ReplaceLineEndings("");
        Assert.Matches(
            @"│ 2 +│ +4 │ +[\d.]+ │ +3\.41 │",
            await Cli.TextAsync("plan", _folder.Write("stays.jsonl", $"{line}\n{line}\n"))
        );
    }

    [Fact]
    public async Task A_bad_line_is_refused_before_any_plan_is_printed()
    {
        var line = Stay.ReplaceLineEndings("");
        var path = _folder.Write("stays.jsonl", $"{line}\n{line.Replace("0.5", "73", StringComparison.Ordinal)}\n");
        Assert.Matches("line 2.*soe", await Cli.RefusalAsync("plan", path, "--json"));
    }

    private static IEnumerable<double> Charged(JsonElement plan) =>
        plan.GetProperty("flows")
            .GetProperty("gridToVehicleKwh")
            .EnumerateArray()
            .Select(kwh => Math.Round(kwh.GetDouble(), 6));
}
