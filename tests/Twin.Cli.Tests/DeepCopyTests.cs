using Twin.Contracts;
using Twin.Hosting.Wire;

namespace Twin.Cli.Tests;

public sealed class DeepCopyTests
{
    [Fact]
    public void A_copy_has_the_same_values_and_no_array_that_another_holds()
    {
        double[] shared = [1, 2];
        var wear = new WearPrices(shared, shared, MoveEurPerKwh: 3, FadesFromAgeHours: 4);
        var sent = new DayBooked(
            new("run", 1, 2),
            [
                [5],
            ],
            [wear, wear],
            [],
            ["warning"]
        );

        var copy = (DayBooked)DeepCopy.Of(sent);
        Assert.Equivalent(sent, copy, strict: true);

        copy.Events[0][0] = 0;
        copy.Wear[0].SoeKnots[0] = 0;
        Assert.Equal(5, sent.Events[0][0]);
        Assert.All([shared, copy.Wear[0].HoldEurPerHour, copy.Wear[1].SoeKnots], knots => Assert.Equal(1, knots[0]));
    }
}
