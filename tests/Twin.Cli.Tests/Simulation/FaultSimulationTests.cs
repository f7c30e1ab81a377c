using System.Globalization;
using Twin.Contracts;

namespace Twin.Cli.Tests.Simulation;

/// <summary>Seeded schedules of faults. docs/operations.md says how to run more of them, or one again.</summary>
public class FaultSimulationTests
{
    private const int SchedulesInCi = 40;
    private const int MostSchedulesToFindARace = 1000;

    private static readonly Lazy<Task<Story[]>> Stories = new(() =>
        Task.WhenAll(Story.UndisturbedAsync(Story.TwoHomes), Story.UndisturbedAsync(Story.OnNetwork))
    );

    [Fact]
    public async Task Every_schedule_ends_with_the_undisturbed_results()
    {
        var stories = await Stories.Value;
        var seeds = Variable("TWIN_FAULT_SEED") is { } one
            ? [one]
            : Enumerable.Range(0, Variable("TWIN_FAULT_SCHEDULES") ?? SchedulesInCi).ToList();
        var struck = new List<Fault>();
        foreach (var seed in seeds)
        {
            var ending = Play(stories, seed);
            if (ending.Error is not null)
            {
                Assert.Fail($"TWIN_FAULT_SEED={seed} fails: {ending.Error}\n{string.Join('\n', ending.Log)}");
            }

            struck.AddRange(ending.Struck);
        }

        var counts = struck.CountBy(kind => kind).OrderBy(kind => kind.Key).ToList();
        TestContext.Current.TestOutputHelper!.WriteLine($"{seeds.Count} schedules: {string.Join(' ', counts)}");
        if (seeds.Count >= SchedulesInCi)
        {
            Assert.Equal(Enum.GetValues<Fault>(), counts.Select(kind => kind.Key));
        }
    }

    [Fact]
    public async Task The_story_on_a_network_passes_through_every_service()
    {
        var story = (await Stories.Value)[^1];
        using var system = new SimulatedSystem(seed: null);

        system.Run(copies: 1, () => story.TellAsync(system));

        Assert.Contains(system.Broker.Published, message => message is DayToSolve);
        Assert.All(system.Processes, process =>
            Assert.Contains(system.Faults.Log, line => line.Contains($"{process.Name} takes", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_failure_that_does_not_say_which_turn_and_start_it_is_of_is_found_to_fail_a_resumed_run()
    {
        static void TakeEveryFailureForNew(SimulatedSystem system) =>
            system.Broker.Deliver = message =>
                message is DayFailed failed && system.Store.StateOf(failed.Ticket.RunId) is { } run
                    ? failed with
                    {
                        Ticket = run.Stamp(failed.Ticket) with { Turn = int.MaxValue },
                    }
                    : message;

        RequireFound(await Stories.Value, TakeEveryFailureForNew, SimulatedUser.LateFailure);
    }

    [Fact]
    public async Task Coordinators_without_locks_are_found_to_delete_a_fork_that_the_other_prepares() =>
        RequireFound(await Stories.Value, system => system.HasRunLocks = false, "The fork was interrupted");

    private static int? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>Some seed must show the fault, show it again in the same way, and pass with the fix.</summary>
    private static void RequireFound(Story[] stories, Action<SimulatedSystem> takeFixOut, string symptom)
    {
        var found = Enumerable
            .Range(0, MostSchedulesToFindARace)
            .Select(seed => Play(stories, seed, takeFixOut))
            .FirstOrDefault(ending => ending.Error?.Message.Contains(symptom, StringComparison.Ordinal) == true);

        Assert.NotNull(found);
        Assert.Equal(found.Log, Play(stories, found.Seed, takeFixOut).Log);
        Assert.Null(Play(stories, found.Seed).Error);
        TestContext.Current.TestOutputHelper!.WriteLine($"Seed {found.Seed}: {found.Error!.Message}");
    }

    private static Ending Play(Story[] stories, int seed, Action<SimulatedSystem>? alter = null)
    {
        using var system = new SimulatedSystem(seed);
        var story = stories[seed / 2 % stories.Length];
        system.RunningRuns = system.Faults.OneOf([1, 5]);
        alter?.Invoke(system);
        var error = Record.Exception(() => system.Run(copies: 1 + (seed % 2), () => story.TellAsync(system)));
        return new(seed, error, system.Faults.Log, system.Faults.Struck);
    }

    private sealed record Ending(int Seed, Exception? Error, List<string> Log, List<Fault> Struck);
}
