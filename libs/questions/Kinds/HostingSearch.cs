using System.Globalization;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Ledger.Results;
using Twin.Scenarios;

namespace Twin.Questions.Kinds;

/// <summary>How many cars a feeder takes when they charge at once, plan alone, or are coordinated.</summary>
internal sealed class HostingSearch : Inquiry
{
    // A larger fleet is tried in steps of 1 %.
    private const int MostLevels = 100;
    private const string Where = "hosting";

    private readonly Question _question;
    private readonly Way[] _ways;

    public HostingSearch(Question question)
    {
        var scenario = question.Request.ToScenario();
        var hasNetwork = question.Request.Files.Network.Count > 0;
        if (!hasNetwork && !FeederLimitTable.HasLimits(scenario.Feeder))
        {
            throw new BadInputException(
                "A feeder without a limit takes any number of cars. Set feeder.importLimitKw, or give a network."
            );
        }

        // The question is about a street, so the default of one home gives way to a whole feeder.
        var homesAreGiven =
            hasNetwork || scenario.Homes > 1 || question.Request.Settings.Any(setting => setting.Key == "homes");
        var street = new Assignment("homes", $"{scenario.Feeder.Homes}", Where);
        _question = homesAreGiven ? question : question with { Request = question.With(street) };

        var alone = new Assignment("feeder.coordinated", "false", Where);
        _ways =
        [
            new(HostingCase.Uncontrolled, [new("strategy", "uncontrolled", Where), alone]),
            new(HostingCase.Alone, [alone]),
            new(HostingCase.Coordinated, [alone with { Value = "true" }]),
        ];
    }

    public override IReadOnlyList<Job> KeptJobs => Array.ConvertAll(_ways, way => new Job(way.Name, Request(way, 1)));

    public override async Task<object> AnswerAsync(JobRunner runner)
    {
        var allCars = await runner.RunAsync(KeptJobs, expectedLater: 20);
        var homes = allCars[0].Result.Homes;
        var shares = Shares(allCars[0].Definition.Phases[0].Scenario.Seed, homes);
        var top = shares.Length - 1;
        var searches = new Dictionary<Way, ShareSearch>();
        foreach (var (way, run) in _ways.Zip(allCars))
        {
            searches[way] = new(top, halves: way.Name == HostingCase.Coordinated);
            searches[way].Add(top, TrialOf(1, run));
        }

        while (Array.FindAll(_ways, way => searches[way].Next is not null) is { Length: > 0 } open)
        {
            await TryNextAsync(open, searches, shares, runner);
        }

        var coordinationEur = allCars[2].Result.Mean.FinalCostEur - allCars[1].Result.Mean.FinalCostEur;
        return new HostingCapacity(
            [.. _ways.Zip(allCars, (way, run) => CaseOf(way, searches[way], run.Result))],
            homes,
            coordinationEur,
            [.. allCars.SelectMany(run => run.Result.Warnings).Distinct()]
        );
    }

    /// <summary>From no car to all: for each number of cars, the greatest share that gives no more.</summary>
    private static double[] Shares(long seed, int homes)
    {
        var thresholds = Enumerable
            .Range(0, homes)
            .Select(home => Population.CarThreshold(seed, home))
            .Order()
            .ToList();
        var levels = Math.Min(homes, MostLevels);
        var between = Enumerable.Range(1, levels - 1).Select(level => thresholds[level * homes / levels]);
        return [0, .. between.Select(share => Math.Round(share, 4, MidpointRounding.ToZero)), 1];
    }

    private static HostingTrial TrialOf(double share, RunStory run)
    {
        var peaks = FeederPeaks.Of(run.Result);
        var cars = HomeProfile.Of(run).Count(home => home.HasCar);
        return new(
            share,
            cars,
            peaks.PeakImportKw,
            peaks.PeakExportKw,
            [.. Breach.Of(run).Select(breach => breach.Limit)]
        );
    }

    private static HostingCase CaseOf(Way way, ShareSearch search, RunResult allCars) =>
        new(
            way.Name,
            search.LastHeld?.EvShare ?? 0,
            search.FirstFailure?.Passed[0],
            search.LastHeld?.Cars ?? 0,
            FailsWithoutCars: search.LastHeld is null,
            StudiedRun.Of(allCars),
            [.. search.Trials]
        );

    private async Task TryNextAsync(
        Way[] ways,
        Dictionary<Way, ShareSearch> searches,
        double[] shares,
        JobRunner runner
    )
    {
        var levels = Array.ConvertAll(ways, way => searches[way].Next!.Value);
        var jobs = ways.Zip(levels, (way, level) =>
            new Job($"{way.Name}-{level}", Request(way, shares[level]), Kept: false)
        );
        var runs = await runner.RunAsync([.. jobs], expectedLater: ways.Sum(way => searches[way].MostTrialsLeft - 1));
        foreach (var (way, level, run) in ways.Zip(levels, runs))
        {
            searches[way].Add(level, TrialOf(shares[level], run));
        }
    }

    private Protocol.RunRequest Request(Way way, double share) =>
        _question.With([.. way.Settings, new("ev.share", share.ToString(CultureInfo.InvariantCulture), Where)]);

    /// <summary>A way of charging.</summary>
    private sealed record Way(string Name, Assignment[] Settings);
}
