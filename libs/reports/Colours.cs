using Twin.Definitions;

namespace Twin.Reports;

/// <summary>Okabe and Ito's palette, whose colours stay apart for colour-blind readers.</summary>
internal static class Colours
{
    public const string Blue = "#0072b2";
    public const string Green = "#009e73";
    public const string Orange = "#e69f00";
    public const string Purple = "#cc79a7";
    public const string Vermilion = "#d55e00";
    public const string Sky = "#56b4e9";
    public const string Black = "#1b2430";
    public const string Grey = "#9aa5b1";

    /// <summary>Those that stand for no strategy come first, for what differs in something else.</summary>
    public static IReadOnlyList<string> Palette { get; } = [Sky, Black, Orange, Purple, Green, Vermilion, Blue];

    /// <summary>A run has its strategy's colour. Further runs of that strategy take colours that no run has.</summary>
    public static string[] Of(IReadOnlyList<RunDefinition> runs)
    {
        var own = runs.Select(run => StrategyLook.Of(run.Phases[^1].Scenario.Strategy).Colour).ToList();
        var spare = new Queue<string>(Palette.Except(own));
        string Spare() => spare.TryDequeue(out var colour) ? colour : Grey;
        return [.. own.Select((colour, index) => own.IndexOf(colour) == index ? colour : Spare())];
    }
}
