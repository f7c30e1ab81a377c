using System.Text.Json;
using Twin.Contracts;
using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>
/// A sweep's figures along the numeric setting with the most values, with a line for each combination of the others.
/// Without such a setting, each point is a bar.
/// </summary>
internal sealed class SweepCharts(Sweep sweep, IReadOnlyList<RunStory> stories, Money money)
{
    private const int MostBars = 12;
    private const int MostLines = 14;

    private readonly string? _along = sweep
        .Points[0]
        .Settings.Keys.Where(key =>
            sweep.Points.All(point => point.Settings[key]?.GetValueKind() == JsonValueKind.Number)
        )
        .Where(key => ValuesOf(sweep, key).Length > 1)
        .MaxBy(key => ValuesOf(sweep, key).Length);

    public Chart Gain() =>
        Of("Gain over unidirectional charging", new("Gain per home", money.Unit, point => money.Amount(point.GainEur)));

    public Chart Cost() =>
        Of("Final cost", new("Cost per home", money.Unit, point => money.Amount(point.Mean.FinalCostEur)));

    public Chart Loss() => Of("Battery capacity lost", new("Capacity lost", "%", point => point.Mean.TotalLossPct));

    public Chart Peak()
    {
        var chart = Of("Feeder peak, in or out", new("Peak", "kW", point => point.WorstFeeder.PeakKw()));
        var feeders = stories.Select(run => run.Definition.Phases[0].Scenario.Feeder).ToList();
        var marks = LimitMarks.Of(feeders);
        if (chart.Plot is not { } plot || _along is not ("feeder.importLimitKw" or "feeder.exportLimitKw"))
        {
            return chart with { Marks = marks };
        }

        // Where the limit is what varies, it is a line of its own.
        var limit = new Line("Limit", Colours.Black, Array.ConvertAll(plot.X, kw => (double?)kw), Dashed: true);
        return chart with { Plot = plot with { Lines = [.. plot.Lines, limit] } };
    }

    private static double NumberOf(SweepPoint point, string key) => point.Settings[key].Deserialize<double>();

    private static double[] ValuesOf(Sweep sweep, string key) =>
        [.. sweep.Points.Select(point => NumberOf(point, key)).Distinct().Order()];

    private Chart Of(string title, Figure figure) =>
        _along is null ? Bars(title, figure) : Lines(title, figure, _along);

    private Chart Bars(string title, Figure figure)
    {
        var shown = sweep
            .Points.Index()
            .OrderByDescending(point => point.Item.GainEur)
            .Take(MostBars)
            .OrderBy(point => point.Index);
        var bars = shown.Select(point => new Bar(
            string.Join(", ", point.Item.Settings.Values.Select(Text)),
            figure.Of(point.Item),
            $"{Number(figure.Of(point.Item))} {figure.Unit}",
            StrategyLook.Of(stories[point.Index].Result.Strategy).Colour
        ));
        return new(title, sweep.Points.Length > MostBars ? $"the {MostBars} largest gains" : "") { Bars = [.. bars] };
    }

    private Chart Lines(string title, Figure figure, string along)
    {
        string LabelOf(SweepPoint point) =>
            string.Join(
                ", ",
                point
                    .Settings.Where(setting => setting.Key != along)
                    .Select(setting => $"{setting.Key} = {Text(setting.Value)}")
            );

        var xs = ValuesOf(sweep, along);
        var groups = sweep.Points.Index().GroupBy(point => LabelOf(point.Item)).ToList();
        var strategies = groups.ConvertAll(group => stories[group.First().Index].Result.Strategy);
        var lines = groups
            .Take(MostLines)
            .Select(
                (group, index) =>
                    new Line(
                        group.Key.Length > 0 ? group.Key : figure.Quantity,
                        ColourOf(strategies, index),
                        Array.ConvertAll(xs, x =>
                            group
                                .Where(point => NumberOf(point.Item, along) == x)
                                .Select(point => (double?)figure.Of(point.Item))
                                .FirstOrDefault()
                        ),
                        Dashed: index >= Colours.Palette.Count
                    )
            );
        var note = groups.Count > MostLines ? $"the first {MostLines} of {groups.Count} lines; the table has all" : "";
        return new(title, note) { Plot = new(along, xs, figure.Quantity, figure.Unit, [.. lines]) };
    }

    private static string ColourOf(List<Strategy> strategies, int line) =>
        strategies.Distinct().Count() == strategies.Count
            ? StrategyLook.Of(strategies[line]).Colour
            : Colours.Palette[line % Colours.Palette.Count];

    private sealed record Figure(string Quantity, string Unit, Func<SweepPoint, double> Of);
}
