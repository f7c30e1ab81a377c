using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>The forecast that one home needs from one step.</summary>
/// <param name="Hours">How far ahead, from 1 to 24.</param>
internal readonly record struct Window(int Home, int Origin, int Hours);

/// <summary>
/// Which forecasts a day needs, and room for them. A model's forecasts cost too much to make where nobody plans.
/// </summary>
internal static class OutlookRows
{
    /// <summary>For each home, the hours needed from each step; 0 where none are.</summary>
    public static int[][] HoursNeeded(HomesMetered metered)
    {
        var frame = metered.Day.Frame;
        var perHour = frame.StepsPer24Hours / 24;
        var needed = new int[metered.Day.Homes][];
        for (var home = 0; home < needed.Length; home++)
        {
            needed[home] = new int[frame.Steps];
            var plans = metered.Day.Setup(home).Strategy != Strategy.Uncontrolled;
            for (var step = 0; step < frame.Steps; step++)
            {
                var stay = plans ? metered.Cars[home].StayAt(step) : null;
                var staySteps = stay is null ? 0 : frame.PlanSteps(stay, step);
                var looksPastPickup = staySteps > 0 && metered.Cars[home].Habits is not [];
                var planSteps = metered.Forecast.EveryStep ? frame.HorizonSteps : staySteps;
                planSteps = looksPastPickup ? frame.StepsPer24Hours + 1 : planSteps;
                needed[home][step] = Math.Clamp((planSteps - 1 + perHour - 1) / perHour, 0, 24);
            }
        }

        return needed;
    }

    /// <summary>For each step, the most hours that any home needs.</summary>
    public static int[] Longest(int[][] needed, int steps) =>
        [.. Enumerable.Range(0, steps).Select(step => needed.Max(hours => hours[step]))];

    public static Window[] Windows(int[][] needed)
    {
        var windows = new List<Window>();
        for (var home = 0; home < needed.Length; home++)
        {
            for (var origin = 0; origin < needed[home].Length; origin++)
            {
                if (needed[home][origin] > 0)
                {
                    windows.Add(new(home, origin, needed[home][origin]));
                }
            }
        }

        return [.. windows];
    }

    public static Outlook Blank(int[] hours, DayFrame frame)
    {
        var starts = new int[hours.Length];
        var lengths = new int[hours.Length];
        var total = 0;
        for (var step = 0; step < hours.Length; step++)
        {
            starts[step] = total;
            lengths[step] = hours[step] * frame.StepsPer24Hours / 24;
            total += lengths[step];
        }

        return new(new double[total], starts, lengths);
    }

    public static Span<double> Row(this Outlook outlook, int origin) =>
        outlook.Values.AsSpan(outlook.Starts[origin], outlook.Lengths[origin]);
}
