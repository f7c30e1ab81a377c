using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Scenarios;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>What a reader of the first page must know to judge its answer, in plain words.</summary>
internal static class KeyAssumptions
{
    private const int MostVariants = 2;

    public static IEnumerable<Assumption> Of(IReadOnlyList<RunDefinition> runs)
    {
        var money = Money.Of(runs);
        Assumption Each(string about, Func<RunDefinition, Scenario, string> say)
        {
            var variants = runs.Select(run => say(run, run.Phases[0].Scenario)).Distinct().ToList();
            var text =
                variants.Count <= MostVariants
                    ? string.Join(" Or: ", variants)
                    : $"It differs between the runs. In the last: {variants[^1]}";
            return new(about, text);
        }

        var prices = runs.SelectMany(run => run.Inputs).Where(input => input.Role == "prices").ToList();
        yield return new("Prices", $"From {Files(prices)}, taken as given.");
        yield return Each("Tariff", (_, scenario) => Tariff(scenario, money));
        yield return Each("Households", Households);
        yield return Each("Drivers", Drivers);
        yield return Each("Cars", (_, scenario) => Cars(scenario, money));
        yield return Each("Feeder", Feeder);
        if (runs.Any(HasReserves))
        {
            yield return Each("Reserve", (run, scenario) =>
                HasReserves(run) ? ReserveViews.Assumed(scenario.Reserves) : "None."
            );
        }

        var strategies = runs.SelectMany(run => run.Phases).Select(phase => phase.Scenario.Strategy).Distinct().Order();
        foreach (var look in strategies.Select(StrategyLook.Of))
        {
            yield return new(look.Label, look.Meaning);
        }
    }

    private static List<InputOrigin> Measured(RunDefinition run, string role) =>
        [.. run.Inputs.Where(input => input.Role == role && input.Sha256 is not null)];

    private static bool HasReserves(RunDefinition run) => Measured(run, "reserves").Count > 0;

    private static string Tariff(Scenario scenario, Money money)
    {
        var tariff = scenario.Tariff;
        if (tariff.Use is { } name)
        {
            return $"{ShippedTariffs.TitleOf(name).TrimEnd('.')}.";
        }

        if (tariff.Parts.Count > 0)
        {
            return $"The scenario's own, in {Count(tariff.Parts.Count, "part")}.";
        }

        var capacity =
            tariff.Capacity.EurPerKwMonth > 0 ? $", and {money.Say(tariff.Capacity.EurPerKwMonth)} a kW and month" : "";
        var share = tariff.V2gPriceRatio == 1 ? "" : $"{Share(tariff.V2gPriceRatio)} of ";
        return $"Spot plus {Plain(money.Amount(tariff.FeesEurPerKwh), 4)} {money.Unit}/kWh and {Share(tariff.Vat)} VAT{capacity}. "
            + $"V2G earns {share}the {Names.Of(tariff.V2gPriceBasis)} price.";
    }

    private static string Households(RunDefinition run, Scenario scenario)
    {
        var meters = Measured(run, "load");
        var load = meters.Count > 0 ? $"Load from {Files(meters)}" : "Generated load";
        var roof = scenario.Pv.PeakKw > 0 ? $"{Kw(scenario.Pv.PeakKw)} of PV" : "no PV";
        return scenario.Population is { Spread: [], Groups: [], List: [] }
            ? $"{load}; {roof} each."
            : $"{load}. Roofs and cars may differ from home to home; see the appendix.";
    }

    private static string Drivers(RunDefinition run, Scenario scenario)
    {
        if (Measured(run, "trips") is { Count: > 0 } trips)
        {
            return $"As recorded in {Files(trips)}.";
        }

        return scenario.Mobility switch
        {
            { Model: MobilityModel.Sessions, PlugInBoost: 0 } =>
                "Fitted to Norwegian drivers, who had no reward for plugging in.",
            { Model: MobilityModel.Sessions } sessions =>
                $"Fitted to Norwegian drivers, then moved {Share(sessions.PlugInBoost)} of the way to always plugging "
                    + "in.",
            var daily => $"One trip a day, and plugged in at {Share(daily.PlugInRate)} of arrivals. "
                + "Measured drivers plug in about half the nights.",
        };
    }

    private static string Cars(Scenario scenario, Money money)
    {
        var ev = scenario.Ev;
        var share = ev.Share < 1 ? $"At {Share(ev.Share)} of homes: " : "";
        var overhead = ev.OverheadKw > 0 ? $" and {Kw(ev.OverheadKw)} overhead" : "";
        return $"{share}{Plain(ev.CapacityKwh, 1)} kWh; a charger of {Kw(ev.ChargerKw)} with {Share(1 - ev.ChargerEfficiency)} loss each way{overhead}. "
            + $"Wear by the cell {Names.Of(scenario.Battery.Model)}, at "
            + $"{money.Say(scenario.Battery.ReplacementEurPerKwh)} a new kWh.";
    }

    private static string Feeder(RunDefinition run, Scenario scenario)
    {
        var feeder = scenario.Feeder;
        var network = Measured(run, "network");
        if (network.Count == 0 && !FeederLimitTable.HasLimits(feeder))
        {
            return "No limit.";
        }

        var band = $"{Plain(scenario.Network.MinVolts)} to {Plain(scenario.Network.MaxVolts)}\u00A0V";
        string?[] limits =
        [
            network.Count > 0 ? $"The network of {FileName(network[0].Name)}, held to {band} and its ratings" : null,
            feeder.ImportLimitKw is { } importKw ? $"{Kw(importKw)} in" : null,
            feeder.ExportLimitKw is { } exportKw ? $"{Kw(exportKw)} out" : null,
            feeder.Windows.Count > 0 ? Count(feeder.Windows.Count, "call") : null,
        ];
        return $"{Listed(limits.OfType<string>())}; {(feeder.Coordinated ? "cars are coordinated" : "each car plans alone")}.";
    }
}
