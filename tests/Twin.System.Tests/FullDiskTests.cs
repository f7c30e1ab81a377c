namespace Twin.SystemTests;

public class FullDiskTests(RunningSystem system) : SystemTest(system)
{
    [Fact]
    public async Task A_run_in_sqlite_stops_whole_and_is_resumed()
    {
        const int RoomKb = 900;
        using var scratch = new ScratchFolder();
        await using var disk = await SmallDisk.TryMountAsync();
        var folder = Path.Combine(disk?.Root ?? scratch.Root, "run");
        disk?.FillBut(RoomKb << 10);

        // Without a disk to fill, a limit on the size of files fails the same writes. The runtime's double mapping of
        // code would run into it too.
        var limit = disk is null ? $"trap '' XFSZ; ulimit -f {RoomKb}; export DOTNET_EnableWriteXorExecute=0;" : "";
        var (status, _, errors) = await Shell
            .TryAsync(["bash", "-c", $"{limit} exec \"$@\"", "-", Runs.Executable, "run", .. Fleet, "--out", folder])
            .InTime();

        Assert.Equal(1, status);
        Assert.Matches("disk is full.*twin resume", errors);
        disk?.Free();
        Assert.InRange((await Runs.ExportAsync(folder)).Count, 24, (24 * HomeDays) - 48);
        Assert.Equal(await EmbeddedDigestAsync(), (await Command.JsonAsync("resume", folder)).Digest());
        await Command.TextAsync("verify", folder);
    }

    [Fact]
    public async Task A_run_in_postgres_stops_whole_and_is_resumed()
    {
        var earlier = await RunFleetAsync();
        await using var disk = Shared.InContainers ? null : await SmallDisk.TryMountAsync();
        string runId;
        try
        {
            await (disk is null ? RefuseLaterDaysAsync() : KeepEventsOnAsync(disk));
            (runId, var ended) = await StartFleetAsync();
            var result = await ended;

            Assert.Equal(1, result.Status);
            Assert.Matches("disk is full.*twin resume", result.Notes);
            Assert.InRange(await EventsAsync(runId), 1, HomeDays - 1);
            Assert.Equal((24 * Days) - 1, (await Runs.ExportAsync([IdOf(earlier), "--home", "4", .. Server])).Count);
        }
        finally
        {
            await Shared.SqlAsync(
                "DROP FUNCTION IF EXISTS refuse CASCADE; ALTER TABLE twin.mt_events SET TABLESPACE pg_default"
            );
            await Shared.SqlAsync("DROP TABLESPACE IF EXISTS small");
        }

        await AssertWholeAsync(await Command.JsonAsync(["resume", runId, .. Server]).InTime());
        await AssertWholeAsync(earlier);
    }

    private async Task KeepEventsOnAsync(SmallDisk disk)
    {
        var place = Path.Combine(disk.Root, "events");
        await Shell.RunAsync(["install", "-d", "-m", "700", "-o", "postgres", place]);
        await Shared.SqlAsync($"CREATE TABLESPACE small LOCATION '{place}'");
        await Shared.SqlAsync("ALTER TABLE twin.mt_events SET TABLESPACE small");

        // Room left inside the table would let the run pass.
        await Shared.SqlAsync("VACUUM FULL twin.mt_events");
        await Shared.SqlAsync("CHECKPOINT");
        disk.FillBut(128 << 10);
    }

    /// <summary>Where no disk can be filled, the server raises the error of a full one.</summary>
    private Task<object?> RefuseLaterDaysAsync() =>
        Shared.SqlAsync(
            """
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
            CREATE TRIGGER refuse BEFORE INSERT ON twin.mt_events FOR EACH ROW WHEN (NEW.version > 10) EXECUTE FUNCTION refuse()
            """
        );
}
