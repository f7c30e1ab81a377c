using System.Text.Json.Serialization;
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
) : IHasValues
{
    /// <summary>The network's, in a run that has one.</summary>
    [JsonIgnore]
    public RowValues Values { get; init; }

    [JsonInclude]
    [JsonExtensionData]
    private Dictionary<string, object?>? ValuesAsKeys => Values.ByName();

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
        )
        {
            Values = NetworkValues(planned, step),
        };
    }

    /// <summary>In the order of an export's columns.</summary>
    private static RowValues NetworkValues(FeederFlexibility series, int step)
    {
        if (series.NetworkFaults is null)
        {
            return default;
        }

        RowValue At(string name, double[]? numbers) => new(name, double.IsNaN(numbers![step]) ? null : numbers[step]);

        return new([
            At("minVolts", series.MinVolts),
            At("maxVolts", series.MaxVolts),
            At("cableAmps", series.CableAmps),
            At("cableLoadingPct", series.CableLoadingPct),
            At("hotSpotC", series.HotSpotC),
            At("lossesKw", series.LossesKw),
            At("transformerLoadingPct", series.TransformerLoadingPct),
        ]);
    }
}
