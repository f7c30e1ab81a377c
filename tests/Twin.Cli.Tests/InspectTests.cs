namespace Twin.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_JSON_describes_the_values_present()
    {
        var file = _folder.Write(
            "meter.csv",
            "when;a;b\n01/02/2024 00:00;1000;1\n01/02/2024 00:15;2000;1\n01/02/2024 00:45;6000;1\n"
        );

        var found = await Cli.JsonAsync(
            "inspect",
            file,
            "--as",
            "load",
            "--column",
            "a",
            "--unit",
            "W",
            "--dates",
            "day-first",
            "--set",
            "timeZone=Europe/Helsinki"
        );

        string Text(string key) => found.GetProperty(key).ToString();
        Assert.Equal(
            ["csv", "2024-01-31T22:00:00Z", "15", "3", "kWh", "0.75", "0.25", "1.5"],
            ((string[])["format", "start", "stepMinutes", "count", "unit", "mean", "first", "last"]).Select(Text)
        );
        Assert.Contains("lacks 1 value", Text("warnings"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task People_see_the_gaps_and_a_sparkline()
    {
        var file = _folder.Write(
            "load.csv",
            "time,load_kwh\n2024-01-01T00:00Z,0\n2024-01-01T01:00Z,7\n2024-01-01T03:00Z,3\n"
        );

        var text = await Cli.TextAsync("inspect", file, "--as", "load");

        Assert.Contains("2024-01-01T02:00:00Z to 2024-01-01T03:00:00Z (1 step)", text, StringComparison.Ordinal);
        Assert.Contains("▁█·▄", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_message_names_the_option_of_the_command_at_hand()
    {
        var file = _folder.Write("prices.csv", "time,price\n2024-01-01T00:00Z,40\n2024-01-01T01:00Z,50\n");

        Assert.Contains(
            "with --unit",
            await Cli.RefusalAsync("inspect", file, "--as", "prices"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "with --prices-unit",
            await Cli.RefusalAsync("run", "--prices", file),
            StringComparison.Ordinal
        );
    }
}
