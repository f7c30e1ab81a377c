using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Whatever a run is made of, all that it stores follows from its events.</summary>
public sealed class VerifyPropertyTests : IDisposable
{
    private static readonly string[][] Choices =
    [
        ["preset=paper", "preset=realistic", "preset=field"],
        ["stepMinutes=60", "stepMinutes=30"],
        ["feeder.homes=2", "feeder.homes=3"],
        ["feeder.importLimitKw=9", "feeder.importLimitKw=100"],
        ["feeder.coordinated=true", "feeder.coordinated=false"],
        ["ev.share=1", "ev.share=0.5"],
        ["tariff.capacity.eurPerKwMonth=0", "tariff.capacity.eurPerKwMonth=4"],
        ["ev.backup=true", "ev.backup=false"],
    ];

    private static readonly string[] Changes = ["strategy=uncontrolled", "ev.chargerKw=3.7", "feeder.importLimitKw=7"];

    private readonly ScratchFolder _folder = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 4)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_fork_at_any_hour_verifies_and_is_rebuilt_to_the_same_result(int seed)
    {
        var random = new Random(seed);
        var scenario = _folder.Write(
            "street.yaml",
            """
            homes: 3
            period: { warmUpDays: 1 }
            feeder:
              windows: [{ start: 2022-10-31T17:00, end: 2022-10-31T20:00, importLimitKw: 4 }]
              outages: [{ start: 2022-10-30T21:00, end: 2022-10-31T01:00 }]
            """
        );
        var settings = Set([.. Choices.Select(options => options[random.Next(options.Length)]), $"seed={seed}"]);
        await RunAsync([scenario, .. Days("2022-10-29", "2022-11-02"), .. settings, "--out", _folder["run"]]);
        var at = $"{Time("2022-10-29T00:00Z").AddHours(random.Next(90)):s}Z";
        var change = Set(Changes[random.Next(Changes.Length)]);
        var fork = new RunFolder(_folder["fork"]);

        var forked = await Cli.TextAsync(["fork", _folder["run"], "--at", at, .. change, "--out", fork.Path, "--json"]);

        await Cli.TextAsync("verify", fork.Path);
        fork.Sql("DELETE FROM cohorts; DELETE FROM feeder_days");
        Assert.Equal(forked, await Cli.TextAsync("rebuild", fork.Path, "--json"));
    }

    public void Dispose() => _folder.Dispose();
}
