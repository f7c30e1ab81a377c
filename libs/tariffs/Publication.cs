using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>When a day-ahead market's prices become known, and what a plan assumes of the later ones.</summary>
internal sealed class Publication(TariffSettings settings, Timeline timeline)
{
    private const int EstimateDays = 7;

    /// <summary>The steps of a day at which more of its horizon is published, beginning with its first.</summary>
    public IEnumerable<Published> During(DayFrame day, int plannedSteps)
    {
        var until = 0;
        for (var step = 0; step < day.Steps && until < day.FirstStep + plannedSteps; step++)
        {
            var published = PublishedUntil(day.FirstStep + step);
            if (published > until)
            {
                until = published;
                yield return new(step, until);
            }
        }
    }

    /// <summary>A step's price if it is published, and otherwise an estimate from those that are.</summary>
    public double AsKnown(double[] prices, int step, Published published) =>
        step < published.UntilStep ? prices[step] : Estimate(prices, step, published.UntilStep);

    private int PublishedUntil(int step)
    {
        if (settings.PublishedAt is not { } publishedAt)
        {
            return timeline.Steps;
        }

        var market = Clocks.Zone(settings.MarketTimeZone);
        var now = timeline.StartOf(step).InZone(market);
        var unknownDay = now.Date.PlusDays(now.TimeOfDay >= LocalTime.FromTimeOnly(publishedAt) ? 2 : 1);
        var unknownStep = timeline.StepAt(market.AtLeniently(unknownDay.AtMidnight()).ToInstant());
        return (int)Math.Clamp(unknownStep, step + 1, timeline.Steps);
    }

    /// <summary>
    /// The mean at this time of day over the last published week, each day weighing half of the next.
    /// </summary>
    private double Estimate(double[] prices, int step, int publishedUntil)
    {
        var perDay = 24 * 60 / timeline.StepMinutes;
        var latest = step - ((((step - publishedUntil) / perDay) + 1) * perDay);
        var earliest = Math.Max(0, latest - ((EstimateDays - 1) * perDay));
        var sum = 0.0;
        var weights = 0.0;
        var weight = 1.0;
        for (var earlier = latest; earlier >= earliest; earlier -= perDay)
        {
            sum += weight * prices[earlier];
            weights += weight;
            weight /= 2;
        }

        return weights > 0 ? sum / weights : prices.Take(publishedUntil).Average();
    }
}

/// <param name="FromStep">Of the day: from when it is known.</param>
/// <param name="UntilStep">Of the run: the first whose price is still unknown.</param>
internal readonly record struct Published(int FromStep, int UntilStep);
