using Twin.Contracts;
using static Twin.Optimizer.Tests.Given;

namespace Twin.Optimizer.Tests;

public sealed class WorkLimitTests
{
    private static readonly EvSettings Charger = Car with { ChargerEfficiency = 0.8, OverheadKw = 0.4, MinKw = 4.14 };

    [Fact]
    public void A_plan_that_the_limit_cuts_short_says_so_and_is_valid()
    {
        // Two days at one price that pays for cycling have a great many plans that nearly tie.
        var stay = Stay(0.5, Repeat(-0.9, 48), Charger);
        Assert.True(Plans.Checked(stay).CutShort);
        Assert.False(Plans.Checked(Stay(0.5, Repeat(0.1, 48), Charger)).CutShort);
    }

    [Theory]
    [InlineData(-0.9, true)]
    [InlineData(0.1, false)]
    public void A_day_counts_such_plans(double spot, bool hasAny)
    {
        var home = Home(30) with
        {
            Setup = new() { Ev = Charger },
            SpotEurPerKwh = Repeat(spot, 30),
        };
        var counts = home.Run()[0].Answer.Feeders[0].PlansCutShort;
        Assert.Equal(hasAny, counts is not null);
        Assert.All(counts ?? [], count => Assert.InRange(count, 0, 1));
    }
}
