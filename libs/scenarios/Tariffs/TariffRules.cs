using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Scenarios;

/// <summary>What must hold within each tariff of a scenario, whose settings are already in their own ranges.</summary>
internal static class TariffRules
{
    public const int MaxParts = 200;
    public const int MaxPeakParts = 24;
    public const int MaxWindows = 1_000;

    private const string PartsKey = "tariff.parts";
    private const int ShortestStepMinutes = 15;
    private const double MostEurPerKwh = 100;

    private static readonly Lazy<SettingCatalog> PartCatalog = new(() => new(typeof(TariffPart)));
    private static readonly string[] CommonKeys = ["name", "kind", "payee", "vat", "vatIncluded", "when", "unless"];
    private static readonly string[] EnergyKeys = ["spot", "perKwh", "min", "max", "spotFrom", "firstKwh"];

    public static void Check(Scenario scenario, Origins origins)
    {
        if (Fault(scenario.Tariff, scenario.ExchangeRates) is { } fault)
        {
            throw origins.Refuse(fault.Why, fault.Key);
        }

        if (!HomeTariffs.AreVaried(scenario.Population))
        {
            return;
        }

        foreach (var home in new HomeTariffs(scenario).FirstHomes)
        {
            if (Fault(HomeTariffs.SettingsOf(scenario, home), scenario.ExchangeRates) is { } own)
            {
                throw PopulationRules.InHome(scenario, home, own.Why);
            }
        }
    }

    private static TariffFault? Fault(TariffSettings tariff, IReadOnlyDictionary<string, double> rates)
    {
        if (tariff.Currency != TariffTerms.Euro && !rates.ContainsKey(tariff.Currency))
        {
            return new("tariff.currency", TariffTerms.NoRate(tariff.Currency));
        }

        if (tariff.Parts.Count == 0)
        {
            return null;
        }

        if (OverLimit(tariff.Parts) is { } limit)
        {
            return new(PartsKey, $"{PartsKey} is past the limit of {limit}. Join or drop some.");
        }

        var unitsPerEur = TariffTerms.UnitsPerEurOf(tariff.Currency, rates);
        foreach (var (index, part) in tariff.Parts.Index())
        {
            if ((ForeignKey(part) ?? PriceFault(part, unitsPerEur) ?? WindowFault(part)) is { } why)
            {
                return new(PartsKey, $"{Charge.KeyOf(part, index)} {why}");
            }
        }

        return tariff.Parts.Any(part => part.Kind == PartKind.Import)
            ? null
            : new(
                PartsKey,
                $"{PartsKey} prices no import, so every kWh would be free: with parts, nothing else is billed. "
                    + "Add a part such as {kind: import, spot: 1}."
            );
    }

    private static string? OverLimit(IReadOnlyList<TariffPart> parts) =>
        parts switch
        {
            { Count: > MaxParts } => $"{MaxParts} parts",
            _ when parts.Count(part => part.Kind == PartKind.Peak) > MaxPeakParts => $"{MaxPeakParts} peak parts",
            _ when parts.SelectMany(TariffFit.WindowsOf).Count() > MaxWindows => $"{Wording.Count(MaxWindows)} windows",
            _ => null,
        };

    private static string? ForeignKey(TariffPart part)
    {
        string[] own = part.Kind switch
        {
            PartKind.Fixed => ["perMonth"],
            PartKind.Import => EnergyKeys,
            PartKind.Export => [.. EnergyKeys, "source"],
            _ => ["minutes", "peaks", "weights", "leastKw", "perKw", "steps"],
        };
        var foreign = PartCatalog
            .Value.All.Where(setting => setting.JsonIn(part) is not (null or JsonArray { Count: 0 }))
            .Select(setting => setting.Key)
            .Except([.. CommonKeys, .. own])
            .FirstOrDefault();
        return foreign is null
            ? null
            : $"has {foreign}, which a part of kind {Names.Of(part.Kind)} does not take. "
                + $"It takes {Wording.Either(own)}.";
    }

    private static string? PriceFault(TariffPart part, double unitsPerEur) =>
        part switch
        {
            { Kind: PartKind.Fixed, PerMonth: null } => "has no price. Give it perMonth.",
            { Kind: PartKind.Import or PartKind.Export, Spot: null, PerKwh: null } =>
                "has no price. Give it spot, perKwh or both.",
            { Kind: PartKind.Peak, PerKw: null, Steps.Count: 0 } => "has no price. Give it perKw or steps.",
            { PerKw: not null, Steps.Count: > 0 } => "has both perKw and steps. Keep one, or make it two parts.",
            _ when part.Min > part.Max => "has its min above its max. Swap them.",
            _ when Math.Abs(part.PerKwh ?? 0) / unitsPerEur > MostEurPerKwh =>
                $"has a perKwh past the limit of €{MostEurPerKwh}. Write it for one kWh, in tariff.currency.",
            _ => StepFault(part.Steps),
        };

    private static string? StepFault(IReadOnlyList<PriceStep> steps)
    {
        foreach (var (before, step) in steps.Zip(steps.Skip(1)))
        {
            var from = Wording.Number(step.FromKw);
            var fromBefore = Wording.Number(before.FromKw);
            if (step.FromKw == before.FromKw)
            {
                return $"has overlapping steps: two begin at {from} kW. Give each a fromKw of its own.";
            }

            if (step.FromKw < before.FromKw)
            {
                return $"has falling steps: {from} kW comes after {fromBefore} kW. List them by rising fromKw.";
            }

            if (step.PerMonth < before.PerMonth)
            {
                return $"has falling steps: the one from {from} kW costs less than the one from {fromBefore} kW. "
                    + "Give each step's whole price as perMonth, not what it adds.";
            }
        }

        return null;
    }

    private static string? WindowFault(TariffPart part)
    {
        var windows = TariffFit.WindowsOf(part).ToList();
        if (windows.Find(window => window.End <= window.Start) is { } backwards)
        {
            return $"has a window whose end ({backwards.End:O}) is not after its start ({backwards.Start:O}). "
                + "The end is excluded, so move it later.";
        }

        var isByDay = windows.Exists(window =>
            window.From != window.To || window.Weekdays.Count > 0 || window.Holidays is not null
        );
        if (part.Kind == PartKind.Fixed && isByDay)
        {
            return "is fixed, so it cannot go by hours, weekdays or holidays. Give its window months, start or end.";
        }

        var isPeak = part.Kind == PartKind.Peak;
        var minutes = isPeak ? part.Minutes ?? 60 : ShortestStepMinutes;
        foreach (var edge in TariffFit.EdgesOf(part).Where(edge => edge.Minute % minutes != 0))
        {
            var within = isPeak
                ? $"one of its periods of {minutes} minutes"
                : $"the shortest step, of {minutes} minutes";
            return $"has a window that opens or closes at {TariffFit.Text(edge)}, within {within}. "
                + "Move it to an edge; to is excluded, so 05:59 is written 06:00.";
        }

        return null;
    }

    private sealed record TariffFault(string Key, string Why);
}
