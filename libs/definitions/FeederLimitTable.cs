using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Definitions;

/// <summary>A feeder's limits at each step of a run.</summary>
internal static class FeederLimitTable
{
    public static FeederLimits Of(FeederSettings feeder, Timeline timeline)
    {
        var all = ..timeline.Steps;
        return new(
            Series(feeder, timeline, all, window => window.ImportLimitKw, feeder.ImportLimitKw),
            Series(feeder, timeline, all, window => window.ExportLimitKw, feeder.ExportLimitKw)
        );
    }

    /// <summary>The most that any one car may charge with in some of a run's steps. Null if none is dimmed.</summary>
    public static double[]? ChargerLimitKw(FeederSettings feeder, Timeline timeline, Range steps)
    {
        if (feeder.Windows.All(window => window.ChargerLimitKw is null))
        {
            return null;
        }

        var limitKw = Series(feeder, timeline, steps, window => window.ChargerLimitKw, usualKw: null);
        return limitKw.Any(double.IsFinite) ? limitKw : null;
    }

    /// <summary>The steps <c>[From, To)</c> that a window touches; empty when it lies outside the run.</summary>
    public static (int From, int To) StepsOf(FeederWindow window, int index, Timeline timeline)
    {
        var start = Clocks.Parse(window.Start, timeline.Zone, $"feeder.windows[{index}].start");
        var end = Clocks.Parse(window.End, timeline.Zone, $"feeder.windows[{index}].end");
        return (
            (int)Math.Clamp(timeline.StepAt(start), 0, timeline.Steps),
            (int)Math.Clamp(timeline.StepAt(end - NodaTime.Duration.FromSeconds(1)) + 1, 0, timeline.Steps)
        );
    }

    public static bool HasLimits(FeederSettings feeder) =>
        feeder.ImportLimitKw is not null || feeder.ExportLimitKw is not null || feeder.Windows.Count > 0;

    // Where windows overlap, the lowest of their limits holds.
    private static double[] Series(
        FeederSettings feeder,
        Timeline timeline,
        Range steps,
        Func<FeederWindow, double?> limitOf,
        double? usualKw
    )
    {
        var (first, count) = steps.GetOffsetAndLength(timeline.Steps);
        var limitKw = new double[count];
        Array.Fill(limitKw, double.NaN);
        foreach (var (index, window) in feeder.Windows.Index())
        {
            if (limitOf(window) is not { } kw)
            {
                continue;
            }

            var (from, to) = StepsOf(window, index, timeline);
            for (var step = Math.Max(from - first, 0); step < Math.Min(to - first, count); step++)
            {
                limitKw[step] = double.MinNumber(limitKw[step], kw);
            }
        }

        return Array.ConvertAll(limitKw, kw => double.IsNaN(kw) ? usualKw ?? double.PositiveInfinity : kw);
    }
}
