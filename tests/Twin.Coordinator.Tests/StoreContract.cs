using Twin.Storage;

namespace Twin.Coordinator.Tests;

/// <summary>What the services count on, in every store.</summary>
public abstract class StoreContract
{
    private readonly string _runId = Guid.NewGuid().ToString("N");

    private protected abstract IEventStore Events { get; }

    private protected abstract IRunStore Runs { get; }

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
        await CreateAsync();

        Assert.False(await Runs.TryMoveAsync(_runId, RunStatus.Queued, RunStatus.Cancelled));
        Assert.True(await Runs.TryMoveAsync(_runId, RunStatus.Running, RunStatus.Finished, "it's <done>"));
        Assert.False(await Runs.TryMoveAsync(_runId, RunStatus.Running, RunStatus.Failed, "late"));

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
        Assert.False(await Runs.TryAdvanceAsync(_runId, new(new(3, 2, 1), [9]), [9]));
        Assert.True(await Runs.TryAdvanceAsync(_runId, new(new(3, 1, 1), [1]), [10]));
        Assert.False(await Runs.TryAdvanceAsync(_runId, new(new(3, 1, 1), [9]), [9]));
        Assert.True(await Runs.TryAdvanceAsync(_runId, new(new(3, 2, 1), [2]), feederDay: null));
        Assert.True(await Runs.TryAdvanceAsync(_runId, new(new(3, 3, 2), [3]), [11]));
        Assert.True(await Runs.TryAdvanceAsync(_runId, new(new(0, 1, 1), [4]), [12]));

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
                        Task.Run(() =>
                            Runs.TryAdvanceAsync(_runId, new(new(0, turn, turn), [(byte)racer]), [(byte)racer])
                        )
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
        await CreateAsync();
        await Runs.TryMoveAsync(_runId, RunStatus.Running, RunStatus.Cancelled);

        Assert.False(await Runs.TryAdvanceAsync(_runId, new(new(0, 1, 1), [1]), [1]));
        Assert.Empty(await Runs.ListCohortsAsync(_runId));
    }

    [Fact]
    public async Task Days_are_read_by_home_and_by_day()
    {
        await CreateAsync();
        await Events.AppendDayAsync(
            _runId,
            0,
            4,
            [
                [40],
                [50],
            ]
        );
        await Events.AppendDayAsync(
            _runId,
            1,
            4,
            [
                [41],
                [51],
            ]
        );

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
                    .Select(racer =>
                        Task.Run(() =>
                            Events.AppendDayAsync(
                                _runId,
                                day,
                                0,
                                [
                                    [(byte)racer],
                                    [(byte)racer],
                                ]
                            )
                        )
                    )
            );

            var stored = await Events.ReadDayAsync(_runId, day, 0, 2);
            Assert.All(answers, answer => Assert.Equal(stored, answer));
            Assert.Equal(stored[0], stored[1]);
        }

        Assert.Null((await Events.ReadStreamAsync(_runId, 0, 2, 1))[0]);
    }

    [Fact]
    public async Task A_day_that_skips_one_is_refused_whole()
    {
        await CreateAsync();
        await Events.AppendDayAsync(
            _runId,
            0,
            0,
            [
                [1],
            ]
        );

        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Events.AppendDayAsync(
                _runId,
                2,
                0,
                [
                    [2],
                ]
            )
        );
        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            Events.AppendDayAsync(
                _runId,
                1,
                0,
                [
                    [2],
                    [2],
                ]
            )
        );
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
    public async Task A_deleted_run_is_gone()
    {
        await CreateAsync();
        await Events.AppendDayAsync(
            _runId,
            0,
            0,
            [
                [1],
            ]
        );

        await Runs.DeleteAsync(_runId);

        Assert.Null(await Runs.FindAsync(_runId));
    }

    private async Task<StoredRun> CreateAsync(RunStatus status = RunStatus.Running)
    {
        var run = new StoredRun(
            _runId,
            new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero),
            Scratch: false,
            """{"b": "å", "a": 1}""",
            status
        );
        await Runs.CreateAsync(run, [1, 2, 3]);
        return run;
    }
}
