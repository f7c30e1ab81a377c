using Twin.Contracts;
using Twin.Storage;

namespace Twin.Coordinator.Tests;

/// <summary>What the services count on, in every store.</summary>
public abstract class StoreContract
{
    private static readonly DateTimeOffset Created = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero).AddTicks(7);

    private readonly string _runId = Guid.NewGuid().ToString("N");

    private protected abstract IEventStore Events { get; }

    private protected abstract IEventWriter Writer { get; }

    private protected abstract IRunStore Runs { get; }

    private RunKey Key => new(_runId, Created.UtcTicks);

    [Fact]
    public async Task A_run_comes_back_as_it_was_stored()
    {
        var run = await CreateAsync(RunStatus.Queued);

        Assert.Equal(run, await Runs.FindAsync(_runId));
        Assert.Equal([1, 2, 3], await Runs.ReadInputsAsync(_runId));
        Assert.Contains(run, await Runs.ListAsync(unfinishedOnly: true));
        Assert.Null(await Runs.FindAsync("'; DROP TABLE run; --"));
    }

    [Fact]
    public async Task A_status_moves_only_from_the_expected_one()
    {
        var running = (await CreateAsync()).State;

        Assert.False(await Runs.TryMoveAsync(running with { Status = RunStatus.Queued }, RunStatus.Cancelled));
        Assert.True(await Runs.TryMoveAsync(running, RunStatus.Finished, "it's <done>"));
        Assert.False(await Runs.TryMoveAsync(running, RunStatus.Failed, "late"));

        var run = await Runs.FindAsync(_runId);
        Assert.Equal((RunStatus.Finished, "it's <done>"), (run!.Status, run.Outcome));
        Assert.DoesNotContain(await Runs.ListAsync(unfinishedOnly: true), other => other.Id == _runId);
        Assert.Contains(await Runs.ListAsync(), other => other.Id == _runId);
    }

    [Fact]
    public async Task A_cohort_advances_one_turn_at_a_time()
    {
        await CreateAsync();

        Assert.Null(await Runs.FindCohortAsync(_runId, 3));
        Assert.False(await Runs.TryAdvanceAsync(Key, new(new(3, 2, 1), [9]), [9]));
        Assert.True(await Runs.TryAdvanceAsync(Key, new(new(3, 1, 1), [1]), [10]));
        Assert.False(await Runs.TryAdvanceAsync(Key, new(new(3, 1, 1), [9]), [9]));
        Assert.True(await Runs.TryAdvanceAsync(Key, new(new(3, 2, 1), [2]), feederDay: null));
        Assert.True(await Runs.TryAdvanceAsync(Key, new(new(3, 3, 2), [3]), [11]));
        Assert.True(await Runs.TryAdvanceAsync(Key, new(new(0, 1, 1), [4]), [12]));

        Assert.Equal([3], (await Runs.FindCohortAsync(_runId, 3))!.State);
        Assert.Equal([new(0, 1, 1), new(3, 3, 2)], await Runs.ListCohortsAsync(_runId));
        Assert.Equal(
            [
                [10],
                [11],
            ],
            await Runs.ReadFeederDaysAsync(_runId, 3)
        );
    }

    [Fact]
    public async Task Of_racing_advances_exactly_one_wins()
    {
        await CreateAsync();

        for (var turn = 1; turn <= 3; turn++)
        {
            var won = await Task.WhenAll(
                Enumerable
                    .Range(0, 6)
                    .Select(racer =>
                        Task.Run(() => Runs.TryAdvanceAsync(Key, new(new(0, turn, turn), [(byte)racer]), [(byte)racer]))
                    )
            );

            Assert.Equal(
                [(byte)Assert.Single(won.Index(), racer => racer.Item).Index],
                (await Runs.FindCohortAsync(_runId, 0))!.State
            );
        }

        Assert.Equal(3, (await Runs.ReadFeederDaysAsync(_runId, 0)).Count);
    }

    [Fact]
    public async Task A_stopped_run_does_not_advance()
    {
        await Runs.TryMoveAsync((await CreateAsync()).State, RunStatus.Cancelled);

        Assert.False(await Runs.TryAdvanceAsync(Key, new(new(0, 1, 1), [1]), [1]));
        Assert.Empty(await Runs.ListCohortsAsync(_runId));
    }

    [Fact]
    public async Task Days_are_read_by_home_and_by_day()
    {
        await CreateAsync();
        await Writer.AppendDayAsync(Key, 0, 4, Day(40, 50));
        await Writer.AppendDayAsync(Key, 1, 4, Day(41, 51));

        Assert.Equal([null, [41], [51]], await Events.ReadDayAsync(_runId, 1, 3, 3));
        Assert.Equal(
            [
                [50],
                [51],
                null,
            ],
            await Events.ReadStreamAsync(_runId, 5, 0, 3)
        );
        Assert.Equal(
            [
                [51],
            ],
            await Events.ReadStreamAsync(_runId, 5, 1, 1)
        );
    }

    [Fact]
    public async Task A_day_that_comes_again_is_answered_with_the_first()
    {
        await CreateAsync();
        for (var day = 0; day < 2; day++)
        {
            var answers = await Task.WhenAll(
                Enumerable
                    .Range(0, 4)
                    .Select(racer => Task.Run(() => Writer.AppendDayAsync(Key, day, 0, Day((byte)racer, (byte)racer))))
            );

            var stored = await Events.ReadDayAsync(_runId, day, 0, 2);
            Assert.All(answers, answer => Assert.Equal<byte[]?[]?>(stored, answer));
            Assert.Equal(stored[0], stored[1]);
        }

        Assert.Null((await Events.ReadStreamAsync(_runId, 0, 2, 1))[0]);
    }

    [Fact]
    public async Task A_day_that_skips_one_is_refused_whole()
    {
        await CreateAsync();
        await Writer.AppendDayAsync(Key, 0, 0, Day(1));

        await Assert.ThrowsAsync<InvalidOperationException>(() => Writer.AppendDayAsync(Key, 2, 0, Day(2)));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Writer.AppendDayAsync(Key, 1, 0, Day(2, 2)));
        Assert.Equal(
            [
                [1],
                null,
                null,
            ],
            await Events.ReadStreamAsync(_runId, 0, 0, 3)
        );
    }

    [Fact]
    public async Task A_run_that_was_resumed_does_not_move_on_what_was_seen_before()
    {
        var first = (await CreateAsync()).State;
        Assert.True(await Runs.TryMoveAsync(first, RunStatus.Cancelled));
        Assert.True(await Runs.TryMoveAsync(first.MovedTo(RunStatus.Cancelled), RunStatus.Running));

        Assert.False(await Runs.TryMoveAsync(first, RunStatus.Failed, "late"));
        Assert.Equal(first with { Starts = 1 }, await Runs.FindStateAsync(_runId));
    }

    [Fact]
    public async Task A_run_is_hidden_and_left_over_until_it_is_all_deleted()
    {
        var run = await CreateAsync();
        await Writer.AppendDayAsync(Key, 0, 0, Day(1));
        await Runs.TryAdvanceAsync(Key, new(new(0, 1, 1), [1]), [1]);
        Assert.DoesNotContain(Key, await Runs.ListLeftoversAsync());
        Assert.True(await Runs.DeleteBatchAsync(Key));
        Assert.Equal(run, await Runs.FindAsync(_runId));

        await Runs.TryMoveAsync(run.State, RunStatus.Deleting);
        Assert.DoesNotContain(await Runs.ListAsync(), other => other.Id == _runId);
        Assert.Contains(Key, await Runs.ListLeftoversAsync());

        await DeleteAsync(Key);
        Assert.Null(await Runs.FindAsync(_runId));
        Assert.DoesNotContain(Key, await Runs.ListLeftoversAsync());
        Assert.Null(await Writer.AppendDayAsync(Key, 1, 0, Day(2)));
    }

    [Fact]
    public async Task Late_work_of_a_deleted_run_leaves_a_new_run_of_its_id_alone()
    {
        var deleted = await CreateAsync();
        await Runs.TryMoveAsync(deleted.State, RunStatus.Deleting);
        await DeleteAsync(Key);
        var again = deleted with { Created = Created.AddTicks(1) };
        await Runs.CreateAsync(again, [4]);
        await Writer.AppendDayAsync(again.State.Key, 0, 0, Day(1));

        Assert.Null(await Writer.AppendDayAsync(Key, 1, 0, Day(9)));
        Assert.False(await Runs.TryAdvanceAsync(Key, new(new(0, 1, 1), [9]), [9]));
        Assert.False(await Runs.TryMoveAsync(deleted.State, RunStatus.Finished, "another's result"));
        await DeleteAsync(Key);

        Assert.Equal(again, await Runs.FindAsync(_runId));
        Assert.Equal(
            [
                [1],
                null,
            ],
            await Events.ReadStreamAsync(_runId, 0, 0, 2)
        );
    }

    /// <summary>An event of one byte for each home.</summary>
    private protected static byte[][] Day(params byte[] homes) => Array.ConvertAll(homes, byte[] (home) => [home]);

    /// <summary>Returns how many batches it took.</summary>
    private protected async Task<int> DeleteAsync(RunKey run)
    {
        var batches = 2;
        while (!await Writer.DeleteBatchAsync(run))
        {
            Assert.True(++batches < 100, "Deleting streams makes no headway.");
        }

        while (!await Runs.DeleteBatchAsync(run))
        {
            Assert.True(++batches < 100, "Deleting rows makes no headway.");
        }

        return batches;
    }

    private async Task<StoredRun> CreateAsync(RunStatus status = RunStatus.Running)
    {
        var run = new StoredRun(_runId, Created, Scratch: false, """{"b": "å", "a": 1}""", status);
        await Runs.CreateAsync(run, [1, 2, 3]);
        return run;
    }
}
