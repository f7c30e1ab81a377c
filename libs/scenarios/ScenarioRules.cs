using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>What must hold between settings, each of which is already in its own range.</summary>
internal static class ScenarioRules
{
    public static void Check(Scenario scenario, Origins origins)
    {
        if (Contradiction(Population.BaseOf(scenario)) is var (why, low, high))
        {
            throw origins.Refuse(why, low, high);
        }

        if (
            Above("network.minVolts", scenario.Network.MinVolts, "network.maxVolts", scenario.Network.MaxVolts) is
            { } volts
        )
        {
            throw origins.Refuse(volts.Why, volts.Low, volts.High);
        }

        // Zone data takes time to load, and planning one stay needs none.
        DateTimeZone Zone() => Clocks.Zone(scenario.TimeZone, origins.Prefix("timeZone") + "timeZone");
        if (scenario.TimeZone != Presets.Paper.TimeZone)
        {
            Zone();
        }

        if (scenario.Tariff.MarketTimeZone != Presets.Paper.Tariff.MarketTimeZone)
        {
            Clocks.Zone(
                scenario.Tariff.MarketTimeZone,
                origins.Prefix("tariff.marketTimeZone") + "tariff.marketTimeZone"
            );
        }

        if (scenario.Period is not { Start: null, End: null })
        {
            CheckSpan(scenario.Period.Start, scenario.Period.End, Zone(), "period", key => origins.Prefix(key));
        }

        foreach (var (index, outage) in scenario.Feeder.Outages.Index())
        {
            CheckSpan(outage.Start, outage.End, Zone(), $"feeder.outages[{index}]", _ =>
                origins.Prefix("feeder.outages")
            );
        }

        var windowsAt = origins.Prefix("feeder.windows");
        foreach (var (index, window) in scenario.Feeder.Windows.Index())
        {
            CheckSpan(window.Start, window.End, Zone(), $"feeder.windows[{index}]", _ => windowsAt);
            if (window is { ImportLimitKw: null, ExportLimitKw: null, ChargerLimitKw: null })
            {
                throw new BadInputException(
                    $"{windowsAt}feeder.windows[{index}] sets no limit. "
                        + "Give it importLimitKw, exportLimitKw or chargerLimitKw."
                );
            }
        }
    }

    /// <summary>The first pair of a home's settings that is out of order, if any.</summary>
    public static (string Why, string Low, string High)? Contradiction(HomeSetup home) =>
        Above("ev.minSoe", home.Ev.MinSoe, "ev.maxSoe", home.Ev.MaxSoe)
        ?? Above("ev.targetSoe", home.Ev.TargetSoe, "ev.maxSoe", home.Ev.MaxSoe)
        ?? Above("ev.reserveSoe", home.Ev.ReserveSoe, "ev.maxSoe", home.Ev.MaxSoe)
        ?? NeverStarts("ev.chargerKw", home.Ev.ChargerKw, home.Ev)
        ?? NeverStarts("ev.dischargeKw", home.Ev.DischargeKw ?? 0, home.Ev)
        ?? OutOfOrder("mobility.departure", home.Mobility.Departure)
        ?? OutOfOrder("mobility.arrival", home.Mobility.Arrival)
        ?? OutOfOrder("mobility.km", home.Mobility.Km)
        ?? BackBeforeLeaving(home.Mobility);

    // A limit of 0 is meant to stop the flow; one below the least power would do so unnoticed.
    private static (string, string, string)? NeverStarts(string limitKey, double limitKw, EvSettings ev) =>
        limitKw == 0
            ? null
            : Above("ev.minKw", ev.MinKw, limitKey, limitKw)
                ?? Above("ev.overheadKw", ev.OverheadKw, limitKey, limitKw);

    private static (string, string, string)? BackBeforeLeaving(MobilitySettings mobility) =>
        mobility.Arrival.Mean > mobility.Departure.Mean
            ? null
            : (
                $"mobility.arrival.mean ({Wording.Number(mobility.Arrival.Mean)}) is not after mobility.departure.mean "
                    + $"({Wording.Number(mobility.Departure.Mean)}). "
                    + "For a return on the next day, add 24 to the arrival's hours.",
                "mobility.arrival.mean",
                "mobility.departure.mean"
            );

    // A mean outside its bounds would give trips at the bound, and nothing like the mean that was asked for.
    private static (string, string, string)? OutOfOrder(string key, TruncatedGaussian draw) =>
        draw.Min <= draw.Mean && draw.Mean <= draw.Max
            ? null
            : Above($"{key}.min", draw.Min, $"{key}.max", draw.Max)
                ?? Above($"{key}.min", draw.Min, $"{key}.mean", draw.Mean)
                ?? Above($"{key}.mean", draw.Mean, $"{key}.max", draw.Max);

    private static (string Why, string Low, string High)? Above(
        string lowKey,
        double low,
        string highKey,
        double high
    ) =>
        low <= high
            ? null
            : (
                $"{lowKey} ({Wording.Number(low)}) is above {highKey} ({Wording.Number(high)}). "
                    + "Lower the first or raise the second.",
                lowKey,
                highKey
            );

    private static void CheckSpan(
        string? start,
        string? end,
        DateTimeZone zone,
        string key,
        Func<string, string> prefix
    )
    {
        Instant? Time(string? text, string name) => text is null ? null : Clocks.Parse(text, zone, prefix(name) + name);
        if (Time(start, $"{key}.start") >= Time(end, $"{key}.end"))
        {
            throw new BadInputException(
                $"{prefix(key)}{key}.end ({end}) is not after {key}.start ({start}). "
                    + "The end is excluded, so move it later."
            );
        }
    }
}
