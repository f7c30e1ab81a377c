using Twin.Contracts;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Storage;

namespace Twin.Cli.Tests.Simulation;

/// <summary>On the simulation's clock, where a day can take minutes and no busy machine can miss a deadline.</summary>
public sealed class SlowDayTests : IDisposable
{
    private static readonly TimeSpan SlowDay = 20 * SimulatedSystem.Reopening.ReopenAfter;

    private readonly SimulatedSystem _system = new(seed: null);
    private readonly SimulatedUser _user;

    public SlowDayTests()
    {
        _user = new(_system);
        _system.Store.BeforeAppend = run =>
            run.Id == "slow" ? Task.Delay(SlowDay, _system.Clock, WorkCancellation.Token) : Task.CompletedTask;
    }

    private int HeldDays => _system.Processes.Sum(process => process.Get<Workers>().Held().Length);

    [Fact]
    public void A_slow_day_is_solved_once_and_a_small_run_beside_it_finishes() => _system.Run(copies: 1, async () =>
        {
            await StartSlowRunAsync();
            await _user.CallAsync("submit", runs => runs.SubmitAsync("small", Story.Days(new())));
            await _user.FinishAsync("small");
            Assert.Empty(await _system.Store.Runs.ListCohortsAsync("slow"));

            await _user.FinishAsync("slow");
            var solved = _system.Broker.Published.OfType<DayForecast>().Select(day => day.Day.Ticket).ToList();
            Assert.Equal(1, _system.Store.StateOf("slow")!.Starts);
            Assert.Equal(solved.Distinct(), solved);
        });

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void Three_seconds_after_cancel_or_delete_no_process_has_work(int copies, bool delete) =>
        _system.Run(copies, async () =>
        {
            await StartSlowRunAsync();
            await _user.CallAsync("stop", runs => delete ? runs.DeleteAsync("slow") : runs.CancelAsync("slow"));
            await _system.Clock.DelayAsync(TimeSpan.FromSeconds(3));
            Assert.Equal(0, HeldDays);

            var published = _system.Broker.Published.Count;
            await _system.Clock.DelayAsync(SlowDay);
            Assert.Equal(published, _system.Broker.Published.Count);
            Assert.Equal(delete ? null : RunStatus.Cancelled, _system.Store.StateOf("slow")?.Status);
        });

    public void Dispose() => _system.Dispose();

    // It has more cohorts than a process has workers, so some days wait.
    private async Task StartSlowRunAsync()
    {
        await _user.CallAsync("submit", runs =>
            runs.SubmitAsync("slow", Story.Days(new(), "homes=3", "feeder.homes=1"))
        );
        await _system.Clock.DelayAsync(TimeSpan.FromSeconds(2));
        Assert.Equal(3, HeldDays);
    }
}
