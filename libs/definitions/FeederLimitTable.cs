using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Definitions;

/// <summary>A feeder's limits at each step of a run.</summary>
internal static class FeederLimitTable
{
    /// <summary>Where windows overlap, the lowest of their limits holds.</summary>
    public static FeederLimits Of(FeederSettings feeder, Timeline timeline)
    {
        var windows = feeder
            .Windows.Select((window, index) => (Window: window, Steps: StepsOf(window, index, timeline)))
            .ToList();

        double[] Series(double? usualKw, Func<FeederWindow, double?> limitOf)
        {
            var limits = new double[timeline.Steps];
            Array.Fill(limits, double.NaN);
            foreach (var (window, (from, to)) in windows)
            {
                for (var step = from; step < to && limitOf(window) is { } kw; step++)
                {
                    limits[step] = double.MinNumber(limits[step], kw);
                }
            }

            return Array.ConvertAll(limits, kw => double.IsNaN(kw) ? usualKw ?? double.PositiveInfinity : kw);
        }

        return new(
            Series(feeder.ImportLimitKw, window => window.ImportLimitKw),
            Series(feeder.ExportLimitKw, window => window.ExportLimitKw)
        );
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
}
