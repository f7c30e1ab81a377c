using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>How many cars does the street take, what gives way, and what does the remedy cost?</summary>
internal static class HostingReport
{
    /// <param name="stories">Of each case, with a car at every home.</param>
    public static Findings Of(HostingCapacity hosting, IReadOnlyList<RunStory> stories)
    {
        var money = Money.Of(stories[0].Definition);
        var alone = StrategyLook.Of(stories[1].Result.Strategy);
        Way[] ways =
        [
            new(hosting.Cases[0], new(stories[0], "uncontrolled charging", Colours.Vermilion)),
            new(hosting.Cases[1], new(stories[1], $"{alone.Label}, each car alone", alone.Colour)),
            new(hosting.Cases[2], new(stories[2], $"{alone.Label}, coordinated", Colours.Sky)),
        ];
        var cars = ways.Select(way => new Bar(
            way.Run.Label,
            way.Case.Cars,
            Count(way.Case.Cars, "car"),
            way.Run.Colour
        ));
        return new(
            Array.ConvertAll(ways, way => way.Run),
            $"How many cars the street takes: {Title(stories[0].Definition)}",
            [Takes(hosting, ways[0].Case), Planned(ways[1].Case, ways[2].Case), Remedy(hosting, ways, money)],
            [
                new("Uncontrolled", Count(ways[0].Case.Cars, "car"), Until(ways[0].Case)),
                new("Each car plans alone", Count(ways[1].Case.Cars, "car"), Until(ways[1].Case)),
                new("Coordinated", Count(ways[2].Case.Cars, "car"), Until(ways[2].Case)),
                new("Coordination costs", money.Say(hosting.CoordinationCostEur), "per home, with a car at each"),
            ],
            new("Cars that the street takes", "with no limit passed, and no pickup missed because of one")
            {
                Bars = [.. cars],
                Marks = [new($"A car at each of the {Count(hosting.Homes, "home")}", hosting.Homes)],
            },
            [Cases(ways, money)]
        )
        {
            FurtherCharts = [Peaks(ways)],
            Assumptions =
            [
                new(
                    "Order",
                    "Cars are added in one fixed order. Other homes, or another seed, may take a few more or fewer."
                ),
            ],
        };
    }

    private static string Until(HostingCase way) =>
        way.LimitedBy is { } limit ? $"then {Caveats.Name(limit)} gives way" : "one at every home";

    private static string Takes(HostingCapacity hosting, HostingCase uncontrolled) =>
        uncontrolled switch
        {
            { LimitedBy: null } =>
                $"the street takes a car at each of its {Count(hosting.Homes, "home")} with uncontrolled charging",
            { FailsWithoutCars: true, LimitedBy: { } limit } =>
                $"{Caveats.Name(limit)} gives way to the houses and their roofs alone, before any car",
            { LimitedBy: { } limit } =>
                $"the street of {Count(hosting.Homes, "home")} takes {Count(uncontrolled.Cars, "car")} with uncontrolled charging, and then {Caveats.Name(limit)} gives way",
        };

    private static string Planned(HostingCase alone, HostingCase coordinated) =>
        $"it takes {Count(alone.Cars, "car")} that plan alone, and {coordinated.Cars} that are coordinated";

    /// <summary>The cheapest of the ways that take a car at every home.</summary>
    private static string Remedy(HostingCapacity hosting, Way[] ways, Money money)
    {
        var length = Length(ways[0].Run.Definition);
        var enough = ways.Where(way => way.Case.LimitedBy is null).OrderBy(way => way.Run.CostEur).ToList();
        if (enough.Count == 0)
        {
            var broken = Caveats.BrokenLimits(ways[2].Run.Story);
            return broken is null
                ? "with a car at every home coordination does keep the limits, but not with fewer"
                : $"no way of charging serves a car at every home: even coordination {broken}";
        }

        if (ways[1].Case.LimitedBy is null)
        {
            return "a car at every home needs no coordination";
        }

        var price = $"coordination costs {money.Say(hosting.CoordinationCostEur)} per home over {length}";
        var cheapest = $"the cheapest way to a car at every home is {enough[0].Run.Label}";
        return $"{cheapest}; {price}, against cars that plan alone";
    }

    private static Chart Peaks(Way[] ways)
    {
        double[] cars =
        [
            .. ways.SelectMany(way => way.Case.Trials).Select(trial => (double)trial.Cars).Distinct().Order(),
        ];
        static double? PeakKw(HostingTrial? trial) =>
            trial is null ? null : Math.Max(trial.PeakImportKw, trial.PeakExportKw);

        var lines = ways.Select(way => new Line(
            way.Run.Label,
            way.Run.Colour,
            Array.ConvertAll(cars, count => PeakKw(Array.Find(way.Case.Trials, trial => trial.Cars == count)))
        ));
        return new("Feeder peak, in or out", "each dot is a run")
        {
            Plot = new("Cars", cars, "Peak", "kW", [.. lines]),
            Marks = LimitMarks.Of([ways[0].Run.Definition.Phases[0].Scenario.Feeder]),
        };
    }

    private static Table Cases(Way[] ways, Money money)
    {
        string[] Row(string label, Func<Way, string> cell) => [label, .. ways.Select(cell)];

        return new(
            "Each way of charging",
            ["", .. ways.Select(way => way.Run.Label)],
            [
                Row("Cars", way => $"{way.Case.Cars}"),
                Row("Share of homes (%)", way => Number(100 * way.Case.EvShare, 0)),
                Row("Gives way first", way => way.Case.LimitedBy is { } limit ? Caveats.Name(limit) : "nothing"),
                Row("With a car at every home", _ => ""),
                Row($"  final cost per home ({money.Unit})", way => money.Cell(way.Run.CostEur)),
                Row("  peak in (kW)", way => Number(FeederPeaks.Of(way.Run.Result).PeakImportKw, 1)),
                Row("  peak out (kW)", way => Number(FeederPeaks.Of(way.Run.Result).PeakExportKw, 1)),
                Row("  beyond a limit (h)", way => Number(Breach.Of(way.Run.Story).FirstOrDefault()?.Hours ?? 0)),
                Row("  missed pickups per home", way => Number(way.Run.Result.Mean.MissedPickups, 1)),
            ],
            Numeric: true
        );
    }

    private sealed record Way(HostingCase Case, LabelledRun Run);
}
