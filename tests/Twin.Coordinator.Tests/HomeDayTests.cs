using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Coordinator.Tests;

public class HomeDayTests
{
    [Fact]
    public void Any_day_survives_storage_bit_for_bit()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var day = RandomDay(random);

            var read = HomeDayCodec.Decode(HomeDayCodec.Encode(day));

            Assert.Equal(day.Steps, read.Steps);
            Assert.Equal(day.Day, read.Day);
            Assert.Equal(day.Chain, read.Chain);
            AssertSame(day.Values, read.Values);
            AssertSame(day.Annex!.Series, read.Annex!.Series);
            Assert.Equal(day.Annex.Warnings, read.Annex.Warnings);
            Assert.Equivalent(day.Opening, read.Opening, strict: true);
            Assert.Equivalent(day.Closing, read.Closing, strict: true);
        }
    }

    [Fact]
    public void A_changed_byte_is_refused_breaks_the_seal_or_changes_nothing()
    {
        var day = RandomDay(new Random(2));
        var bytes = HomeDayCodec.Encode(day);
        var caught = 0;
        for (var at = 0; at < bytes.Length; at++)
        {
            byte[] altered = [.. bytes];
            altered[at] ^= 0x10;
            try
            {
                var read = HomeDayCodec.Decode(altered);
                var accepted =
                    read.Day == day.Day
                    && read.Chain.SequenceEqual(Chain.Next([], [], read))
                    && (
                        read.Annex is not { } annex
                        || annex.Seal.SequenceEqual(Chain.OfAnnex(read.Chain, annex.Series, annex.Warnings))
                    );
                Assert.True(!accepted || HomeDayCodec.Encode(read).SequenceEqual(bytes), $"byte {at}");
                caught += accepted ? 0 : 1;
            }
            catch (InvalidDataException)
            {
                caught++;
            }
        }

        Assert.True(caught > 0.9 * bytes.Length);
    }

    [Fact]
    public void Flows_balance_and_keep_to_one_meter()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 5000; trial++)
        {
            var load = 5 * Value(random);
            var pv = 8 * Value(random);
            var vehicle = 11 * (Value(random) - Value(random));
            var curtailed = pv * Value(random);

            var flows = Flows.Split(load, pv, vehicle, curtailed);

            Assert.Equal(load, flows.GridToHomeKwh + flows.VehicleToHomeKwh + flows.PvToHomeKwh, tolerance: 1e-9);
            Assert.Equal(
                pv,
                flows.PvToHomeKwh + flows.PvToVehicleKwh + flows.PvToGridKwh + flows.PvCurtailedKwh,
                tolerance: 1e-9
            );
            Assert.Equal(
                vehicle,
                flows.GridToVehicleKwh + flows.PvToVehicleKwh - flows.VehicleToGridKwh - flows.VehicleToHomeKwh,
                tolerance: 1e-9
            );
            Assert.Equal(0, flows.ImportKwh * flows.ExportKwh);
            Assert.Equal(0, flows.PvToGridKwh * flows.VehicleToHomeKwh);
        }
    }

    private static void AssertSame(NamedSeries[] expected, NamedSeries[] actual)
    {
        Assert.Equal(expected.Select(series => series.Name), actual.Select(series => series.Name));
        Assert.Equal(expected.Select(series => series.Numbers), actual.Select(series => series.Numbers));
    }

    // Few distinct values, so that zeros and repeats, which the encoding leaves out, are common.
    private static double Value(Random random) =>
        random.Next(4) switch
        {
            0 => 0,
            1 => 0.25,
            _ => random.NextDouble(),
        };

    private static HomeDay RandomDay(Random random)
    {
        double Next() => Value(random);
        BatteryState Battery() =>
            new(
                Next(),
                Next(),
                Next(),
                Next(),
                Next(),
                Next(),
                [.. Enumerable.Range(0, random.Next(4)).Select(_ => Next())]
            );

        StepFacts[] steps =
        [
            .. Enumerable
                .Range(0, random.Next(1, 101))
                .Select(_ => new StepFacts
                {
                    PluggedIn = Next() > 0,
                    Pickup = Next() > 0,
                    LoadKwh = Next(),
                    PvKwh = Next(),
                    VehicleKwh = Next() - Next(),
                    PvCurtailedKwh = Next(),
                    DrivenKm = Next(),
                    PublicChargeKwh = Next(),
                    ShortfallKwh = Next(),
                    Soe = Next(),
                    CapacityKwh = Next(),
                    CalendarLoss = Next(),
                    CycleLoss = Next(),
                    EquivalentFullCycles = Next(),
                }),
        ];
        NamedSeries Series(string name) =>
            new(name, [.. steps.Select(_ => random.Next(8) == 0 ? double.NaN : Next() - Next())]);

        var day = new HomeDay(random.Next(20_000), Battery(), steps, Battery(), Chain: [])
        {
            Values = [.. Enumerable.Range(0, random.Next(4)).Select(number => Series($"value{number}Kwh"))],
        };
        var chain = Chain.Next([], [], day);
        NamedSeries[] feeder = [Series("upKw")];
        string[] warnings = ["Below 0 °C."];
        return day with { Chain = chain, Annex = new(feeder, warnings, Chain.OfAnnex(chain, feeder, warnings)) };
    }
}
