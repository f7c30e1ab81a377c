using Twin.Contracts;
using Twin.Coordinator.Accounts;
using Twin.Coordinator.Definitions;
using Twin.Kernel;

namespace Twin.Coordinator.History;

/// <summary>One home's step, as exported and replayed. The battery's values hold at the step's end and count over its whole life.</summary>
/// <param name="Time">The step's start, in UTC.</param>
/// <param name="ShortfallKwh">Missing from the target, in a stay's last step.</param>
internal readonly record struct StepRow(
    int Home,
    DateTime Time,
    bool PluggedIn,
    double SpotEurPerKwh,
    double BuyEurPerKwh,
    double LoadKwh,
    double PvKwh,
    double GridToVehicleKwh,
    double GridToHomeKwh,
    double VehicleToGridKwh,
    double VehicleToHomeKwh,
    double PvToVehicleKwh,
    double PvToHomeKwh,
    double PvToGridKwh,
    double PvCurtailedKwh,
    double DrivenKm,
    double PublicChargeKwh,
    double Soe,
    double CapacityKwh,
    double CalendarLossPct,
    double CycleLossPct,
    double EquivalentFullCycles,
    double V2gEurPerKwh,
    double ShortfallKwh)
{
    /// <param name="step">Counted from the run's first.</param>
    public static StepRow Of(Run run, int home, int step, in StepFacts facts)
    {
        var (flows, paid) = (Flows.Of(facts), run.Inputs.Paid);
        return new(
            home,
            run.Timeline.StartOf(step).ToDateTimeUtc(),
            facts.PluggedIn,
            paid.SpotEurPerKwh[step],
            paid.BuyEurPerKwh[step],
            facts.LoadKwh,
            facts.PvKwh,
            flows.GridToVehicleKwh,
            flows.GridToHomeKwh,
            flows.VehicleToGridKwh,
            flows.VehicleToHomeKwh,
            flows.PvToVehicleKwh,
            flows.PvToHomeKwh,
            flows.PvToGridKwh,
            flows.PvCurtailedKwh,
            facts.DrivenKm,
            facts.PublicChargeKwh,
            facts.Soe,
            facts.CapacityKwh,
            100 * facts.CalendarLoss,
            100 * facts.CycleLoss,
            facts.EquivalentFullCycles,
            paid.V2gEurPerKwh[step],
            facts.ShortfallKwh);
    }
}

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
    double LimitShortfallKwh)
{
    /// <param name="step">Counted from the run's first.</param>
    public static FeederRow Of(Run run, int feeder, int step, FeederSeries series, FeederLimits limits)
    {
        static double? Limit(double kw) => double.IsFinite(kw) ? kw : null;

        var (netKw, planned) = (series.NetKw[step], series.Flexibility);
        return new(
            feeder,
            run.Timeline.StartOf(step).ToDateTimeUtc(),
            netKw,
            Limit(limits.ImportKw[step]),
            Limit(limits.ExportKw[step]),
            planned.UpKw[step],
            planned.DownKw[step],
            netKw + planned.ReliefKw[step],
            planned.DeniedKwh[step]);
    }
}
