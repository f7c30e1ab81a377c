using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Which of two runs is better, and who loses?</summary>
internal static class DiffReport
{
    /// <param name="stories">The run before, and the one after.</param>
    public static Findings Of(RunDiff diff, IReadOnlyList<RunStory> stories)
    {
        var runs = LabelledRun.Of(stories);
        var money = Money.Of(stories.Select(run => run.Definition));
        var groups = Telling(diff);
        var bars = groups.Select(group => new Bar(
            $"{group.Name} ({Count(group.Homes, "home")})",
            group.MeanChangeEur,
            money.Say(group.MeanChangeEur),
            group.MeanChangeEur > 0 ? Colours.Black : Colours.Sky
        ));
        var all = new Bar("All homes", diff.MeanChangeEur, money.Say(diff.MeanChangeEur), Colours.Grey)
        {
            Range = [diff.ChangeP10Eur, diff.ChangeP90Eur],
        };
        return new(
            runs,
            $"From {runs[0].Label} to {runs[1].Label}",
            [
                Caveats.BrokenLimits(runs, "runs"),
                Change(diff, runs, money),
                Losers(diff, groups, money),
                Network(diff, money),
            ],
            Tiles(diff, runs, money),
            new(
                "Change in final cost, by kind of home",
                "per home; below zero is a saving; the whisker holds 8 homes in 10"
            )
            {
                Bars = [all, .. bars],
            },
            [GroupTable(diff, money), FigureTables.Compared(runs, comparison: null, money)]
        );
    }

    /// <summary>A respect in which all homes are alike tells nothing.</summary>
    private static List<GroupChange> Telling(RunDiff diff) =>
        [.. diff.Groups.GroupBy(group => group.By).Where(groups => groups.Count() > 1).SelectMany(groups => groups)];

    private static string Change(RunDiff diff, LabelledRun[] runs, Money money)
    {
        var before = runs[0];
        var after = runs[1];
        var amount = $"{money.Say(Math.Abs(diff.MeanChangeEur))} {(diff.MeanChangeEur > 0 ? "more" : "less")}";
        var change =
            $"with {after.Label}, the average home pays {amount} over {Length(after.Definition)} than with "
            + $"{before.Label}";
        if (Caveats.AgainstRanking([before.Story, after.Story]) is { } why)
        {
            return $"this does not show which is better, because {why}: {change}";
        }

        return Caveats.IsTie(before.Story, after.Story)
            ? $"on average the two tie: {change}"
            : $"{change}, battery wear included";
    }

    private static string Losers(RunDiff diff, List<GroupChange> groups, Money money)
    {
        if (diff.WorseOffShare == 0)
        {
            return "no home is worse off";
        }

        var share = $"{Share(diff.WorseOffShare)} of the homes are worse off";
        return groups.MaxBy(group => group.MeanChangeEur) is { MeanChangeEur: > 0 } hit
            ? $"{share}, most of all the group “{hit.Name}”, by {money.Say(hit.MeanChangeEur)}"
            : share;
    }

    private static string Network(RunDiff diff, Money money)
    {
        var revenue = Moves(money.Say(Math.Abs(diff.NetworkRevenueChangeEur)), diff.NetworkRevenueChangeEur);
        var peak = Moves(Kw(Math.Abs(diff.PeakImportChangeKw)), diff.PeakImportChangeKw);
        return $"the network's revenue per home {revenue}, and the peak {peak}";
    }

    private static string Moves(string amount, double change) =>
        change switch
        {
            >= 0.05 => $"rises by {amount}",
            <= -0.05 => $"falls by {amount}",
            _ => "stays as it is",
        };

    private static Tile[] Tiles(RunDiff diff, LabelledRun[] runs, Money money)
    {
        var margin = diff.MarginEur is { } eur ? $"per home, ± {money.Say(eur)}" : "for the one home";
        var revenue = money.Say(diff.Before.Mean.NetworkRevenueEur);
        var peakKw = FeederPeaks.Of(runs[0].Result).PeakImportKw;
        return
        [
            new("Change in final cost", money.Say(diff.MeanChangeEur), margin),
            new("Worse off", Share(diff.WorseOffShare), $"and {Share(diff.BetterOffShare)} better off"),
            new("Change in network revenue", money.Say(diff.NetworkRevenueChangeEur), $"per home, from {revenue}"),
            new("Change in feeder peak", Kw(diff.PeakImportChangeKw), $"from {Kw(peakKw)}"),
        ];
    }

    private static Table GroupTable(RunDiff diff, Money money) =>
        new(
            "Winners and losers, by roof, car and consumption",
            ["Homes", "How many", $"Mean change ({money.Unit})", "Worse off (%)"],
            [
                .. diff.Groups.Select(
                    string[] (group) =>
                        [
                            group.Name,
                            $"{group.Homes}",
                            money.Cell(group.MeanChangeEur),
                            Number(100 * group.WorseOffShare, 0),
                        ]
                ),
            ],
            Numeric: true
        );
}
