using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.Results;

/// <summary>A demand-response call on one feeder, measured against its baseline: what the feeder would have drawn without any window.</summary>
/// <param name="BaselineKwh">The baseline's net import during the call.</param>
/// <param name="NetKwh">The net import during the call.</param>
/// <param name="RequestedKwh">The baseline's energy beyond the call's limits.</param>
/// <param name="DeliveredKwh">What was requested, less the energy that still lay beyond those limits.</param>
/// <param name="ReboundKwh">How much more than the baseline flowed in the direction that the call limited, in the 24 hours after it or until the next call.</param>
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
        var (calls, time, reliefKw) = (CallsOf(run), run.Timeline, series.Flexibility.ReliefKw);
        return
        [
            .. calls.Select(call =>
            {
                double During(Func<int, double> kw) =>
                    time.StepHours * Enumerable.Range(call.From, call.To - call.From).Sum(kw);
                double BaselineKw(int step) => series.NetKw[step] + reliefKw[step];

                var requestedKwh = During(step => FeederFigures.ExcessKw(limits, step, BaselineKw(step)));
                var limitsImport = call.Window.ImportLimitKw is not null || call.Window.ChargerLimitKw is not null;
                var heldBackExport =
                    !limitsImport || (call.Window.ExportLimitKw is not null && During(step => reliefKw[step]) < 0);
                var reboundEnd = calls
                    .Select(next => next.From)
                    .Where(from => from >= call.To)
                    .Append(time.Steps)
                    .Append(call.To + (ReboundHours * 60 / time.StepMinutes))
                    .Min();
                var reboundKw = Array.ConvertAll(reliefKw[call.To..reboundEnd], kw => heldBackExport ? kw : -kw);
                return new CallFigures(
                    Clocks.Iso(time.StartOf(call.From)),
                    Clocks.Iso(time.StartOf(call.To)),
                    During(BaselineKw),
                    During(step => series.NetKw[step]),
                    requestedKwh,
                    requestedKwh - During(step => FeederFigures.ExcessKw(limits, step, series.NetKw[step])),
                    Math.Max(0, time.StepHours * reboundKw.Sum()),
                    Math.Max(0, reboundKw.DefaultIfEmpty().Max())
                );
            }),
        ];
    }

    // In a fork, a window counts for the steps at which its settings hold.
    private static List<(FeederWindow Window, int From, int To)> CallsOf(Run run) =>
        [
            .. run
                .Phases.SelectMany(
                    (phase, number) =>
                        phase.Scenario.Feeder.Windows.Select(
                            (window, index) =>
                            {
                                var (from, to) = FeederLimitTable.StepsOf(window, index, run.Timeline);
                                return (
                                    Window: window,
                                    From: Math.Max(from, phase.FromStep),
                                    To: Math.Min(to, run.EndOf(number))
                                );
                            }
                        )
                )
                .Where(part => part.From < part.To)
                .GroupBy(
                    part => part.Window,
                    (window, parts) =>
                        (Window: window, From: parts.Min(part => part.From), To: parts.Max(part => part.To))
                )
                .OrderBy(call => call.From)
                .ThenBy(call => call.To),
        ];
}
