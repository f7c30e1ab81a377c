using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

public sealed class FeederReserveTests
{
    [Fact]
    public void A_call_of_all_that_is_held_either_way_keeps_to_the_limits_and_the_network()
    {
        var called = 0;
        var cut = 0;
        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var random = new RandomStreets(seed);
            var street = random.OnNetwork(random.Wild()) with { ReservePrice = new(0.04, 0.03) };
            street = seed % 2 == 0 ? street.Limited(double.PositiveInfinity) : street;
            street = seed % 3 == 2 ? random.WithRealChargers(street) : street;

            var day = street.Run();

            for (var step = 0; step < street.Steps; step++)
            {
                called += AssertCarried(street, day, step, StepValues.ReserveUpKw, sign: -1) ? 1 : 0;
                called += AssertCarried(street, day, step, StepValues.ReserveDownKw, sign: 1) ? 1 : 0;
            }

            cut += HeldKw(day) < HeldKw((street with { Limits = null }).Run()) - 1 ? 1 : 0;
        });

        Assert.True(called > 400 && cut > 50, $"{called} calls, and {cut} feeders that hold less than without limits");
    }

    private static double HeldKw(StreetDay day) =>
        day.Homes.SelectMany(home => home.Values).Sum(series => series.Numbers.Sum());

    /// <summary>False where nothing is held.</summary>
    private static bool AssertCarried(Street street, StreetDay day, int step, StepValue direction, int sign)
    {
        var changeKw = Array.ConvertAll(day.Homes, home => sign * direction.At(home.Values, step)!.Value);
        if (changeKw.Sum() == 0)
        {
            return false;
        }

        double NetKwh(StepFacts facts, int home) =>
            Flows.Of(facts).ImportKwh - Flows.Of(facts).ExportKwh + (changeKw[home] * street.StepHours);
        var limits = street.Limits!;
        Assert.True(SmallNetwork.Carries(street, day.Step(step), NetKwh), $"step {step}");
        Assert.InRange(day.NetKw[step] + changeKw.Sum(), -limits.ExportKw[step] - 1e-6, limits.ImportKw[step] + 1e-6);
        return true;
    }
}
