using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;

namespace Twin.Ledger.History;

/// <summary>One feeder's step. Import is positive, and a null limit is none.</summary>
/// <param name="UpKw">How much more the cars could have drawn.</param>
/// <param name="DownKw">How much less they could have drawn without missing a pickup.</param>
/// <param name="BaselineKw">What the net flow would have been without any window.</param>
/// <param name="LimitShortfallKwh">By how much the limits put pickup targets out of reach in this step.</param>
internal readonly record struct FeederRow(
    int Feeder,
    DateTime Time,
    double NetKw,
    double? ImportLimitKw,
    double? ExportLimitKw,
    double UpKw,
    double DownKw,
    double BaselineKw,
    double LimitShortfallKwh
)
{
    /// <param name="step">Counted from the run's first.</param>
    public static FeederRow Of(Run run, int feeder, int step, FeederSeries series, FeederLimits limits)
    {
        static double? Limit(double kw) => double.IsFinite(kw) ? kw : null;

        var netKw = series.NetKw[step];
        var planned = series.Flexibility;
        return new(
            feeder,
            run.Timeline.StartOf(step).ToDateTimeUtc(),
            netKw,
            Limit(limits.ImportKw[step]),
            Limit(limits.ExportKw[step]),
            planned.UpKw[step],
            planned.DownKw[step],
            netKw + planned.ReliefKw[step],
            planned.DeniedKwh[step]
        );
    }
}
