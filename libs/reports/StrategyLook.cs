using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Reports;

/// <summary>How a strategy is named, explained and coloured, the same in every view.</summary>
internal sealed record StrategyLook(Strategy Strategy, string Label, string Colour, string Meaning)
{
    public static IReadOnlyList<StrategyLook> All { get; } =
    [
        new(
            Strategy.AgingAware,
            "aging-aware V2G",
            Colours.Blue,
            "Charges when power is cheap, and gives it back where that pays for the wear."
        ),
        new(
            Strategy.Unidirectional,
            "unidirectional",
            Colours.Green,
            "Smart one-way charging: charges when power is cheap, and never gives it back."
        ),
        new(
            Strategy.MinEnergyCost,
            "min-energy-cost V2G",
            Colours.Orange,
            "Trades for the lowest bill, whatever it costs the battery."
        ),
        new(
            Strategy.MinDegradation,
            "min-degradation",
            Colours.Purple,
            "Charges as is gentlest on the battery, whatever power costs."
        ),
        new(Strategy.Uncontrolled, "uncontrolled", Colours.Vermilion, "Charges at full power on arrival."),
    ];

    /// <summary>As a setting spells it.</summary>
    public string Name => Names.Of(Strategy);

    public static StrategyLook Of(Strategy strategy) => All.First(look => look.Strategy == strategy);
}
