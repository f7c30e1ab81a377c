using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

/// <summary>Seeded small feeders whose limits bind more often than not.</summary>
internal sealed class RandomStreets(int seed)
{
    private Draws _draws = new(seed, 0, 0, "street");

    /// <summary>
    /// Every car is plugged in from the start and within its ceiling, prices are positive, and forecasts are exact.
    /// </summary>
    public Street Tame(params Strategy[] strategies)
    {
        var minutes = Pick(60, 60, 15);
        var count = Whole(2, 6);
        var street = Draw(minutes, Whole(6, 20), Between(0.1, 0.3), steps =>
            [.. Enumerable.Range(0, count).Select(_ => Home(minutes, steps, Pick(strategies)))]
        );
        return street.Limited(count * Between(3, 7), count * Between(1, 6));
    }

    /// <summary>
    /// Everything at once: all strategies, fuses, negative prices, comings and goings, wrong forecasts, and limits that
    /// jump to nothing.
    /// </summary>
    public Street Wild()
    {
        var minutes = Pick(15, 30, 60);
        var count = Whole(1, 7);
        StreetHome WildHome(int steps)
        {
            var home = Home(minutes, steps, Pick(Enum.GetValues<Strategy>()));
            var arrival = Pick(0, 0, Whole(0, steps));
            var setup = home.Setup with
            {
                Ev = home.Setup.Ev with { ChargerKw = Pick(0, 3.7, 11, 11, 22) },
                Pv = home.Setup.Pv with { CurtailWhenNegative = Pick(true, false) },
                Grid = new() { ImportLimitKw = Pick<double?>(1, 6, null), ExportLimitKw = Pick<double?>(0, 3, null) },
                Mobility = new(),
            };
            return home with
            {
                Setup = setup,
                Soe = Pick(0, 1, 0.8, Between(0, 1), home.Soe, home.Soe),
                Arrival = arrival,
                Departure = Whole(arrival, steps),
            };
        }

        var street = Draw(minutes, Whole(1, 16), Between(-0.15, 0.3), steps =>
            [.. Enumerable.Range(0, count).Select(_ => WildHome(steps))]
        );
        double[] Limit(double usualKw) =>
            [
                .. street.SpotEurPerKwh.Select(_ =>
                    Pick(usualKw, usualKw, usualKw, usualKw, 0, usualKw / 3, double.PositiveInfinity)
                ),
            ];
        return street with
        {
            Limits = new(Limit(count * Between(0, 6)), Limit(count * Between(0, 6))),
            RetailV2g = Pick(true, false),
            Forecast = Pick((1.0, 1.0), (Between(0, 3), Between(0, 3))),
            CapacityEurPerKwMonth = seed % 10 == 0 ? 0.5 : 0,
        };
    }

    /// <summary>Many cars in quarter hours, with the wrong forecasts, behind a limit that binds.</summary>
    public Street Crowded(int count)
    {
        var street = Draw(15, 24, 0.2, steps =>
            [.. Enumerable.Range(0, count).Select(_ => Home(15, steps, Strategy.AgingAware))]
        );
        return street.Limited(3 * count, 2 * count) with { Forecast = (1.2, 0.8) };
    }

    /// <summary>The same street behind chargers with an overhead, a least power and limits on discharge.</summary>
    public Street WithRealChargers(Street street)
    {
        EvSettings Real(EvSettings ev) =>
            ev with
            {
                OverheadKw = Pick(0, 0.2, 0.4),
                MinKw = Math.Min(ev.ChargerKw, Pick(0, 1.38, 1.38, 4.14)),
                DischargeKw = Pick<double?>(null, null, 0, 5),
                FeedsGrid = Pick(true, true, false),
            };

        return street with
        {
            Homes = Array.ConvertAll(street.Homes, home =>
                home with
                {
                    Setup = home.Setup with { Ev = Real(home.Setup.Ev) },
                }
            ),
        };
    }

    /// <summary>The same street on a weak, branching network, with most homes on one phase each.</summary>
    public Street OnNetwork(Street street)
    {
        var network = new SmallNetwork(kva: street.Homes.Length * Pick(6, 12, 50));
        var ratedAmps = Pick<double?>(null, 35, 60);
        foreach (var home in Enumerable.Range(0, street.Homes.Length))
        {
            int[] phases = Pick(true, true, false) ? [Whole(1, 3)] : [1, 2, 3];
            network.AddHome(Pick(home - 1, home - 1, Whole(-1, home - 1)), Between(0.02, 0.15), phases, ratedAmps);
        }

        return street with
        {
            Network = network.Order(new() { SourcePu = Pick(0.95, 1, 1.04) }),
        };
    }

    private Street Draw(int minutes, int steps, double meanEurPerKwh, Func<int, StreetHome[]> homes)
    {
        var startHour = Whole(0, 23);
        var sun = Pick(0, 300, 900);
        double[] Each(Func<double, double> atHour) =>
            [.. Enumerable.Range(0, steps).Select(step => atHour(startHour + (step * minutes / 60.0)))];
        var spot = Each(hour =>
            meanEurPerKwh * (1 + (0.6 * Math.Cos((hour - 7) * Math.PI / 6)) + Between(-0.35, 0.35))
        );
        return new(
            spot,
            Each(hour => sun * Between(0.5, 1) * Math.Max(0, Math.Sin((hour - 6) * Math.PI / 12))),
            homes(steps)
        )
        {
            StepMinutes = minutes,
            StartHour = startHour,
        };
    }

    private StreetHome Home(int minutes, int steps, Strategy strategy)
    {
        var home = StreetHome.Of(steps, 0, strategy: strategy);
        var departure = Whole((steps + 1) / 2, steps);
        var ev = new EvSettings
        {
            CapacityKwh = Pick(50, 60, 79),
            ChargerKw = Pick(7.4, 11),
            ChargerEfficiency = Pick(0.92, 1),
        };
        return new(
            home.Setup with
            {
                Ev = ev,
                Pv = new() { PeakKw = Pick(0, 5, 10) },
            },
            Math.Clamp(0.8 - (Between(-0.5, 3) * departure * minutes / 60 / ev.CapacityKwh), 0.4, 0.9),
            0,
            departure,
            Array.ConvertAll(home.LoadKwh, _ => Between(0.1, Pick(1, 1, 3)) * minutes / 60)
        );
    }

    private double Between(double least, double most) => least + ((most - least) * _draws.Uniform());

    private int Whole(int least, int most) => (int)Between(least, most + 1);

    private T Pick<T>(params ReadOnlySpan<T> options) => options[Whole(0, options.Length - 1)];
}
