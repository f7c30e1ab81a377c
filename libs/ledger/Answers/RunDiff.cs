using Twin.Kernel;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>What <c>twin diff --json</c> prints: the second run less the first. Money is per home.</summary>
/// <param name="MeanChangeEur">Of the final cost, like the percentiles and the margin.</param>
/// <param name="PeakImportChangeKw">Of the highest peak on any feeder.</param>
/// <param name="MarginEur">Half the 95 % interval of the mean change; null for one home.</param>
/// <param name="Groups">The same homes sorted three times: by roof, by car and by consumption.</param>
internal sealed record RunDiff(
    double MeanChangeEur,
    double WorseOffShare,
    double NetworkRevenueChangeEur,
    double PeakImportChangeKw,
    double BetterOffShare,
    double ChangeP10Eur,
    double ChangeP90Eur,
    double? MarginEur,
    GroupChange[] Groups,
    StudiedRun Before,
    StudiedRun After,
    string[] Warnings
)
{
    public static RunDiff Of(RunStory before, RunStory after)
    {
        RequireSamePeriod(before.Result, after.Result);
        var homes = HomeProfile.Of(before);
        RequireSameHomes(before, after, homes);

        var changes = HomeChanges.Between(before.Homes, after.Homes);
        var groups = HomeGroups.Of(homes).Select(group => GroupChange.Of(group, changes.Among(group.Homes)));
        return new(
            changes.MeanEur,
            changes.WorseOffShare,
            after.Result.Mean.NetworkRevenueEur - before.Result.Mean.NetworkRevenueEur,
            FeederPeaks.Of(after.Result).PeakImportKw - FeederPeaks.Of(before.Result).PeakImportKw,
            changes.BetterOffShare,
            changes.PercentileEur(10),
            changes.PercentileEur(90),
            changes.MarginEur,
            [.. groups],
            StudiedRun.Of(before.Result),
            StudiedRun.Of(after.Result),
            [.. before.Result.Warnings.Union(after.Result.Warnings)]
        );
    }

    private static void RequireSamePeriod(RunResult before, RunResult after)
    {
        if (before.Start != after.Start || before.End != after.End)
        {
            throw new BadInputException(
                $"The runs cover different periods: {before.Start} until {before.End}, and {after.Start} until "
                    + $"{after.End}. Run both with the same period.start and period.end."
            );
        }
    }

    private static void RequireSameHomes(RunStory before, RunStory after, HomeProfile[] homes)
    {
        static BadInputException Refusal(string why) =>
            new($"The runs have different homes: {why}. Run both on the same homes, and change only what is compared.");

        if (before.Result.Homes != after.Result.Homes)
        {
            throw Refusal($"one has {before.Result.Homes} and the other {after.Result.Homes}");
        }

        var seedBefore = before.Definition.Phases[0].Scenario.Seed;
        var seedAfter = after.Definition.Phases[0].Scenario.Seed;
        if (seedBefore != seedAfter)
        {
            throw Refusal($"they were drawn with the seeds {seedBefore} and {seedAfter}");
        }

        // A meter is known by what it measured, since its file may have been moved or renamed in between.
        foreach (var (was, now) in homes.Zip(HomeProfile.Of(after)))
        {
            if (was.Meter != now.Meter && !SameUse(was.Figures, now.Figures))
            {
                throw Refusal($"home {was.Home} has {Load(was.Meter)} in one and {Load(now.Meter)} in the other");
            }
        }
    }

    private static bool SameUse(HomeFigures one, HomeFigures other) => Math.Abs(one.LoadKwh - other.LoadKwh) < 1e-6;

    private static string Load(string? meter) => meter is null ? "a generated load" : $"the meter {meter}";
}

/// <param name="By">roof, car or consumption.</param>
internal sealed record GroupChange(string By, string Name, int Homes, double MeanChangeEur, double WorseOffShare)
{
    public static GroupChange Of(LikeHomes group, HomeChanges changes) =>
        new(group.By, group.Name, group.Homes.Length, changes.MeanEur, changes.WorseOffShare);
}
