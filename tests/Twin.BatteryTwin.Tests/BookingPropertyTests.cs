using Twin.Contracts;
using Twin.Kernel;
using static Twin.BatteryTwin.Tests.Given;

namespace Twin.BatteryTwin.Tests;

/// <summary>What holds for any home, cell, step length and lawful dispatch.</summary>
public sealed class BookingPropertyTests
{
    [Fact]
    public void Energy_balances_and_no_loss_ever_falls() =>
        ForRandomDays(
            (dispatched, day) =>
            {
                var ev = dispatched.Day.Setup(0).Ev;
                var stored = day.Steps.Sum(step =>
                    (Math.Max(step.VehicleKwh, 0) * ev.ChargerEfficiency)
                    + (Math.Min(step.VehicleKwh, 0) / ev.ChargerEfficiency)
                    + step.PublicChargeKwh
                    - (step.DrivenKm / ev.KmPerKwh)
                );
                Assert.Equal(stored, (day.Closing.Soe - day.Opening.Soe) * day.Opening.CapacityKwh, 1e-9);

                var before = (
                    day.Opening.CalendarLoss,
                    day.Opening.CycleLoss,
                    day.Opening.EquivalentFullCycles,
                    day.Opening.CapacityKwh
                );
                foreach (var step in day.Steps)
                {
                    Assert.InRange(step.Soe, -1e-12, ev.MaxSoe + 1e-12);
                    Assert.True(
                        step.CalendarLoss >= before.CalendarLoss
                            && step.CycleLoss >= before.CycleLoss
                            && step.EquivalentFullCycles >= before.EquivalentFullCycles
                    );
                    Assert.InRange(step.CapacityKwh, double.Epsilon, before.CapacityKwh);
                    before = (step.CalendarLoss, step.CycleLoss, step.EquivalentFullCycles, step.CapacityKwh);
                }

                Assert.Equal(
                    before,
                    (
                        day.Closing.CalendarLoss,
                        day.Closing.CycleLoss,
                        day.Closing.EquivalentFullCycles,
                        day.Closing.CapacityKwh
                    )
                );
            }
        );

    [Fact]
    public void Pinning_any_steps_gives_the_same_event_whatever_was_dispatched_in_them() =>
        ForRandomDays(
            (dispatched, day) =>
            {
                var stored = HomeDayCodec.Encode(day);
                foreach (var count in (int[])[0, day.Steps.Length / 2, day.Steps.Length - 1])
                {
                    var dispatch = dispatched.Homes[0] with
                    {
                        VehicleKwh =
                        [
                            .. dispatched.Homes[0].VehicleKwh.Select((kwh, step) => step < count ? double.NaN : kwh),
                        ],
                    };
                    var fork = dispatched with
                    {
                        Homes = [dispatch],
                        Booking = dispatched.Booking with { Pinned = Pinning.First(count, [day], dispatched.Feeders) },
                    };
                    Assert.Equal(stored, HomeDayCodec.Encode(fork.Booked()));
                }
            }
        );

    [Fact]
    public void Any_model_prices_any_battery_with_a_rising_convex_curve() =>
        ForRandomDays(
            (dispatched, day) =>
            {
                foreach (var model in Enum.GetValues<BatteryModel>())
                {
                    var (knots, hold, move, _) = WearPricing.For(
                        dispatched.Day.Setup(0) with
                        {
                            Battery = new() { Model = model },
                        },
                        day.Closing
                    );
                    Assert.InRange(knots.Length, 2, 11);
                    Assert.InRange(move, double.Epsilon, 1e3);
                    var slope = 0.0;
                    for (var knot = 1; knot < knots.Length; knot++)
                    {
                        var next = (hold[knot] - hold[knot - 1]) / (knots[knot] - knots[knot - 1]);
                        Assert.InRange(next, slope * (1 - 1e-9), 1e3);
                        slope = next;
                    }
                }
            }
        );

    private static void ForRandomDays(Action<DayDispatched, HomeDay> check)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var home = RandomHome(random);
            var battery = Batteries.New(home);
            for (var day = 0; day < 4; day++)
            {
                var dispatched = RandomDay(random, home, battery);
                var booked = dispatched.Booked();
                check(dispatched, booked);
                battery = booked.Closing;
            }
        }
    }

    private static HomeSetup RandomHome(Random random) =>
        Home((BatteryModel)random.Next(5), random.Next(2) * random.NextDouble() * 30) with
        {
            Ev = new()
            {
                CapacityKwh = random.Next(10, 120),
                ChargerKw = random.Next(2, 23),
                ChargerEfficiency = random.Next(80, 101) / 100.0,
                MinSoe = random.Next(0, 31) / 100.0,
                MaxSoe = random.Next(80, 101) / 100.0,
            },
        };

    private static DayDispatched RandomDay(Random random, HomeSetup home, BatteryState battery)
    {
        var ev = home.Ev;
        var perHour = 1 << random.Next(3);
        var steps = random.Next(4) == 0 ? random.Next(1, 24 * perHour) : random.Next(23, 26) * perHour;
        var departure = random.Next(1, steps + 1);
        var arrival = random.Next(departure + 1, steps + 2);
        var vehicleKwh = new double[steps];
        var km = new double[steps];
        var soe = battery.Soe;
        for (var step = 0; step < steps; step++)
        {
            if (step >= departure && step < arrival)
            {
                km[step] = random.NextDouble() * 40 / perHour;
                soe = Math.Max(0, soe - (km[step] / ev.KmPerKwh / battery.CapacityKwh));
                continue;
            }

            var wanted = ((random.NextDouble() * 2) - 1) * ev.ChargerKw / perHour;
            var floorKwh = Math.Min(0, ev.MinSoe - soe) * battery.CapacityKwh;
            var roomKwh = Math.Max(0, ev.MaxSoe - soe) * battery.CapacityKwh;
            vehicleKwh[step] = Math.Clamp(wanted, floorKwh * ev.ChargerEfficiency, roomKwh / ev.ChargerEfficiency);
            soe = new Charger(ev, 1.0 / perHour).SoeAfter(soe, vehicleKwh[step], battery.CapacityKwh);
        }

        double[]? tempC =
            random.Next(2) == 0 ? null : [.. Enumerable.Range(0, steps + 1).Select(_ => random.Next(-30, 46))];
        return Day(
            home,
            vehicleKwh,
            battery,
            [new(0, departure, departure), new(arrival, 999, 999)],
            km,
            tempC: tempC,
            stepMinutes: 60 / perHour
        );
    }
}
