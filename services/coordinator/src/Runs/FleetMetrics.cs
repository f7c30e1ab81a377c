using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Twin.Definitions;
using Twin.Ledger.Accounts;

namespace Twin.Coordinator.Runs;

/// <summary>
/// The simulated fleet as metrics, summed over all homes and runs. A day counts when its cohort advances, and so once.
/// A unit is spelled as its metric's name ends: Prometheus would append any other spelling to the name.
/// </summary>
internal sealed class FleetMetrics(Meter meter) : IHostedService
{
    private static readonly KeyValuePair<string, object?> Import = new("direction", "import");
    private static readonly KeyValuePair<string, object?> Export = new("direction", "export");
    private static readonly KeyValuePair<string, object?> Energy = new("kind", "energy");
    private static readonly KeyValuePair<string, object?> Capacity = new("kind", "capacity");
    private static readonly KeyValuePair<string, object?> Public = new("kind", "public");
    private static readonly KeyValuePair<string, object?> Calendar = new("cause", "calendar");
    private static readonly KeyValuePair<string, object?> Cycle = new("cause", "cycle");

    private readonly Counter<long> _homeDays = meter.CreateCounter<long>(
        "twin.home_days",
        unit: "{home_day}",
        description: "Days booked, times the homes in them."
    );
    private readonly Counter<double> _homeHours = meter.CreateCounter<double>(
        "twin.fleet.home_hours",
        unit: "h",
        description: "Simulated hours, times the homes in them."
    );
    private readonly Counter<double> _gridKwh = meter.CreateCounter<double>(
        "twin.fleet.grid_kwh",
        unit: "kwh",
        description: "Energy through the homes' meters."
    );
    private readonly UpDownCounter<double> _costEur = meter.CreateUpDownCounter<double>(
        "twin.fleet.cost_eur",
        unit: "eur",
        description: "What homes have paid, less what they have earned."
    );
    private readonly Counter<double> _lostPct = meter.CreateCounter<double>(
        "twin.fleet.capacity_lost_pct",
        unit: "pct",
        description: "Percent of new capacity lost, summed over batteries."
    );
    private readonly Counter<double> _missedPickups = meter.CreateCounter<double>(
        "twin.fleet.missed_pickups",
        unit: "{pickup}",
        description: "Pickups below the target."
    );
    private readonly Counter<double> _shortfallKwh = meter.CreateCounter<double>(
        "twin.fleet.shortfall_kwh",
        unit: "kwh",
        description: "Energy missing at those pickups."
    );

    private readonly Histogram<double> _soe = meter.CreateHistogram<double>(
        "twin.fleet.soe",
        unit: "1",
        description: "Each battery's state of energy at the end of each day.",
        advice: new() { HistogramBucketBoundaries = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1] }
    );

    private readonly Histogram<double> _feederPeakKw = meter.CreateHistogram<double>(
        "twin.fleet.feeder_peak_kw",
        unit: "kw",
        description: "Each feeder's highest net flow on each day.",
        advice: new() { HistogramBucketBoundaries = [5, 10, 25, 50, 75, 100, 150, 200, 300, 400, 600, 800, 1200, 2000] }
    );

    /// <summary>
    /// Shows every series as 0. One that appears only with its first count has no earlier sample, and a dashboard's
    /// increase over it would miss all that was counted before the first scrape.
    /// </summary>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        _homeDays.Add(0);
        _homeHours.Add(0);
        _gridKwh.Add(0, Import);
        _gridKwh.Add(0, Export);
        _costEur.Add(0, Energy);
        _costEur.Add(0, Capacity);
        _costEur.Add(0, Public);
        _lostPct.Add(0, Calendar);
        _lostPct.Add(0, Cycle);
        _missedPickups.Add(0);
        _shortfallKwh.Add(0);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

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
        _gridKwh.Add(Gain(totals => totals.ImportKwh), Import);
        _gridKwh.Add(Gain(totals => totals.ExportKwh), Export);
        _costEur.Add(Gain(totals => totals.NetEnergyCostEur), Energy);
        _costEur.Add(Gain(totals => totals.CapacityChargeEur), Capacity);
        _costEur.Add(Gain(totals => totals.PublicChargeEur), Public);
        _lostPct.Add(LostPct(battery => battery.CalendarLoss), Calendar);
        _lostPct.Add(LostPct(battery => battery.CycleLoss), Cycle);
        _missedPickups.Add(Gain(totals => totals.MissedPickups));
        _shortfallKwh.Add(Gain(totals => totals.ShortfallKwh));
        foreach (var home in after.Homes)
        {
            _soe.Record(home.Battery.Soe);
        }

        foreach (var feeder in feeders)
        {
            _feederPeakKw.Record(Math.Max(0, feeder.NetKw.Max()), Import);
            _feederPeakKw.Record(Math.Max(0, -feeder.NetKw.Min()), Export);
        }
    }
}
