using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Definitions;

/// <summary>
/// How a fleet is cut into cohorts of whole feeders. Cohort <c>c</c> runs in lane <c>c % Lanes</c>, after the one
/// before it there, which bounds the messages in flight. No result depends on the layout.
/// </summary>
internal sealed record CohortLayout(int Homes, int HomesPerCohort, int Lanes)
{
    private const int MaxMessageBytes = 8 << 20;

    // Past this size a message's fixed cost is already small, and its arrays fall out of the processor's cache.
    private const int PreferredHomes = 100;

    public int Count => Ceiling(Homes, HomesPerCohort);

    /// <param name="threads">Of the host, to have enough cohorts in flight for all of them.</param>
    public static CohortLayout For(Scenario scenario, int stepMinutes, int threads)
    {
        RequireFeederFits(scenario, stepMinutes);
        var feederHomes = Math.Min(scenario.Feeder.Homes, scenario.Homes);
        var mostLanes = Math.Max(8, 2 * threads);

        // Sized for the largest forecasts, since a fork may change the method but keeps the layout.
        var mostHomes = Math.Min(
            PreferredHomes,
            HomesPerMessage(ForecastMethod.TransformerRecursive, stepMinutes, scenario.Planning.HorizonHours)
        );
        var feeders = Math.Clamp(
            Ceiling(Ceiling(scenario.Homes, feederHomes), mostLanes),
            1,
            Math.Max(1, mostHomes / feederHomes)
        );
        var cohorts = Ceiling(scenario.Homes, feeders * feederHomes);
        return new(scenario.Homes, feeders * feederHomes, Ceiling(cohorts, Ceiling(cohorts, mostLanes)));
    }

    public static void RequireFeederFits(Scenario scenario, int stepMinutes)
    {
        var most = HomesPerMessage(scenario.Forecast.Method, stepMinutes, scenario.Planning.HorizonHours);
        if (Math.Min(scenario.Feeder.Homes, scenario.Homes) > most)
        {
            throw new BadInputException(
                $"feeder.homes: a day of {scenario.Feeder.Homes} homes does not fit in one message of 8 MB with this "
                    + $"forecast method at {stepMinutes}-minute steps. "
                    + $"Set feeder.homes to {most} or less, or use longer steps.",
                Refusal.OverLimit
            );
        }
    }

    public int FirstHomeOf(int cohort) => cohort * HomesPerCohort;

    public int HomesIn(int cohort) => Math.Min(HomesPerCohort, Homes - FirstHomeOf(cohort));

    private static int HomesPerMessage(ForecastMethod method, int stepMinutes, int horizonHours)
    {
        var perHour = 60 / stepMinutes;
        var outlooks = method switch
        {
            ForecastMethod.TransformerRecursive => 2,
            ForecastMethod.Transformer or ForecastMethod.TransformerMean => 1,
            _ => 0,
        };
        var forecasts = outlooks * 25 * 24 * perHour * perHour;
        var meters = (168 + 25 + horizonHours) * perHour;

        // Trips, the day's meters, a fork's pinned event, the battery and its prices.
        var rest = (250 * perHour) + 400;
        return (int)(0.99 * MaxMessageBytes / (sizeof(double) * (Math.Max(forecasts, meters) + rest)));
    }

    private static int Ceiling(int count, int size) => (count + size - 1) / size;
}
