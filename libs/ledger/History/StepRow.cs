using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Ledger.History;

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
    double ShortfallKwh
)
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
            facts.ShortfallKwh
        );
    }
}
