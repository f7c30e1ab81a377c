using Twin.Definitions;
using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>What an opening sentence must say before any cost, and when it must not rank.</summary>
internal static class Caveats
{
    private const double TieEur = 1;

    // Prices that are cut at midnight in another zone add a thirteenth month to a year, which still ranks.
    private const double MostMonthsBilledForOne = 1.1;

    /// <summary>Such as "puts 584 kW on a 150 kW feeder …"; null for a run that keeps its limits.</summary>
    public static string? BrokenLimits(RunStory run)
    {
        var breaches = Breach.Of(run);
        return breaches.Length == 0 ? null : Listed(breaches.Select(breach => Say(breach, run.Definition)));
    }

    /// <summary>A sentence on the runs that break a limit, with the worst of them; null if none does.</summary>
    /// <param name="things">What the runs are to the reader.</param>
    public static string? BrokenLimits(IReadOnlyList<LabelledRun> runs, string things)
    {
        var broken = runs.Where(run => Breach.Of(run.Story).Length > 0).ToList();
        if (broken.MaxBy(run => Breach.Of(run.Story)[0].Hours) is not { } worst)
        {
            return null;
        }

        var count = broken.Count == runs.Count ? "all" : $"{broken.Count} of";
        var which = broken.Count is > 1 and <= 4 ? $" ({Listed(broken.Select(run => run.Label))})" : "";
        return broken.Count == 1
            ? $"a limit is broken: {worst.Label} {BrokenLimits(worst.Story)}"
            : $"limits are broken in {count} {runs.Count} {things}{which}: "
                + $"at worst, {worst.Label} {BrokenLimits(worst.Story)}";
    }

    /// <summary>Why these runs' costs cannot be ranked; null where they can.</summary>
    public static string? AgainstRanking(IReadOnlyList<RunStory> runs)
    {
        if (runs.DistinctBy(run => (run.Result.Start, run.Result.End)).Count() > 1)
        {
            return "the runs cover different periods";
        }

        return runs.Select(PartMonths).FirstOrDefault(why => why is not null);
    }

    /// <summary>Says that a period bears the peak charges of months that it covers only in part; else null.</summary>
    public static string? PartMonths(RunStory run)
    {
        var first = FirstDate(run.Definition);
        var last = LastDate(run.Definition);
        var billed = (12 * (last.Year - first.Year)) + last.Month - first.Month + 1;
        var covered = (NodaTime.Period.DaysBetween(first, last) + 1) / 28.0;
        var whose = billed == 1 ? "a whole month's" : $"{billed} whole months'";
        return run.Result.Mean.CapacityChargeEur > 0 && billed > MostMonthsBilledForOne * covered
            ? $"{Length(run.Definition)} bear {whose} capacity charge"
            : null;
    }

    /// <summary>Costs tie within a euro a home, or where the homes differ too much to tell.</summary>
    public static bool IsTie(HomeChanges changes) =>
        Math.Abs(changes.MeanEur) < Math.Max(TieEur, changes.MarginEur ?? 0);

    public static bool IsTie(RunStory one, RunStory other) =>
        one.Homes.Count == other.Homes.Count
            ? IsTie(HomeChanges.Between(one.Homes, other.Homes))
            : Math.Abs(one.Result.Mean.FinalCostEur - other.Result.Mean.FinalCostEur) < TieEur;

    public static string Name(Limit limit) =>
        limit switch
        {
            Limit.Import => "the feeder's import limit",
            Limit.Export => "the feeder's export limit",
            Limit.Voltage => "the voltage",
            Limit.Cable => "a cable",
            Limit.Transformer => "the transformer",
            _ => "a driver's pickup",
        };

    private static string Say(Breach breach, RunDefinition run)
    {
        var limits = run.Phases[^1].Scenario.Feeder;
        var feeder = breach.Feeder;
        var hours = Count(breach.Hours, "hour");
        return breach.Limit switch
        {
            Limit.Import when feeder.PeakImportKw > limits.ImportLimitKw =>
                $"puts {Kw(feeder.PeakImportKw)} on a {Kw(limits.ImportLimitKw.Value)} feeder, which is overloaded for "
                    + $"{hours}",
            Limit.Export when feeder.PeakExportKw > limits.ExportLimitKw =>
                $"sends {Kw(feeder.PeakExportKw)} out of a {Kw(limits.ExportLimitKw.Value)} feeder, which is "
                    + $"overloaded for {hours}",
            Limit.Import or Limit.Export => $"overloads the feeder for {hours}",
            Limit.Voltage =>
                $"takes the voltage out of its band for {hours}, in a range of {Number(feeder.MinVolts ?? 0, 0)} to "
                    + $"{Number(feeder.MaxVolts ?? 0, 0)}\u00A0V",
            Limit.Cable => $"overloads a cable for {hours}",
            Limit.Transformer => $"overloads the transformer for {hours}",
            _ => $"leaves cars {Number(feeder.LimitShortfallKwh, 1)}\u00A0kWh short at pickup because of a limit",
        };
    }
}
