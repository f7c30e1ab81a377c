using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>The two forecasts that need no model. Their rows overlap, so each series costs one small array.</summary>
/// <param name="history">The steps that each series holds before the day.</param>
internal sealed class PlainOutlooks(DayFrame frame, int history)
{
    private readonly int _stepsPer24Hours = frame.StepsPer24Hours;
    private readonly int[] _overlapping = [.. Enumerable.Range(0, frame.Steps)];
    private readonly int[] _dayLong = [.. Enumerable.Repeat(frame.StepsPer24Hours, frame.Steps)];
    private readonly int[] _horizonLong = [.. Enumerable.Repeat(frame.HorizonSteps - 1, frame.Steps)];

    /// <summary>What will be measured. Past the run's end, where nothing will be, persistence takes over.</summary>
    public Outlook Perfect(double[] series)
    {
        var values = new double[frame.Steps + frame.HorizonSteps - 2];
        var known = Math.Min(values.Length, series.Length - history - 1);
        series.AsSpan(history + 1, known).CopyTo(values);
        for (var index = known; index < values.Length; index++)
        {
            var earlier = history + 1 + index - _stepsPer24Hours;
            if (earlier < 0)
            {
                values[index] = series[^1];
            }
            else
            {
                values[index] = earlier < series.Length ? series[earlier] : values[index - _stepsPer24Hours];
            }
        }

        return new(values, _overlapping, _horizonLong);
    }

    /// <summary>
    /// The latest value measured a whole number of days earlier, or the current value where there is none.
    /// </summary>
    public Outlook Persistence(double[] series)
    {
        var first = history + 1 - _stepsPer24Hours;
        if (first >= 0)
        {
            return new(series[first..(history + frame.Steps)], _overlapping, _dayLong);
        }

        var values = new double[frame.Steps * _stepsPer24Hours];
        for (var origin = 0; origin < frame.Steps; origin++)
        {
            for (var ahead = 0; ahead < _stepsPer24Hours; ahead++)
            {
                var earlier = first + origin + ahead;
                values[(origin * _stepsPer24Hours) + ahead] = series[earlier < 0 ? history + origin : earlier];
            }
        }

        return new(values, Array.ConvertAll(_overlapping, origin => origin * _stepsPer24Hours), _dayLong);
    }
}
