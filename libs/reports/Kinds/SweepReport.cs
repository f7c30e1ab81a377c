using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

internal static class SweepReport
{
    /// <param name="stories">Of each point's run.</param>
    public static Findings Of(Sweep sweep, IReadOnlyList<RunStory> stories)
    {
        var money = Money.Of(stories.Select(run => run.Definition));
        LabelledRun[] runs =
        [
            .. sweep.Points.Zip(stories, (point, story) => new LabelledRun(story, Label(point), Colours.Blue)),
        ];
        var broken = Caveats.BrokenLimits(runs, "points");
        var unranked = Caveats.AgainstRanking(stories);
        var charts = new SweepCharts(sweep, stories, money);
        var gains = charts.Gain();
        var peaks = charts.Peak();
        return new(
            runs,
            $"Sweep of {Listed(sweep.Points[0].Settings.Keys)}: {Title(stories[0].Definition)}",
            [broken, Gain(sweep, money), unranked is null ? null : $"the points do not rank, because {unranked}"],
            Tiles(sweep, money),
            broken is null ? gains : peaks,
            [FigureTables.Swept(sweep, stories.Any(run => FeederFigureTables.AreTelling(run.Result)), money)]
        )
        {
            FurtherCharts = [broken is null ? peaks : gains, charts.Cost(), charts.Loss()],
            Warnings = sweep.Warnings,
        };
    }

    private static string Label(SweepPoint point) =>
        string.Join(", ", point.Settings.Select(setting => $"{setting.Key} = {Text(setting.Value)}"));

    private static string Gain(Sweep sweep, Money money)
    {
        var least = sweep.Points.MinBy(point => point.GainEur)!;
        var most = sweep.Points.MaxBy(point => point.GainEur)!;
        var gain =
            money.Say(least.GainEur) == money.Say(most.GainEur)
                ? $"is {money.Say(most.GainEur)} per home at every point"
                : $"runs from {money.Say(least.GainEur)} per home at {Label(least)} to {money.Say(most.GainEur)} at "
                    + $"{Label(most)}";
        return $"the gain over unidirectional charging {gain}, battery wear included";
    }

    private static Tile[] Tiles(Sweep sweep, Money money)
    {
        var least = sweep.Points.MinBy(point => point.GainEur)!;
        var most = sweep.Points.MaxBy(point => point.GainEur)!;
        var busiest = sweep.Points.MaxBy(point => point.WorstFeeder.PeakKw())!;
        var gentlest = sweep.Points.MinBy(point => point.Mean.TotalLossPct)!;
        return
        [
            new("Largest gain", money.Say(most.GainEur), Label(most)),
            new("Smallest gain", money.Say(least.GainEur), Label(least)),
            new("Highest peak, in or out", Kw(busiest.WorstFeeder.PeakKw()), Label(busiest)),
            new("Least capacity lost", Percent(gentlest.Mean.TotalLossPct), Label(gentlest)),
        ];
    }
}
