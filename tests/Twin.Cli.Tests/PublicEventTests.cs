using System.Diagnostics;
using System.Globalization;
using Twin.Events;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class PublicEventTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task The_example_reads_a_homes_stream_as_the_export_has_it()
    {
        var run = await ThreeDaysAsync();
        var exported = (await ExportAsync(run, "--home", "1")).Chunk(24).ToList();

        var program = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "ReadHome.exe" : "ReadHome");
        var start = new ProcessStartInfo(program, [Path.Combine(run, "run.sqlite"), "1"])
        {
            RedirectStandardOutput = true,
        };
        using var example = Process.Start(start)!;
        var printed = await example.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);

        var expected = exported.Select(
            (steps, day) =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{day},{steps.Sum(step => step["loadKwh"])},{steps[^1]["soe"]}"
                )
        );
        Assert.Equal(["day,loadKwh,soe", .. expected], printed.ReplaceLineEndings("\n").TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task The_names_are_those_of_the_manual_and_hold_the_exported_values()
    {
        var run = await ThreeDaysAsync();
        var steps = (await ExportAsync(run, "--home", "0"))[..24];
        var feeder = (await ExportAsync(run, "--feeders"))[..24];
        var manual = File.ReadAllText(Checkout.Path("docs/events.md"));

        var day = HomeDayEvent.Decode(StoredEvents.Of(run, home: 0)[0]);

        string[] names = [.. day.Values.Keys, .. day.FeederValues.Keys, .. day.ClosingBattery.Keys];
        Assert.All(names, name => Assert.Contains($"`{name}`", manual, StringComparison.Ordinal));
        var alsoExported = day.Values.Keys.Intersect(steps[0].Header).Except(["pluggedIn"]).ToList();
        Assert.Equal(9, alsoExported.Count);
        Assert.All(alsoExported, name => Assert.Equal(steps.Select(step => step[name]), day.Values[name]));
        Assert.Equal(steps.Select(step => step.Text("pluggedIn") == "true" ? 1.0 : 0), day.Values["pluggedIn"]);
        Assert.Equal(feeder.Select(step => step["upKw"]), day.FeederValues["upKw"]);
        Assert.Empty(HomeDayEvent.Decode(StoredEvents.Of(run, home: 1)[0]).FeederValues);
        Assert.Throws<InvalidDataException>(() => HomeDayEvent.Decode([2, 0, 0]));
    }

    [Fact]
    public async Task A_process_that_has_written_nothing_reads_a_run()
    {
        var run = await ThreeDaysAsync();

        using var twin = Process.Start(
            new ProcessStartInfo(Executable, ["export", run]) { RedirectStandardOutput = true }
        )!;
        var printed = await twin.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);

        Assert.Equal(await Cli.TextAsync("export", run), printed);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<string> ThreeDaysAsync()
    {
        await RunAsync(["--homes", "2", .. Days("2022-05-02", "2022-05-05"), "--out", _folder["run"]]);
        return _folder["run"];
    }
}
