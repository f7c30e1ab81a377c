using Twin.Contracts;
using Twin.Tariffs;

namespace Twin.Scenarios;

/// <summary>Joins a stay's numbers and settings into what the planner takes.</summary>
internal static class StayBuilder
{
    private const double HoursPerYear = 365 * 24;
    private const int DaysInMonth = 30;

    private static readonly NumberKind Price = new(-100, 100);
    private static readonly NumberKind Energy = new(0, 10_000);

    public static StayToPlan Build(StayFields stay, IReadOnlyList<Assignment> overrides)
    {
        Assignment[] assignments = [.. stay.Settings(), .. overrides];
        var scenario = Settings.Resolve(assignments);
        RefuseWhatNeedsARun(stay, scenario, assignments);

        var soe = stay.Value<double>("soe", new NumberKind(0, 1));
        var stepMinutes = StepMinutes(stay, scenario, assignments);
        TariffFit.RequireFineEnough(scenario.Tariff, stepMinutes, startMinute: 0);
        var terms = new TariffTerms(scenario.Tariff, scenario.ExchangeRates);
        var prices = Prices(stay, terms);
        var steps = prices.BuyEurPerKwh.Length;
        var load = stay.Series("loadKwh", Energy, " Write zeros for none.");
        var pv =
            scenario.Pv.PeakKw == 0 && !stay.Has("pvKwh")
                ? new double[steps]
                : stay.Series("pvKwh", Energy, " Without a roof, write zeros or set pv.peakKw to 0.");
        var ageHours =
            Sets(overrides, "battery.ageYears")
            || (Sets(assignments, "battery.ageYears") && !stay.Has("batteryAgeHours"))
                ? scenario.Battery.AgeYears * HoursPerYear
                : stay.Value<double>("batteryAgeHours", new NumberKind(0, 1_000_000), " Write 0 for a new battery.");

        // Late in a stay, the step from which the reserve holds is already past.
        var reserveFromStep = stay.Has("reserveFromStep")
            ? Math.Max(0, stay.Value<int>("reserveFromStep", new WholeKind(-1_000_000, 1_000_000)))
            : steps / 2;
        return new(
            Population.BaseOf(scenario),
            scenario.Planning.Solver,
            stepMinutes,
            ageHours,
            soe,
            reserveFromStep,
            prices.BuyEurPerKwh,
            prices.SellEurPerKwh,
            prices.V2gEurPerKwh,
            Array.ConvertAll(load, kwh => kwh * scenario.Load.Scale),
            Array.ConvertAll(pv, kwh => Math.Min(kwh, scenario.Pv.InverterKw * (stepMinutes / 60.0))),
            [.. terms.ChargesOf(PartKind.Peak).Select(charge => Peak(charge, steps, stepMinutes))]
        );
    }

    private static void RefuseWhatNeedsARun(StayFields stay, Scenario scenario, Assignment[] assignments)
    {
        var key = scenario switch
        {
            { Tariff.TimeOfUse.Count: > 0 } => "tariff.timeOfUse",
            { Tariff.Capacity.Weights.Count: > 0 } => "tariff.capacity.weights",
            _ when scenario.Tariff.Parts.SelectMany(TariffFit.WindowsOf).Any() => "a window in tariff.parts",
            { Tariff.PublishedAt: not null } when Sets(assignments, "tariff.publishedAt") => "tariff.publishedAt",
            { Period: not { Start: null, End: null, Years: null } } => "period",
            { Feeder.Windows.Count: > 0 } => "feeder.windows",
            { Feeder.ImportLimitKw: not null } => "feeder.importLimitKw",
            { Feeder.ExportLimitKw: not null } => "feeder.exportLimitKw",
            { Population: not { Spread: [], Groups: [], List: [] } } => PopulationKeys.Root,
            _ => null,
        };
        if (key is not null)
        {
            throw stay.Refuse(
                $"{key} needs a clock or a fleet, and a stay has neither. Remove it or use 'twin run'; "
                    + "prices that vary by the clock can go in buyEurPerKwh and sellEurPerKwh."
            );
        }
    }

    /// <summary>Whether a key is set by name, or in a map given to its section.</summary>
    private static bool Sets(IEnumerable<Assignment> assignments, string key) =>
        assignments.Any(assignment =>
            assignment.Key == key
            || (
                Keys.Below(assignment.Key, key) is { } part
                && YamlValue.Of(assignment.Value, assignment.Where) is YamlMap map
                && map.Entries.Any(entry => entry.Key == part)
            )
        );

    private static int StepMinutes(StayFields stay, Scenario scenario, Assignment[] assignments)
    {
        var set = Sets(assignments, "stepMinutes") ? scenario.StepMinutes : null;
        var own =
            !stay.Has("stepMinutes") && scenario.StepMinutes is { } preset
                ? preset
                : stay.Value<int>("stepMinutes", SettingCatalog.StepKind);
        return set is null || set == own
            ? own
            : throw stay.Refuse(
                $"the stay's stepMinutes is {own}, but the setting stepMinutes is {set}. "
                    + "A stay is planned in its own steps, so remove the setting."
            );
    }

    private static PriceTable Prices(StayFields stay, TariffTerms terms)
    {
        const string Choice = " A stay needs spotEurPerKwh, or both buyEurPerKwh and sellEurPerKwh.";
        var final = stay.Has("buyEurPerKwh") || stay.Has("sellEurPerKwh");
        if (final && stay.Has("spotEurPerKwh"))
        {
            throw stay.Refuse(
                "it has both spotEurPerKwh and final prices. Keep spotEurPerKwh, or buyEurPerKwh and sellEurPerKwh."
            );
        }

        PriceTable prices;
        if (final)
        {
            var sell = stay.Series("sellEurPerKwh", Price, Choice);
            var v2g = Array.ConvertAll(sell, price => terms.CarExportRatio * price);
            prices = new(sell, stay.Series("buyEurPerKwh", Price, Choice), v2g);
        }
        else
        {
            var spot = stay.Series("spotEurPerKwh", Price, Choice);
            prices = new PriceFormulas(terms, spot.Length, shareOf: (_, _) => 1).Over(spot);
        }

        return stay.Has("v2gEurPerKwh") ? prices with { V2gEurPerKwh = stay.Series("v2gEurPerKwh", Price) } : prices;
    }

    /// <summary>With no clock, the stay starts on the hour, within one day of a month that has no peak yet.</summary>
    private static StayPeak Peak(Charge charge, int steps, int stepMinutes)
    {
        var slots = Enumerable
            .Range(0, steps)
            .Select(step => new PeakSlot(step * stepMinutes / charge.PeakMinutes, 0, 0));
        return new(charge.OrderFor([.. slots], [new(DaysInMonth, DaysLeft: 0)]), MonthPeaksKw: []);
    }
}
