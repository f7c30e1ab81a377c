using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Definitions;

/// <summary>
/// The steps of a run in which its feeders have no power. An outage takes every step that it touches.
/// </summary>
internal static class OutageTable
{
    /// <summary>
    /// In order of time, with those that touch joined. In a fork, each counts while its settings hold.
    /// </summary>
    public static List<OutageSteps> Of(Run run)
    {
        var parts = new List<OutageSteps>();
        foreach (var (number, phase) in run.Phases.Index())
        {
            foreach (var outage in phase.Scenario.Feeder.Outages)
            {
                var steps = StepsOf(outage, run.Timeline);
                parts.Add(new(Math.Max(steps.From, phase.FromStep), Math.Min(steps.To, run.EndOf(number))));
            }
        }

        var joined = new List<OutageSteps>();
        foreach (var part in parts.Where(part => part.From < part.To).OrderBy(part => part.From))
        {
            if (joined.Count > 0 && joined[^1].To >= part.From)
            {
                joined[^1] = joined[^1] with { To = Math.Max(joined[^1].To, part.To) };
            }
            else
            {
                joined.Add(part);
            }
        }

        return joined;
    }

    /// <summary>For each step of a day; null on a day without any.</summary>
    public static bool[]? In(Run run, DayFrame day)
    {
        bool[]? isOut = null;
        foreach (var outage in run.Outages)
        {
            var end = Math.Min(outage.To - day.FirstStep, day.Steps);
            for (var step = Math.Max(outage.From - day.FirstStep, 0); step < end; step++)
            {
                isOut ??= new bool[day.Steps];
                isOut[step] = true;
            }
        }

        return isOut;
    }

    public static IEnumerable<string> Warnings(FeederSettings feeder, Timeline timeline)
    {
        foreach (var outage in feeder.Outages)
        {
            var steps = StepsOf(outage, timeline);
            var named = $"The outage from {outage.Start} to {outage.End}";
            if (steps.From >= steps.To)
            {
                yield return $"{named} lies outside the period, and is in no figure.";
            }
            else if (
                timeline.StartOf(steps.From) < TimeOf(outage.Start, timeline)
                || timeline.StartOf(steps.To) > TimeOf(outage.End, timeline)
            )
            {
                yield return $"{named} takes the whole of each {timeline.StepMinutes}-minute step that it touches.";
            }
        }
    }

    private static Instant TimeOf(string text, Timeline timeline) =>
        Clocks.Parse(text, timeline.Zone, "feeder.outages");

    private static OutageSteps StepsOf(FeederOutage outage, Timeline timeline)
    {
        var first = timeline.StepAt(TimeOf(outage.Start, timeline));
        var last = timeline.StepAt(TimeOf(outage.End, timeline) - Duration.FromSeconds(1));
        return new((int)Math.Clamp(first, 0, timeline.Steps), (int)Math.Clamp(last + 1, 0, timeline.Steps));
    }
}

/// <summary>The steps <c>[From, To)</c> of a run.</summary>
internal sealed record OutageSteps(int From, int To);
