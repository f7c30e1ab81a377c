using System.Text.Json.Serialization;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Ledger.History;

/// <summary>
/// One home's step, as exported and replayed, with a column for each property in this order. The battery's values hold
/// at the step's end and count over its whole life.
/// </summary>
internal readonly record struct StepRow : IHasValues
{
    public int Home { get; init; }

    /// <summary>The step's start, in UTC.</summary>
    public DateTime Time { get; init; }

    public bool PluggedIn { get; init; }

    public double SpotEurPerKwh { get; init; }

    public double BuyEurPerKwh { get; init; }

    /// <summary>What the house wanted, also where an outage left some of it unserved.</summary>
    public double LoadKwh { get; init; }

    public double PvKwh { get; init; }

    public double GridToVehicleKwh { get; init; }

    public double GridToHomeKwh { get; init; }

    public double VehicleToGridKwh { get; init; }

    public double VehicleToHomeKwh { get; init; }

    public double PvToVehicleKwh { get; init; }

    public double PvToHomeKwh { get; init; }

    public double PvToGridKwh { get; init; }

    public double PvCurtailedKwh { get; init; }

    public double DrivenKm { get; init; }

    public double PublicChargeKwh { get; init; }

    public double Soe { get; init; }

    public double CapacityKwh { get; init; }

    public double CalendarLossPct { get; init; }

    public double CycleLossPct { get; init; }

    public double EquivalentFullCycles { get; init; }

    public double V2gEurPerKwh { get; init; }

    /// <summary>Missing from the target, in a stay's last step.</summary>
    public double ShortfallKwh { get; init; }

    [JsonIgnore]
    public RowValues Values { get; init; }

    [JsonInclude]
    [JsonExtensionData]
    private Dictionary<string, object?>? ValuesAsKeys => Values.ByName();

    /// <param name="step">Counted from the run's first.</param>
    public static StepRow Of(Run run, int home, int step, in StepFacts facts, RowValues values)
    {
        var flows = Flows.Of(facts);
        var paid = run.Tariffs.PaidBy(home);
        return new()
        {
            Home = home,
            Time = run.Timeline.StartOf(step).ToDateTimeUtc(),
            PluggedIn = facts.PluggedIn,
            SpotEurPerKwh = paid.SpotEurPerKwh[step],
            BuyEurPerKwh = paid.BuyEurPerKwh[step],
            LoadKwh = facts.LoadKwh + values.NumberOf(StepValues.UnservedKwh),
            PvKwh = facts.PvKwh,
            GridToVehicleKwh = flows.GridToVehicleKwh,
            GridToHomeKwh = flows.GridToHomeKwh,
            VehicleToGridKwh = flows.VehicleToGridKwh,
            VehicleToHomeKwh = flows.VehicleToHomeKwh,
            PvToVehicleKwh = flows.PvToVehicleKwh,
            PvToHomeKwh = flows.PvToHomeKwh,
            PvToGridKwh = flows.PvToGridKwh,
            PvCurtailedKwh = flows.PvCurtailedKwh,
            DrivenKm = facts.DrivenKm,
            PublicChargeKwh = facts.PublicChargeKwh,
            Soe = facts.Soe,
            CapacityKwh = facts.CapacityKwh,
            CalendarLossPct = 100 * facts.CalendarLoss,
            CycleLossPct = 100 * facts.CycleLoss,
            EquivalentFullCycles = facts.EquivalentFullCycles,
            V2gEurPerKwh = paid.V2gEurPerKwh[step],
            ShortfallKwh = facts.ShortfallKwh,
            Values = values,
        };
    }
}
