using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public class LifetimeCostTests
{
    // Only min-energy-cost comes near: the strategies that never discharge cost twice as much. These two cells are the
    // extremes, with the most to gain from pricing wear and the least.
    [Theory]
    [InlineData("nmc", 1000)]
    [InlineData("nmc-50ah", 1)]
    public async Task Pricing_wear_pays_over_ten_Swedish_years(string model, double leastGainEur)
    {
        async Task<double> CostAsync(string strategy)
        {
            string[] inputs =
            [
                .. ((string[])["prices", "load", "irradiance"]).SelectMany(role =>
                    (string[])[$"--{role}", Checkout.Shared($"cases/year/{role}.csv")]
                ),
            ];
            var run = await RunAsync([
                .. inputs,
                "--temperature",
                Checkout.Shared("data/weather/gothenburg-2018-temp.csv"),
                .. Set(
                    "period.years=10",
                    "forecast.method=persistence",
                    $"battery.model={model}",
                    $"strategy={strategy}"
                ),
            ]);
            return run.Mean("finalCostEur");
        }

        Assert.InRange(
            await CostAsync("min-energy-cost") - await CostAsync("aging-aware"),
            leastGainEur,
            double.MaxValue
        );
    }
}
