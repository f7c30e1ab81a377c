namespace Twin.SystemTests;

public class HistoryTests(RunningSystem system) : SystemTest(system)
{
    [Fact]
    public async Task Verify_names_the_home_and_day_of_an_altered_event()
    {
        var runId = IdOf(await RunFleetAsync());
        var events = await Shared.SqlAsync("SELECT count(*) FROM twin.mt_events WHERE bdata IS NOT NULL");
        await Command.TextAsync(["verify", runId, .. Server]).InTime();
        Assert.Equal(events, await Shared.SqlAsync("SELECT count(*) FROM twin.mt_events WHERE bdata IS NOT NULL"));

        // One bit of the day's opening battery.
        await Shared.SqlAsync(
            "UPDATE twin.mt_events SET bdata = set_byte(bdata, 60, get_byte(bdata, 60) # 1) WHERE stream_id = $1 AND "
                + "version = 18",
            $"{runId}/home/7"
        );
        var verdict = await Command.RunAsync(["verify", runId, .. Server]).InTime();

        Assert.Equal(1, verdict.Status);
        Assert.Contains("home 7, day 17 (2022-03-27)", verdict.Results + verdict.Notes);
    }

    [Fact]
    public async Task A_fork_shares_exactly_the_steps_before_its_time()
    {
        const string At = "2022-04-03T02:00:00+02:00";
        var parent = await RunFleetAsync();

        var same = await Command.JsonAsync(["fork", IdOf(parent), "--at", At, .. Server]).InTime();
        var other = await Command
            .JsonAsync(["fork", IdOf(parent), "--at", At, .. Runs.Set("strategy=uncontrolled"), .. Server])
            .InTime();

        await AssertWholeAsync(same);
        var rows = (await Runs.ExportAsync([IdOf(parent), .. Server]))
            .Zip(await Runs.ExportAsync([IdOf(other), .. Server]))
            .ToList();
        Assert.Equal(Homes * ((24 * Days) - 1), rows.Count);
        Assert.Equal(Runs.Time(At), rows.Where(row => row.First.Line != row.Second.Line).Min(row => row.First.Time));

        var replayed = await Command.JsonAsync([
            "replay",
            IdOf(other),
            "--home",
            "8",
            "--at",
            "2022-04-08T23:00",
            .. Server,
        ]);
        Assert.Equal(rows[^1].Second["soe"], replayed.GetProperty("soe").GetDouble());
    }
}
