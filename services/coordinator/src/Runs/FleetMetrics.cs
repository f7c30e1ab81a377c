using System.Diagnostics.Metrics;
using Twin.Definitions;
using Twin.Ledger.Accounts;

namespace Twin.Coordinator.Runs;

/// <summary>The simulated fleet as metrics, summed over all homes and runs. A day counts when its cohort advances, and so once.</summary>
internal sealed class FleetMetrics(Meter meter)
{
    private readonly Counter<long> _homeDays = meter.CreateCounter<long>(
        "twin.home_days",
        description: "Days booked, times the homes in them."
    );
    private readonly Counter<double> _homeHours = meter.CreateCounter<double>(
        "twin.fleet.home_hours",
        description: "Simulated hours, times the homes in them."
    );
    private readonly Counter<double> _gridKwh = meter.CreateCounter<double>(
        "twin.fleet.grid_kwh",
        description: "Energy through the homes' meters."
    );
    private readonly UpDownCounter<double> _costEur = meter.CreateUpDownCounter<double>(
        "twin.fleet.cost_eur",
        description: "What homes have paid, less what they have earned."
    );
    private readonly Counter<double> _lostPct = meter.CreateCounter<double>(
        "twin.fleet.capacity_lost_pct",
        description: "Percent of new capacity lost, summed over batteries."
    );
    private readonly Counter<double> _missedPickups = meter.CreateCounter<double>(
        "twin.fleet.missed_pickups",
        description: "Pickups below the target."
    );
    private readonly Counter<double> _shortfallKwh = meter.CreateCounter<double>(
        "twin.fleet.shortfall_kwh",
        description: "Energy missing at those pickups."
    );

    private readonly Histogram<double> _soe = meter.CreateHistogram<double>(
        "twin.fleet.soe",
        description: "Each battery's state of energy at the end of each day.",
        advice: new() { HistogramBucketBoundaries = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1] }
    );

    private readonly Histogram<double> _feederPeakKw = meter.CreateHistogram<double>(
        "twin.fleet.feeder_peak_kw",
        description: "Each feeder's highest net flow on each day.",
        advice: new() { HistogramBucketBoundaries = [5, 10, 25, 50, 75, 100, 150, 200, 300, 400, 600, 800, 1200, 2000] }
    );

    /// <param name="feeders">Null when the cohort advanced without booking a day.</param>
    public void Count(Run run, CohortBooks before, CohortBooks after, FeederSeries[]? feeders)
    {
        if (feeders is null)
        {
            return;
        }

        double Gain(Func<Totals, double> total) =>
            after.Homes.Zip(before.Homes, (now, then) => total(now.Totals) - total(then.Totals)).Sum();
        double LostPct(Func<Contracts.BatteryState, double> loss) =>
            100
            * after
                .Homes.Zip(before.Homes, (now, then) =>
                    loss(now.Battery) - loss(before.DaysBooked == 0 ? now.FirstBattery : then.Battery)
                )
                .Sum();

        _homeDays.Add(after.Homes.Length);
        _homeHours.Add(after.Homes.Length * run.Timeline.StepsIn(before.DaysBooked) * run.Timeline.StepMinutes / 60.0);
        _gridKwh.Add(Gain(totals => totals.ImportKwh), Label("direction", "import"));
        _gridKwh.Add(Gain(totals => totals.ExportKwh), Label("direction", "export"));
        _costEur.Add(Gain(totals => totals.NetEnergyCostEur), Label("kind", "energy"));
        _costEur.Add(Gain(totals => totals.CapacityChargeEur), Label("kind", "capacity"));
        _costEur.Add(Gain(totals => totals.PublicChargeEur), Label("kind", "public"));
        _lostPct.Add(LostPct(battery => battery.CalendarLoss), Label("cause", "calendar"));
        _lostPct.Add(LostPct(battery => battery.CycleLoss), Label("cause", "cycle"));
        _missedPickups.Add(Gain(totals => totals.MissedPickups));
        _shortfallKwh.Add(Gain(totals => totals.ShortfallKwh));
        foreach (var home in after.Homes)
        {
            _soe.Record(home.Battery.Soe);
        }

        foreach (var feeder in feeders)
        {
            _feederPeakKw.Record(Math.Max(0, feeder.NetKw.Max()), Label("direction", "import"));
            _feederPeakKw.Record(Math.Max(0, -feeder.NetKw.Min()), Label("direction", "export"));
        }
    }

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);
}
