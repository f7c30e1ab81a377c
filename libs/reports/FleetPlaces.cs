using Twin.Ledger.Answers;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Words where a home stands in its fleet, and why.</summary>
internal sealed class FleetPlaces
{
    // A trait that lies closer than this to the median's explains nothing.
    private const double TellingShare = 0.2;
    private const int MostReasons = 2;

    private static readonly Trait[] Traits =
    [
        new(home => home.Figures.LoadKwh, kwh => $"its house uses {Number(kwh, 0)}\u00A0kWh", kwh => Number(kwh, 0)),
        new(home => home.Setup.Pv.PeakKw, kw => kw == 0 ? "it has no PV" : $"its roof has {Kw(kw)}", Kw),
        new(
            home => home.HasCar ? home.Setup.Ev.CapacityKwh : 0,
            kwh => kwh == 0 ? "it has no car" : $"its car holds {Number(kwh, 0)}\u00A0kWh",
            kwh => Number(kwh, 0)
        ),
        new(
            home => home.Figures.EquivalentFullCycles,
            cycles => $"its car goes through {Plain(cycles, 1)} full cycles",
            cycles => Plain(cycles, 1)
        ),
    ];

    private readonly Money _money;
    private readonly double[] _medians;

    public FleetPlaces(RunStory run)
    {
        _money = Money.Of(run.Definition);
        Rising = [.. HomeProfile.Of(run).OrderBy(home => home.Figures.FinalCostEur)];
        MedianCostEur = Median(home => home.Figures.FinalCostEur);
        _medians = Array.ConvertAll(Traits, trait => Median(trait.Of));
    }

    /// <summary>By final cost.</summary>
    public HomeProfile[] Rising { get; }

    public double MedianCostEur { get; }

    /// <summary>The traits in which the home lies furthest from the median.</summary>
    public string Why(HomeProfile home)
    {
        var reasons = Traits
            .Zip(_medians, (trait, median) => (Trait: trait, Median: median, Value: trait.Of(home)))
            .Where(each => home.HasCar || each.Trait != Traits[^1])
            .Select(each =>
                (
                    each.Trait,
                    each.Median,
                    each.Value,
                    Apart: Math.Abs(each.Value - each.Median) / Math.Max(each.Value, each.Median)
                )
            )
            .Where(each => each.Apart > TellingShare)
            .OrderByDescending(each => each.Apart)
            .Take(MostReasons)
            .Select(each => $"{each.Trait.Say(each.Value)} (median {each.Trait.SayMedian(each.Median)})")
            .ToList();
        return reasons.Count > 0 ? Listed(reasons) : "its consumption, roof and car are all near the median";
    }

    /// <summary>A home's meter, settings and place, for its own page.</summary>
    public Assumption[] About(int number)
    {
        var rank = Array.FindIndex(Rising, home => home.Home == number);
        var home = Rising[rank];
        var setup = home.Setup;
        var car =
            $"{Plain(setup.Ev.CapacityKwh, 1)} kWh on a charger of {Kw(setup.Ev.ChargerKw)}, "
            + $"{StrategyLook.Of(setup.Strategy).Label}";
        var place =
            $"Number {Rising.Length - rank} of {Rising.Length} by final cost, from the top: "
            + $"{_money.Say(home.Figures.FinalCostEur)}, "
            + $"where the median is {_money.Say(MedianCostEur)}; {Why(home)}.";
        Assumption?[] facts =
        [
            new("Meter", $"{home.Meter ?? "A generated load"}, {Number(home.Figures.LoadKwh, 0)} kWh in the run"),
            home.HasCar ? new("Driver", home.Driver ?? "Sampled trips") : null,
            new("Car", home.HasCar ? car : "None"),
            new("Roof", setup.Pv.PeakKw > 0 ? $"{Kw(setup.Pv.PeakKw)} of PV" : "No PV"),
            home.Tariff.Use is { } tariff ? new("Tariff", tariff) : null,
            home.Group is null ? null : new("Group", home.Group),
            Rising.Length == 1 ? null : new("In the fleet", place),
        ];
        return [.. facts.OfType<Assumption>()];
    }

    private double Median(Func<HomeProfile, double> value) => Percentile.Of([.. Rising.Select(value).Order()], 50);

    private sealed record Trait(Func<HomeProfile, double> Of, Func<double, string> Say, Func<double, string> SayMedian);
}
