using NodaTime;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>How many months and years some steps cover, each by the share of its own length.</summary>
internal static class Coverage
{
    /// <summary>Months of the local calendar.</summary>
    public static double Months(Timeline timeline, int fromStep, int toStep)
    {
        var first = timeline.LocalStartOf(0).Date.With(DateAdjusters.StartOfMonth).AtMidnight();
        return Between(timeline, fromStep, toStep, month =>
            timeline.Zone.AtLeniently(first.PlusMonths(month)).ToInstant()
        );
    }

    /// <summary>Years from the run's start, so that any whole year counts as exactly one.</summary>
    public static double Years(Timeline timeline, int fromStep, int toStep) =>
        Between(timeline, fromStep, toStep, year => Anniversary(timeline, year));

    private static Instant Anniversary(Timeline timeline, int years) =>
        years == 0 ? timeline.Start : timeline.Zone.AtLeniently(timeline.LocalStartOf(0).PlusYears(years)).ToInstant();

    private static double Between(Timeline timeline, int fromStep, int toStep, Func<int, Instant> startOf)
    {
        var from = timeline.StartOf(fromStep);
        var to = timeline.StartOf(toStep);
        var covered = 0.0;
        for (var number = 0; startOf(number) < to; number++)
        {
            var start = startOf(number);
            var end = startOf(number + 1);
            covered += Math.Max(0, (Instant.Min(to, end) - Instant.Max(from, start)) / (end - start));
        }

        return covered;
    }
}
