using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Reports;

/// <summary>
/// A feeder's net flow and limits. A run of over a year is cut into equal parts, which bounds a page's size.
/// </summary>
/// <param name="Parts">The dates of each.</param>
/// <param name="WorstStep">Of this part: the furthest beyond a limit, or else the largest flow.</param>
internal sealed record FeederLoad(
    int Feeder,
    int Feeders,
    int Part,
    string[] Parts,
    ChartClock Clock,
    double[] NetKw,
    Stretch[] ImportLimitKw,
    Stretch[] ExportLimitKw,
    int WorstStep
)
{
    private const int MostDays = 366;

    public static FeederLoad Of(Run run, int feeder, double[] netKw, int? chosenPart)
    {
        var timeline = run.Timeline;
        var limits = run.FeederLimits();
        var parts = (timeline.Days + MostDays - 1) / MostDays;
        int FirstDay(int part) => part * timeline.Days / parts;
        int FirstStep(int part) => timeline.FirstStepOf(FirstDay(part));
        double OverKw(int step) =>
            Math.Round(
                Math.Max(0, Math.Max(netKw[step] - limits.ImportKw[step], -netKw[step] - limits.ExportKw[step])),
                3
            );
        int Worst(int from, int to) =>
            Enumerable.Range(from, to - from).MaxBy(step => (OverKw(step), Math.Abs(netKw[step])));

        var worst = Worst(0, timeline.Steps);
        var shown = chosenPart ?? Enumerable.Range(0, parts).Last(part => FirstStep(part) <= worst);
        if (shown < 0 || shown >= parts)
        {
            throw new BadInputException($"This run has parts 0 to {parts - 1}, and no part {shown}.", Refusal.NotFound);
        }

        var first = FirstStep(shown);
        var end = FirstStep(shown + 1);
        return new(
            feeder,
            (run.Cohorts.Homes + run.Scenario.Feeder.Homes - 1) / run.Scenario.Feeder.Homes,
            shown,
            [
                .. Enumerable
                    .Range(0, parts)
                    .Select(part =>
                        Phrases.Dates(
                            timeline.LocalStartOf(FirstStep(part)).Date,
                            timeline.LocalStartOf(FirstStep(part + 1) - 1).Date
                        )
                    ),
            ],
            ChartClock.Of(timeline, FirstDay(shown), FirstDay(shown + 1)),
            Array.ConvertAll(netKw[first..end], kw => Math.Round(kw, 2)),
            Stretch.Of(end - first, step => limits.ImportKw[first + step]),
            Stretch.Of(end - first, step => limits.ExportKw[first + step]),
            (worst >= first && worst < end ? worst : Worst(first, end)) - first
        );
    }
}
