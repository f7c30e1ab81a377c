using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Which homes stand out, and why?</summary>
internal static class HomesReport
{
    private const int AtEachEnd = 5;

    public static Findings Of(RunStory run)
    {
        var money = Money.Of(run.Definition);
        var fleet = new FleetPlaces(run);
        var dearest = fleet.Rising[^1];
        var cheapest = fleet.Rising[0];
        var ends = fleet
            .Rising.TakeLast(AtEachEnd)
            .Union(fleet.Rising.Take(AtEachEnd))
            .OrderByDescending(home => home.Figures.FinalCostEur)
            .ToList();
        var colour = StrategyLook.Of(run.Result.Strategy).Colour;
        var bars = ends.Select(home => new Bar(
            $"Home {home.Home}",
            home.Figures.FinalCostEur,
            money.Say(home.Figures.FinalCostEur),
            colour
        ));
        var broken = Caveats.BrokenLimits(run);
        var alike = dearest.Figures.FinalCostEur - cheapest.Figures.FinalCostEur < HomeChanges.ToleranceEur;
        string Stands(HomeProfile home, string end) =>
            $"home {home.Home} has the {end} cost, {money.Say(home.Figures.FinalCostEur)}: {fleet.Why(home)}";

        return new(
            LabelledRun.Of([run]),
            $"Homes that stand out: {Title(run.Definition)}",
            [
                broken is null ? null : $"{StrategyOf(run.Definition)} charging {broken}",
                $"the median home's cost is {money.Say(fleet.MedianCostEur)} over {Length(run.Definition)}, battery "
                    + "wear included",
                alike ? "no home stands out" : Stands(dearest, "highest"),
                alike ? null : Stands(cheapest, "lowest"),
            ],
            Tiles(fleet, money),
            new("Final cost of the homes at each end", "")
            {
                Bars = [.. bars],
                Marks = [new("Median", fleet.MedianCostEur)],
            },
            [
                new(
                    "The homes at each end",
                    ["Home", $"Final cost ({money.Unit})", "Meter", "What sets it apart"],
                    [
                        .. ends.Select(
                            string[] (home) =>
                                [
                                    $"{home.Home}",
                                    money.Cell(home.Figures.FinalCostEur),
                                    home.Meter ?? "generated",
                                    fleet.Why(home),
                                ]
                        ),
                    ]
                ),
            ]
        );
    }

    private static Tile[] Tiles(FleetPlaces fleet, Money money)
    {
        Tile Most(string label, Func<HomeProfile, double> figure, Func<double, string> say)
        {
            var home = fleet.Rising.MaxBy(figure)!;
            return new(label, say(figure(home)), figure(home) == 0 ? "in any home" : $"home {home.Home}");
        }

        return
        [
            Most("Highest cost", home => home.Figures.FinalCostEur, money.Say),
            Most("Most capacity lost", home => home.Figures.TotalLossPct, Percent),
            Most("Highest peak in", home => home.Figures.PeakImportKw, Kw),
            Most("Most missed pickups", home => home.Figures.MissedPickups, count => Number(count, 0)),
        ];
    }
}
