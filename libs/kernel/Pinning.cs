using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>Cuts a day where its settings change, and joins it again.</summary>
internal static class Pinning
{
    /// <summary>The first steps of a cohort's day.</summary>
    public static PinnedSteps First(int count, IEnumerable<HomeDay> homes, FeederFlexibility[] feeders) =>
        new(count, [.. homes.Select(home => First(count, home))], feeders);

    /// <summary>Each feeder's pinned steps, followed by the rest of a day of so many steps.</summary>
    public static FeederFlexibility[] Join(PinnedSteps? pinned, FeederFlexibility[] rest, int steps)
    {
        if (pinned is null)
        {
            return rest;
        }

        return
        [
            .. pinned.Feeders.Zip(rest, (before, after) =>
                SeriesSchema<FeederFlexibility>.Join([
                    new(before, 0, pinned.Count),
                    new(after, pinned.Count, steps - pinned.Count),
                ])
            ),
        ];
    }

    private static PinnedHome First(int count, HomeDay home) =>
        new(
            home.Steps[..count],
            Array.ConvertAll(home.Values, series => series with { Numbers = series.Numbers[..count] })
        );
}
