using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.Results;

/// <summary>
/// A demand-response call on one feeder, measured against its baseline: what the feeder would have drawn without any
/// window.
/// </summary>
/// <param name="BaselineKwh">The baseline's net import during the call.</param>
/// <param name="NetKwh">The net import during the call.</param>
/// <param name="RequestedKwh">The baseline's energy beyond the call's limits.</param>
/// <param name="DeliveredKwh">What was requested, less the energy that still lay beyond those limits.</param>
/// <param name="ReboundKwh">
/// How much more than the baseline flowed in the direction that the call limited, in the 24 hours after it or until the
/// next call.
/// </param>
/// <param name="ReboundPeakKw">The most by which that flow passed the baseline's in one step.</param>
internal sealed record CallFigures(
    string Start,
    string End,
    double BaselineKwh,
    double NetKwh,
    double RequestedKwh,
    double DeliveredKwh,
    double ReboundKwh,
    double ReboundPeakKw
)
{
    private const int ReboundHours = 24;

    public static CallFigures[] Of(Run run, FeederSeries series, FeederLimits limits)
    {
        var calls = CallsOf(run);
        return
        [
            .. calls.Select(call => Of(call, ReboundEndOf(call, calls, run.Timeline), run.Timeline, series, limits)),
        ];
    }

    private static CallFigures Of(Call call, int reboundEnd, Timeline time, FeederSeries series, FeederLimits limits)
    {
        var reliefKw = series.Flexibility.ReliefKw;
        double During(Func<int, double> kw) =>
            time.StepHours * Enumerable.Range(call.From, call.To - call.From).Sum(kw);
        double BaselineKw(int step) => series.NetKw[step] + reliefKw[step];

        var requestedKwh = During(step => FeederFigures.ExcessKw(limits, step, BaselineKw(step)));
        var stillBeyondKwh = During(step => FeederFigures.ExcessKw(limits, step, series.NetKw[step]));
        var limitsImport = call.Window.ImportLimitKw is not null || call.Window.ChargerLimitKw is not null;
        var heldBackExport =
            !limitsImport || (call.Window.ExportLimitKw is not null && During(step => reliefKw[step]) < 0);
        var reboundKw = Array.ConvertAll(reliefKw[call.To..reboundEnd], kw => heldBackExport ? kw : -kw);
        return new(
            Start: Clocks.Iso(time.StartOf(call.From)),
            End: Clocks.Iso(time.StartOf(call.To)),
            BaselineKwh: During(BaselineKw),
            NetKwh: During(step => series.NetKw[step]),
            RequestedKwh: requestedKwh,
            DeliveredKwh: requestedKwh - stillBeyondKwh,
            ReboundKwh: Math.Max(0, time.StepHours * reboundKw.Sum()),
            ReboundPeakKw: Math.Max(0, reboundKw.DefaultIfEmpty().Max())
        );
    }

    private static int ReboundEndOf(Call call, List<Call> calls, Timeline time)
    {
        var nextCall = calls.Find(other => other.From >= call.To)?.From ?? time.Steps;
        return Math.Min(nextCall, call.To + (ReboundHours * 60 / time.StepMinutes));
    }

    /// <summary>In order of time. In a fork, a window counts for the steps at which its settings hold.</summary>
    private static List<Call> CallsOf(Run run)
    {
        var parts = new List<Call>();
        foreach (var (number, phase) in run.Phases.Index())
        {
            foreach (var (index, window) in phase.Scenario.Feeder.Windows.Index())
            {
                var (from, to) = FeederLimitTable.StepsOf(window, index, run.Timeline);
                parts.Add(new(window, Math.Max(from, phase.FromStep), Math.Min(to, run.EndOf(number))));
            }
        }

        var calls = parts
            .Where(part => part.From < part.To)
            .GroupBy(part => part.Window)
            .Select(same => new Call(same.Key, same.Min(part => part.From), same.Max(part => part.To)));
        return [.. calls.OrderBy(call => call.From).ThenBy(call => call.To)];
    }

    /// <summary>A window over the steps <c>[From, To)</c>.</summary>
    private sealed record Call(FeederWindow Window, int From, int To);
}
