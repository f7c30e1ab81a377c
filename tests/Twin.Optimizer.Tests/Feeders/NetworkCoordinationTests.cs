using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

public sealed class NetworkCoordinationTests
{
    private const double NoLimit = double.PositiveInfinity;

    private static readonly int[] FirstPhase = [1];

    [Theory]
    [InlineData("Auto", 600)]
    [InlineData("OrTools", 30)]
    public void Every_step_keeps_to_the_network_whenever_idle_cars_and_curtailed_PV_would(string solver, int feeders)
    {
        var brokenAlone = 0;
        Assert.All(Enumerable.Range(0, feeders), seed =>
        {
            var random = new RandomStreets(seed);
            var street = random.OnNetwork(random.Wild()) with { Solver = Enum.Parse<PlanningSolver>(solver) };
            street = seed % 2 == 0 ? street.Limited(NoLimit) : street;
            street = seed % 3 == 1 ? random.WithRealChargers(street) : street;
            var day = street.Run();
            for (var step = 0; step < street.Steps; step++)
            {
                var homes = day.Step(step);
                var fitsIdle =
                    SmallNetwork.Carries(street, homes, (facts, home) => IdleKwh(street, facts, home))
                    && homes.Select((facts, home) => IdleKwh(street, facts, home)).Sum() / street.StepHours
                        <= street.Limits!.ImportKw[step];
                if (fitsIdle)
                {
                    Assert.True(Carries(street, day, step), $"step {step}");
                    Assert.InRange(
                        day.NetKw[step],
                        -street.Limits!.ExportKw[step] - 1e-7,
                        street.Limits.ImportKw[step] + 1e-7
                    );
                }
            }

            brokenAlone += IsAlwaysCarried(street, (street with { Limits = null }).Run()) ? 0 : 1;
        });

        Assert.True(brokenAlone > feeders / 3, $"only {brokenAlone} networks bind");
    }

    [Fact]
    public void A_network_that_never_binds_changes_no_bit() => Assert.All(Enumerable.Range(0, 100), seed =>
        {
            var street = new RandomStreets(seed).Wild();
            var network = new SmallNetwork(kva: 2000);
            Array.ForEach(street.Homes, _ => network.AddHome(-1, 0.001, FirstPhase));

            Assert.Equal(
                (street with { Limits = null }).Run().Steps(),
                (street.Limited(NoLimit) with { Network = network.Order(new()) }).Run().Steps()
            );
        });

    [Fact]
    public void The_far_car_spreads_its_charging_and_the_near_one_keeps_the_cheap_hour()
    {
        var street = NearAndFar([0.3, 0.1, 0.2], Needing(7, 3), Needing(9, 3));

        var day = street.Run();

        Assert.True(IsAlwaysCarried(street, day));
        Assert.Equal([0, 7, 0], day.Homes[0].Steps.VehicleKwh());
        Assert.Equal(0, day.Homes[1].Steps[0].VehicleKwh, 1e-6);
        Assert.InRange(day.Homes[1].Steps[1].VehicleKwh, FarMostKw - 0.3, FarMostKw);
        Assert.Equal([0, 0], day.ShortfallKwh);
    }

    [Fact]
    public void What_the_network_cannot_carry_by_pickup_is_put_down_to_the_limit()
    {
        var street = NearAndFar([0.3, 0.1, 0.2], Needing(0, 3), Needing(21, 3));

        var day = street.Run();

        Assert.True(IsAlwaysCarried(street, day));
        Assert.Equal(21 - (3 * FarMostKw), day.ShortfallKwh[1], 0.1);
        Assert.Equal(day.ShortfallKwh[1], day.Figures.DeniedKwh.Sum(), 1e-3);
    }

    [Fact]
    public void A_car_that_leaves_now_is_served_before_anothers_margin()
    {
        static StreetHome Home(double kwh, int departure) =>
            StreetHome.Of(3, 0.8 - (kwh / 60), 0, departure, Strategy.Unidirectional, loadKwh: 0.2);

        var street = Street.Of([0.1, 0.1, 0.1], Home(3, departure: 1), Home(12, departure: 3)).Limited(NoLimit) with
        {
            Network = new SmallNetwork(kva: 2000)
                .AddHome(-1, 0.72, FirstPhase)
                .AddHome(0, 0.001, FirstPhase)
                .Order(new()),
            Forecast = (3, 1),
        };

        var day = street.Run();

        Assert.True(IsAlwaysCarried(street, day));
        Assert.Equal([0, 0], day.ShortfallKwh);
    }

    [Fact]
    public void Only_the_roof_that_raises_the_voltage_is_curtailed()
    {
        var away = StreetHome.Of(1, 0.8, departure: 0);
        var street = NearAndFar([0.1], away, away) with { IrradianceWPerM2 = [900] };

        var day = street.Run();

        Assert.True(IsAlwaysCarried(street, day));
        Assert.Equal(0, day.Homes[0].Steps[0].PvCurtailedKwh);
        Assert.InRange(-Flows.Of(day.Homes[1].Steps[0]).ExportKwh, -2.8, -2.5);
    }

    [Fact]
    public void A_day_on_a_network_costs_the_same_with_either_solver()
    {
        var streets = Enumerable
            .Range(0, 12)
            .Select(seed => new RandomStreets(seed))
            .Select(random => random.OnNetwork(random.Tame(Strategy.MinEnergyCost)).Limited(NoLimit))
            .ToList();

        var referee = streets.Sum(street => (street with { Solver = PlanningSolver.OrTools }).EnergyEur());

        Assert.Equal(referee, streets.Sum(street => street.EnergyEur()), 0.02 * Math.Abs(referee));
    }

    // 207 V times the 33.2 V that may drop, over the 1.2 Ω of the far home's phase and neutral.
    private const double FarMostKw = 5.72;

    private static Street NearAndFar(double[] spotEurPerKwh, StreetHome near, StreetHome far) =>
        Street.Of(spotEurPerKwh, near, far).Limited(NoLimit) with
        {
            Network = new SmallNetwork(kva: 2000)
                .AddHome(-1, 0.001, FirstPhase)
                .AddHome(-1, 0.72, FirstPhase)
                .Order(new()),
        };

    private static StreetHome Needing(double kwh, int steps) =>
        StreetHome.Of(steps, 0.8 - (kwh / 60), strategy: Strategy.Unidirectional);

    // With an idle car, and as little PV as the home's fuse allows.
    private static double IdleKwh(Street street, StepFacts facts, int home) =>
        Math.Min(
            facts.LoadKwh,
            Physics.ImportLimitKwh(street.Homes[home].Setup.Grid, facts.LoadKwh, facts.PvKwh, street.StepHours)
        );

    private static bool IsAlwaysCarried(Street street, StreetDay day) =>
        Enumerable.Range(0, street.Steps).All(step => Carries(street, day, step));

    private static bool Carries(Street street, StreetDay day, int step) =>
        SmallNetwork.Carries(street, day.Step(step), (facts, _) =>
            Flows.Of(facts).ImportKwh - Flows.Of(facts).ExportKwh
        );
}
