using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Coordinator.Tests;

public class CohortLayoutTests
{
    [Fact]
    public void Cohorts_are_whole_feeders_that_cover_the_fleet_with_few_in_flight()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var scenario = new Scenario
            {
                Homes = random.Next(1, 20_000),
                Feeder = new() { Homes = random.Next(1, 200) },
            };

            var layout = CohortLayout.For(scenario, stepMinutes: 60, threads: 2);

            Assert.Equal(scenario.Homes, Enumerable.Range(0, layout.Count).Sum(layout.HomesIn));
            Assert.True(layout.Count == 1 || layout.HomesPerCohort % scenario.Feeder.Homes == 0);
            Assert.InRange(layout.Lanes, 1, Math.Min(8, layout.Count));
        }
    }

    [Fact]
    public void The_default_feeder_fits_with_the_largest_forecasts_and_shortest_steps() =>
        Assert.Equal(50, CohortLayout.For(new() { Homes = 1000 }, stepMinutes: 15, threads: 2).HomesPerCohort);

    [Fact]
    public void A_feeder_too_large_for_a_message_is_refused()
    {
        var scenario = new Scenario
        {
            Homes = 500,
            Feeder = new() { Homes = 500 },
            Forecast = new() { Method = ForecastMethod.Transformer },
        };

        Assert.StartsWith(
            "feeder.homes",
            Assert.Throws<BadInputException>(() => CohortLayout.For(scenario, stepMinutes: 15, threads: 2)).Message,
            StringComparison.Ordinal
        );
    }
}
