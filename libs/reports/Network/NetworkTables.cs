using Twin.Contracts;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>What networks and outages add to a run's figures, as text for pages and the terminal.</summary>
internal static class NetworkTables
{
    private const int MostFeedersShown = 5;
    private const int MostOutagesShown = 20;

    /// <summary>None for a run that has neither.</summary>
    /// <param name="timeOf">Words a time that is given in ISO 8601.</param>
    public static IEnumerable<Table> Of(FeederFigures[] feeders, Func<string, string> timeOf)
    {
        if (feeders[0].VoltageViolationHours is not null)
        {
            yield return Networks(feeders, timeOf);
        }

        if (feeders[0].Outages.Length > 0)
        {
            yield return Outages(feeders, timeOf);
        }
    }

    /// <summary>A sentence that names the weakest home and cable of any feeder; null without a network.</summary>
    public static string? Weakest(FeederFigures[] feeders, NetworkSettings limits)
    {
        var home = feeders
            .Select(feeder => feeder.WeakestHome)
            .OfType<WeakestHome>()
            .MinBy(each => Math.Min(each.Volts - limits.MinVolts, limits.MaxVolts - each.Volts));
        if (home is null)
        {
            return null;
        }

        var cable = feeders
            .Select(feeder => feeder.WeakestCable)
            .OfType<WeakestCable>()
            .MaxBy(each => (each.LoadingPct, each.Amps));
        var ofHome = $"the weakest home is {Name(home)}, at {Volts(home.Volts)}";
        return cable is null ? ofHome : $"{ofHome}, and the weakest cable {cable.Name}, at {Current(cable)}";
    }

    /// <summary>Orders feeders by how far their networks are from keeping their limits.</summary>
    public static (double? Hours, double? Drop) NetworkStrain(this FeederFigures feeder) =>
        (feeder.VoltageViolationHours + feeder.CableOverloadHours + feeder.TransformerOverloadHours, -feeder.MinVolts);

    private static Table Networks(FeederFigures[] feeders, Func<string, string> timeOf)
    {
        var shown = feeders
            .Index()
            .OrderByDescending(feeder => feeder.Item.NetworkStrain())
            .Take(MostFeedersShown)
            .OrderBy(feeder => feeder.Index)
            .ToList();
        string[] Texts(string label, Func<FeederFigures, string?> cell) =>
            [label, .. shown.Select(feeder => cell(feeder.Item) ?? "")];
        string[] Numbers(string label, Func<FeederFigures, double?> figure) =>
            Texts(label, feeder => figure(feeder) is { } value ? Plain(value, 1) : null);

        string[][] rows =
        [
            Numbers("Lowest voltage (V)", feeder => feeder.MinVolts),
            Numbers("Highest voltage (V)", feeder => feeder.MaxVolts),
            Numbers("Voltage out of limits (h)", feeder => feeder.VoltageViolationHours),
            Numbers("  with no solution (h)", feeder => feeder.UnsolvedHours > 0 ? feeder.UnsolvedHours : null),
            Texts("Weakest home", feeder => feeder.WeakestHome is { } home ? Name(home) : null),
            Texts("  at", feeder =>
                feeder.WeakestHome is { } home ? $"{Volts(home.Volts)}, {timeOf(home.Time)}" : null
            ),
            Texts("Weakest cable", feeder => feeder.WeakestCable?.Name),
            Texts("  at", feeder =>
                feeder.WeakestCable is { } cable ? $"{Current(cable)}, {timeOf(cable.Time)}" : null
            ),
            Numbers("Cables overloaded (h)", feeder =>
                feeder.WeakestCable?.LoadingPct is null ? null : feeder.CableOverloadHours
            ),
            Numbers("Transformer's peak current (% of rated)", feeder => feeder.PeakTransformerLoadingPct),
            Numbers("  overloaded (h)", feeder => feeder.PeakHotSpotC is null ? null : feeder.TransformerOverloadHours),
            Numbers("  peak hot spot (°C)", feeder => feeder.PeakHotSpotC),
            Numbers("  life used (h)", feeder => feeder.LossOfLifeHours),
            Numbers("Losses (kWh)", feeder => feeder.LossesKwh),
        ];
        return new(
            feeders.Length > shown.Count
                ? $"The {shown.Count} most strained of {Number(feeders.Length, 0)} networks"
                : "The network",
            ["Network", .. shown.Select(feeder => $"Feeder {feeder.Index}")],
            [.. rows.Where(row => row.Skip(1).Any(cell => cell.Length > 0))],
            Numeric: true
        );
    }

    private static Table Outages(FeederFigures[] feeders, Func<string, string> timeOf)
    {
        string[] Row(int index)
        {
            var onEachFeeder = Array.ConvertAll(feeders, feeder => feeder.Outages[index]);
            return
            [
                timeOf(onEachFeeder[0].Start),
                timeOf(onEachFeeder[0].End),
                Number(onEachFeeder.Sum(outage => outage.IslandKwh), 1),
                Number(onEachFeeder.Sum(outage => outage.UnservedKwh), 1),
                Number(onEachFeeder.Sum(outage => outage.ReboundKwh), 1),
                Number(onEachFeeder.Max(outage => outage.ReboundPeakKw), 1),
            ];
        }

        var count = feeders[0].Outages.Length;
        var which =
            count > MostOutagesShown ? $"The first {MostOutagesShown} of {Number(count, 0)} outages" : "Outages";
        return new(
            $"{which}: energy summed over the feeders, and the highest rebound peak of any",
            ["Outage from", "To", "Served (kWh)", "Unserved (kWh)", "Rebound (kWh)", "Rebound peak (kW)"],
            [.. Enumerable.Range(0, Math.Min(count, MostOutagesShown)).Select(Row)],
            Numeric: true
        );
    }

    private static string Name(WeakestHome home) => $"home {home.Home} ({home.Load})";

    private static string Volts(double volts) => $"{Number(volts, 1)}\u00A0V";

    private static string Current(WeakestCable cable) =>
        cable.LoadingPct is { } percent
            ? $"{Number(cable.Amps, 0)}\u00A0A or {Share(percent / 100)} of its rating"
            : $"{Number(cable.Amps, 0)}\u00A0A with no rating";
}
