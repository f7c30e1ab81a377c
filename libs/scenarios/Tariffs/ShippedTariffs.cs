using System.Collections.Concurrent;
using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Scenarios;

/// <summary>
/// The files of examples/tariffs, which are built into Twin and which <c>tariff.use</c> names. A stored run may hold
/// just the name, so a released one never changes: new prices get a new name.
/// </summary>
internal static class ShippedTariffs
{
    public const string Key = "tariff.use";

    private static readonly ConcurrentDictionary<string, Scenario> Loaded = new();

    public static string[] Names { get; } =
    [.. typeof(ShippedTariffs).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)];

    public static ChoiceKind Kind { get; } = new(Names, [.. Names]);

    /// <summary>The settings that a shipped tariff replaces.</summary>
    public static string[] SetKeys { get; } = ["tariff.currency", "tariff.vat", "tariff.holidays", "tariff.parts"];

    /// <summary>The file's first line, as in "Elvia (Oslo), from July 2026: capacity in steps".</summary>
    public static string TitleOf(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadLine()!.TrimStart('#', ' ');
    }

    /// <param name="name">Null leaves a shipped tariff for the shorthand keys.</param>
    public static TariffSettings Using(TariffSettings tariff, string? name)
    {
        if (name is null && tariff.Use is null)
        {
            return tariff;
        }

        var shipped = name is null ? new() : Load(name).Tariff;
        return tariff with
        {
            Use = name,
            Currency = shipped.Currency,
            Vat = shipped.Vat,
            Holidays = shipped.Holidays,
            Parts = shipped.Parts,
        };
    }

    /// <summary>
    /// Adds the exchange rate, step and zone that newly named tariffs need, where the user has given none.
    /// </summary>
    public static Scenario Completed(Scenario scenario, Origins origins)
    {
        if (!origins.HasAny(key => key.EndsWith(Key, StringComparison.Ordinal)) && !origins.Has(PopulationKeys.Root))
        {
            return scenario;
        }

        var preset = Presets.All.First(known => known.Preset == scenario.Preset);
        var choosesStep = !origins.Has("stepMinutes") && scenario.StepMinutes == preset.StepMinutes;
        var rates = new SortedDictionary<string, double>(scenario.ExchangeRates.ToDictionary(), StringComparer.Ordinal);
        foreach (var shipped in NamesIn(scenario).Select(Load))
        {
            foreach (var (currency, rate) in shipped.ExchangeRates)
            {
                rates.TryAdd(currency, rate);
            }

            if (choosesStep && shipped.StepMinutes < (scenario.StepMinutes ?? int.MaxValue))
            {
                scenario = scenario with { StepMinutes = shipped.StepMinutes };
            }
        }

        var choosesZone = origins.Has(Key) && !origins.Has("timeZone") && scenario.TimeZone == preset.TimeZone;
        if (choosesZone && scenario.Tariff.Use is { } name)
        {
            scenario = scenario with { TimeZone = Load(name).TimeZone };
        }

        return rates.Count == scenario.ExchangeRates.Count ? scenario : scenario with { ExchangeRates = rates };
    }

    public static IEnumerable<string> Warnings(Scenario scenario, TariffTerms terms)
    {
        if (terms.Settings.Use is not { } name)
        {
            yield break;
        }

        var currency = terms.Settings.Currency;
        var rate =
            currency == TariffTerms.Euro ? "" : $" A euro is taken as {Wording.Number(terms.UnitsPerEur)} {currency}.";
        yield return $"The tariff {name} is from a third party's copy of the price list. "
            + $"Check it before you rely on it.{rate}";

        var ownZone = Load(name).TimeZone;
        var inWinter = Instant.FromUtc(2026, 1, 1, 0, 0);
        if (Clocks.Zone(ownZone).GetUtcOffset(inWinter) != Clocks.Zone(scenario.TimeZone).GetUtcOffset(inWinter))
        {
            yield return $"The hours of {name} are meant for {ownZone}, "
                + $"but go by timeZone, which is {scenario.TimeZone}.";
        }
    }

    private static IEnumerable<string> NamesIn(Scenario scenario) =>
        HomeTariffs.TextsOf(scenario.Population, Key).Prepend(scenario.Tariff.Use).Intersect(Names).OfType<string>();

    private static Scenario Load(string name) => Loaded.GetOrAdd(name, _ =>
        {
            using var content = new MemoryStream();
            using var resource = Open(name);
            resource.CopyTo(content);
            return Settings.Resolve(ScenarioFile.Read(new(name, content.ToArray())).Assignments);
        });

    private static Stream Open(string name) => typeof(ShippedTariffs).Assembly.GetManifestResourceStream(name)!;
}
