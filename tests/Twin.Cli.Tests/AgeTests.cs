using System.Globalization;
using System.Text.Json;

namespace Twin.Cli.Tests;

public sealed class AgeTests : IDisposable
{
    private const string Plain = "hour,soc,temp_c\n0,0.9,25\n0.5,0.5,25\n1,0.1,25\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Agrees_with_BLAST_Lite()
    {
        var cases = File.ReadLines(Checkout.Shared("cases/aging/expected.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.NotEmpty(cases);
        foreach (var cells in cases)
        {
            var expected = Array.ConvertAll(cells[2..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
            var aged = await Cli.JsonAsync(
                "age",
                Checkout.Shared($"cases/aging/{cells[0]}.csv"),
                "--set",
                $"battery.model={cells[1]}"
            );
            Assert.Equal(expected[0], Number(aged, "capacityShare"), 0.0003);
            Assert.Equal(expected[1], Number(aged, "calendarLossPct") / 100, 0.0003);
            Assert.Equal(expected[2], Number(aged, "cycleLossPct") / 100, 0.0003);
            Assert.Equal(expected[3], Number(aged, "equivalentFullCycles"), expected[3] * 0.001);
        }
    }

    [Theory]
    [InlineData("Temp (°C);SoC (%);Hours\n25;90;0\n25;50;0,5\n25;10;1\n")]
    [InlineData("hour,soc\n0,0.9\n0.5,0.5\n1,0.1\n")]
    [InlineData("Cell 4\nhour,soc,temp_c,note\n48,0.9,25,a\n48.5,0.5,25,b\n49,0.1,25,c\n")]
    public async Task Reads_the_same_profile_written_another_way(string text) =>
        Assert.Equal(
            await Cli.TextAsync("age", _folder.Write("plain.csv", Plain)),
            await Cli.TextAsync("age", _folder.Write("other.csv", text))
        );

    [Theory]
    [InlineData("hour,soc,temp_c\n0,0.5,25\n1,73,25", "line 3", "percent")]
    [InlineData("hour,soc,temp_c\n0,-0.1,25\n1,0.5,25", "line 2", "outside 0 to 1")]
    [InlineData("hour,soc (%),temp_c\n0,0.5,25\n1,0.9,25", "soc (%)", "never passes 1")]
    [InlineData("hour,soc,temp_c\n0,0.5,25\n1,,25", "line 3", "no value for 'soc'")]
    [InlineData("hour,soc,temp_c\n0,0.5,25\n1,0.5,25\n3,0.5,25", "line 4", "evenly")]
    [InlineData("hour,soc,temp_c\n22,0.5,25\n23,0.5,25\n0,0.5,25", "line 4", "past 24")]
    [InlineData("hour,soc,temp_c\n0,0.5,25\n3600,0.5,25", "line 3", "in hours")]
    [InlineData("hour,soc,temp_c\n0,0.5,298\n1,0.5,298", "line 2", "kelvin")]
    [InlineData("hour,soc,temp_f\n0,0.5,77\n1,0.5,77", "'temp_f'", "no column temp_c")]
    [InlineData("hour,soc,soc,temp_c\n0,0.5,0.6,25\n1,0.5,0.6,25", "soc", "more than one")]
    [InlineData("hour,soc,temp_c\n0,0.5,25", "1 row", "end of each step")]
    public async Task Refuses_a_profile_it_could_misread(string text, string where, string why)
    {
        var message = await Cli.RefusalAsync("age", _folder.Write("profile.csv", text));
        Assert.Contains("profile.csv", message);
        Assert.Contains(where, message);
        Assert.Contains(why, message);
    }

    [Fact]
    public async Task A_used_battery_has_less_left_and_loses_less()
    {
        var profile = _folder.Write("profile.csv", Plain);
        var fresh = await Cli.JsonAsync("age", profile);
        var used = await Cli.JsonAsync("age", profile, "--set", "battery.ageYears=5");
        Assert.InRange(Number(used, "capacityShare"), 0.97, 0.98);
        Assert.InRange(Number(used, "calendarLossPct"), 1e-9, Number(fresh, "calendarLossPct") / 100);
        Assert.Equal(0.4 * Number(used, "capacityShare"), Number(used, "equivalentFullCycles"), 1e-4);
    }

    [Fact]
    public async Task Says_once_that_a_profile_leaves_the_fitted_range()
    {
        var result = await Cli.RunAsync(
            "age",
            Checkout.Shared("cases/aging/v2g-seasonal.csv"),
            "--set",
            "battery.model=nca-3ah"
        );
        Assert.Equal(0, result.Status);
        Assert.Contains("15 to 35 °C", Assert.Single(result.Notes.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();
}
