using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// One step of a <see cref="StayProblem"/>. Flows are on the house side; levels are in the battery, after the step.
/// </summary>
internal struct StayStep
{
    public double LoadKwh;
    public double PvKwh;
    public StepPrices Prices;

    /// <summary>
    /// Steers the plan: it is paid on the home's net import and earned on its net export, whatever the strategy.
    /// </summary>
    public double AdderEurPerKwh;

    /// <summary>The step's hours, times any fading of the holding cost.</summary>
    public double HoldHours;

    public double ImportLimitKwh;

    /// <summary>
    /// The import that the peaks' heights leave to this step. Unlike a limit, it may be passed at a price.
    /// </summary>
    public double CapKwh;

    /// <summary>0 where the step has no cap.</summary>
    public double OverCapEurPerKwh;

    /// <summary>What the charger may take, dimmed or not.</summary>
    public double ChargerKwh;

    /// <summary>
    /// Within charger and fuse; 0 where the least power does not fit, like <see cref="MaxDischargeKwh"/>.
    /// </summary>
    public double MaxChargeKwh;

    public double MaxDischargeKwh;

    /// <summary>Already lowered to what charging flat out reaches.</summary>
    public double FloorKwh;

    /// <summary>The least that the battery can hold by now, and no less than the floor.</summary>
    public double LowestKwh;

    /// <summary>What charging flat out reaches.</summary>
    public double HighestKwh;

    /// <summary>How much the home may import by curtailing PV.</summary>
    public readonly double CurtailToImportKwh =>
        OverCapEurPerKwh > 0 ? double.MinNative(CapKwh, ImportLimitKwh) : ImportLimitKwh;

    /// <summary>Import when positive, export when negative.</summary>
    public readonly double NetKwh(StepMove move) => LoadKwh + move.VehicleKwh - (PvKwh - move.PvCurtailedKwh);
}
