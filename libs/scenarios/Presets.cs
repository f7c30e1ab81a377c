using Twin.Contracts;

namespace Twin.Scenarios;

/// <summary>The scenarios that others start from. A released preset's values never change.</summary>
internal static class Presets
{
    public const string Key = "preset";

    public static Scenario Paper { get; } = new();

    public static Scenario PaperTable { get; } =
        Paper with
        {
            Preset = "paper-table",
            Tariff = Paper.Tariff with { V2gPriceBasis = PriceBasis.Retail },
        };

    public static Scenario Realistic { get; } =
        Paper with
        {
            Preset = "realistic",
            Forecast = Paper.Forecast with { Method = ForecastMethod.Transformer },
            StepMinutes = null,
            Ev = Paper.Ev with { ChargerEfficiency = 0.92 },
            Battery = Paper.Battery with { Model = BatteryModel.Nmc },
            Pv = Paper.Pv with { CurtailWhenNegative = true },

            // A 25 A fuse on three phases of 230 V.
            Grid = new() { ImportLimitKw = 17.25, ExportLimitKw = 17.25 },
            Tariff = Paper.Tariff with { PublishedAt = new(13, 0) },
        };

    /// <summary>Drivers, chargers, packs and prices as they have been measured.</summary>
    public static Scenario Field { get; } =
        Realistic with
        {
            Preset = "field",
            Period = Realistic.Period with { WarmUpDays = 7, OpenEnd = true },
            SyntheticYear = YearKind.Ordinary,
            ReuseInputs = InputReuse.Shifted,
            Planning = Realistic.Planning with { PastPickup = true },
            Ev = Realistic.Ev with
            {
                ChargerEfficiency = 0.95,
                OverheadKw = 0.2,
                MinKw = 1.38,
                UseFollowsTemperature = true,
            },
            Battery = Realistic.Battery with { Model = BatteryModel.Nmc50Ah, ReplacementEurPerKwh = 130 },
            Mobility = Realistic.Mobility with { Model = MobilityModel.Sessions },
        };

    /// <summary>The default comes first.</summary>
    public static IReadOnlyList<Scenario> All { get; } = [Realistic, Field, Paper, PaperTable];

    public static ChoiceKind Kind { get; } =
        new([.. All.Select(preset => preset.Preset)], [.. All.Select(preset => preset.Preset)]);

    public static Scenario Of(Assignment choice)
    {
        var name = (string)Kind.Read(YamlValue.Of(choice.Value, choice.Where), $"{choice.Where}: {Key}");
        return All.First(preset => preset.Preset == name);
    }
}
