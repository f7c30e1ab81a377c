using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public class ReferenceYearTests
{
    [Fact]
    public async Task Every_expected_year_is_met()
    {
        var lines = File.ReadAllLines(Checkout.Shared("cases/year/expected.jsonl"));
        Assert.NotEmpty(lines);
        foreach (var line in lines)
        {
            await MeetAsync(line);
        }
    }

    [Fact]
    public Task The_general_solver_meets_the_first_year_too() =>
        MeetAsync(File.ReadLines(Checkout.Shared("cases/year/expected.jsonl")).First(), "planning.solver=or-tools");

    [Fact]
    public async Task The_gain_over_unidirectional_charging_is_within_3_percent_of_the_papers()
    {
        var comparison = await Cli.JsonAsync(["compare", "--preset", "paper-table", .. ReferenceYear]);

        var strategies = comparison.GetProperty("strategies");
        var gain =
            strategies.GetProperty("unidirectional").Mean("finalCostEur")
            - strategies.GetProperty("aging-aware").Mean("finalCostEur");
        Assert.InRange(gain, 0.97 * 2410.5, 1.03 * 2410.5);
        Assert.Equal(gain, comparison.GetProperty("gainEur").GetProperty("aging-aware").GetDouble());
    }

    private static async Task MeetAsync(string line, params string[] more)
    {
        var year = JsonElement.Parse(line);

        var run = await RunAsync([
            .. ReferenceYear,
            .. Set([
                .. year.GetProperty("settings").EnumerateObject().Select(setting => $"{setting.Name}={setting.Value}"),
                .. more,
            ]),
        ]);

        foreach (var figure in year.GetProperty("expected").EnumerateObject())
        {
            var tolerance = figure.Name.EndsWith("Pct", StringComparison.Ordinal) ? 0.005 : 0.5;
            Assert.True(
                Math.Abs(figure.Value.GetDouble() - run.Mean(figure.Name)) <= tolerance,
                $"{figure.Name} is {run.Mean(figure.Name)} for {line}"
            );
        }
    }
}
