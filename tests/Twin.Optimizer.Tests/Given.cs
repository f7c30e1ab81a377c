using NodaTime;
using Twin.Benchmarks;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

/// <summary>
/// Unless a test says otherwise: a 60 kWh battery, 11 kW, no losses, no load, no sun, hourly steps and spot at 0.10
/// €/kWh.
/// </summary>
internal static class Given
{
    public static readonly EvSettings Car = new() { CapacityKwh = 60 };

    public static StayToPlan Stay(
        double soe,
        int steps,
        double spot = 0.1,
        double loadKwh = 0,
        double pvKwh = 0,
        EvSettings? ev = null
    ) => Stay(soe, Repeat(spot, steps), ev) with { LoadKwh = Repeat(loadKwh, steps), PvKwh = Repeat(pvKwh, steps) };

    public static StayToPlan Stay(
        double soe,
        double[] spot,
        EvSettings? ev = null,
        Strategy strategy = Strategy.AgingAware
    )
    {
        var home = new HomeSetup { Ev = ev ?? Car, Strategy = strategy };
        var none = new double[spot.Length];
        return new(
            home,
            PlanningSolver.Auto,
            60,
            5000,
            soe,
            spot.Length / 2,
            Array.ConvertAll(spot, price => 1.25 * (price + 0.0498)),
            spot,
            spot,
            none,
            none,
            []
        );
    }

    /// <summary>From local midnight in Stockholm, with a car that never leaves.</summary>
    public static OneHome Home(int steps, int stepMinutes = 60, string date = "2024-06-10")
    {
        var zone = Clocks.Zone("Europe/Stockholm");
        var time = new Timeline(Clocks.Parse(date, zone, "date"), stepMinutes, steps, zone);
        return new(time, Repeat(0.1, steps), new double[steps], new double[steps], []) { Setup = new() { Ev = Car } };
    }

    /// <summary>Random prices, load and sun, and a trip on every day.</summary>
    public static OneHome Busy(int seed, int days, int stepMinutes = 60, string date = "2024-06-10")
    {
        var draws = new Draws(seed, 0, 0, "busy");
        var perHour = NodaConstants.MinutesPerHour / stepMinutes;
        double[] Each(Func<double, double> atHour) =>
            [.. Enumerable.Range(0, days * 24 * perHour).Select(step => atHour(step / (double)perHour))];
        return Home(days * 24 * perHour, stepMinutes, date) with
        {
            SpotEurPerKwh = Each(hour =>
                0.08 + (0.06 * Math.Cos((hour - 7) * Math.PI / 6)) + (0.1 * (draws.Uniform() - 0.5))
            ),
            LoadKwh = Each(_ => 2 * draws.Uniform() / perHour),
            IrradianceWPerM2 = Each(hour => 900 * draws.Uniform() * Math.Max(0, Math.Sin((hour - 6) * Math.PI / 12))),
            Trips =
            [
                .. Enumerable
                    .Range(0, days)
                    .Select(day => new Trip(
                        (((24 * day) + 8) * perHour) + 1,
                        ((24 * day) + 15) * perHour,
                        120 * draws.Uniform()
                    )),
            ],
            Setup = new()
            {
                Ev = Car with { ChargerEfficiency = 0.92 },
                Grid = new() { ImportLimitKw = 11, ExportLimitKw = 9 },
            },
        };
    }

    public static OneHome With(this OneHome home, string solver) =>
        home with
        {
            Planning = home.Planning with { Solver = Enum.Parse<PlanningSolver>(solver) },
        };

    public static OneHome Charged(this OneHome home, double eurPerKwMonth, int peaks = 3) =>
        home with
        {
            Tariff = home.Tariff with
            {
                Capacity = new() { EurPerKwMonth = eurPerKwMonth, Peaks = peaks },
            },
        };

    public static double[] VehicleKwh(this IEnumerable<StepFacts> steps) =>
        [.. steps.Select(step => Math.Round(step.VehicleKwh, 6))];

    public static double[] Repeat(double value, int count) => [.. Enumerable.Repeat(value, count)];
}
