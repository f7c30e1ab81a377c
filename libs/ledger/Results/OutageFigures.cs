using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.Results;

/// <summary>An outage on one feeder. Its baseline is the same feeder without any outage or window.</summary>
/// <param name="UnservedKwh">What the houses lacked.</param>
/// <param name="IslandKwh">What their cars and roofs gave them meanwhile.</param>
/// <param name="ReboundKwh">
/// How much more than the baseline the feeder drew, in the 24 hours after it or until the next outage.
/// </param>
/// <param name="ReboundPeakKw">The most by which it passed the baseline in one of those steps.</param>
internal sealed record OutageFigures(
    string Start,
    string End,
    double UnservedKwh,
    double IslandKwh,
    double ReboundKwh,
    double ReboundPeakKw
)
{
    private const int ReboundHours = 24;

    public static OutageFigures[] Of(Run run, FeederSeries series) =>
        [.. run.Outages.Select(outage => Of(run, outage, series.Flexibility))];

    private static OutageFigures Of(Run run, OutageSteps outage, FeederFlexibility series)
    {
        var time = run.Timeline;
        var next = run.Outages.FirstOrDefault(other => other.From >= outage.To)?.From ?? time.Steps;
        var reboundEnd = Math.Min(next, outage.To + (ReboundHours * 60 / time.StepMinutes));
        var reboundKw = Array.ConvertAll(series.ReliefKw[outage.To..reboundEnd], kw => -kw);
        return new(
            Start: Clocks.Iso(time.StartOf(outage.From)),
            End: Clocks.Iso(time.StartOf(outage.To)),
            UnservedKwh: series.UnservedKwh[outage.From..outage.To].Sum(),
            IslandKwh: series.IslandKwh[outage.From..outage.To].Sum(),
            ReboundKwh: Math.Max(0, time.StepHours * reboundKw.Sum()),
            ReboundPeakKw: Math.Max(0, reboundKw.DefaultIfEmpty().Max())
        );
    }
}
