using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// What all of a home's plans share while its battery's capacity and wear prices hold: limits per step, and the
/// strategy's weights.
/// </summary>
internal sealed class HomeTerms
{
    /// <summary>
    /// A smaller change of the battery is rounding, and does not start a charger that has a least power.
    /// </summary>
    public const double NoMoveKwh = 1e-7;

    // Keeps the smallest charge apart from no move at all.
    private const double AboveOverheadKwh = 1e-5;

    // Small enough never to outweigh a real difference in the strategy's own term, and large enough to outweigh
    // rounding.
    private const double WearTieBreak = 1e-5;
    private const double EnergyTieBreak = 1e-6;

    private readonly double? _fadesFromAgeHours;

    public HomeTerms(HomeSetup setup, double capacityKwh, WearPrices wear, double stepHours)
    {
        Setup = setup;
        CapacityKwh = capacityKwh;
        StepHours = stepHours;
        Charger = new(setup.Ev, stepHours);
        Efficiency = setup.Ev.ChargerEfficiency;
        ChargerKwh = setup.Ev.ChargerKw * stepHours;
        ExportLimitKwh = Physics.ExportLimitKwh(setup.Grid, stepHours);
        LeastTopUpKwh = Charger.IsIdeal ? 0 : Charger.OverheadKwh + AboveOverheadKwh;
        LeastKwh = Math.Max(Charger.LeastKwh, LeastTopUpKwh);
        Discharges = setup.Strategy is Strategy.AgingAware or Strategy.MinEnergyCost && Charger.MostDischargeKwh > 0;
        EnergyWeight = setup.Strategy == Strategy.MinDegradation ? EnergyTieBreak : 1;
        WearWeight = setup.Strategy == Strategy.MinEnergyCost ? WearTieBreak : 1;
        MoveEurPerKwh = wear.MoveEurPerKwh;
        Hold = HoldCurve(wear, capacityKwh);
        _fadesFromAgeHours = wear.FadesFromAgeHours;
    }

    public HomeSetup Setup { get; }

    public double CapacityKwh { get; }

    public double StepHours { get; }

    public Charger Charger { get; }

    public double Efficiency { get; }

    public double ChargerKwh { get; }

    /// <summary>The least that a plan lets flow either way; 0 for an ideal charger.</summary>
    public double LeastKwh { get; }

    /// <summary>The same for a step that ends at the ceiling.</summary>
    public double LeastTopUpKwh { get; }

    public double ExportLimitKwh { get; }

    public bool Discharges { get; }

    /// <summary>Of energy cost and capacity charge, in what a plan minimises.</summary>
    public double EnergyWeight { get; }

    public double WearWeight { get; }

    public double MoveEurPerKwh { get; }

    /// <summary>
    /// Euros an hour, over kWh in the battery. The first segment goes on downwards, and the last ends at infinity.
    /// </summary>
    public Knot[] Hold { get; }

    /// <param name="step">Counted from the wear prices' start.</param>
    public double HoldHours(int step) =>
        _fadesFromAgeHours is { } age ? StepHours / (2 * Math.Sqrt(age + ((step + 1) * StepHours))) : StepHours;

    public double HoldEurPerHour(double levelKwh) => Hold[Curves.SegmentAt(Hold, levelKwh)].At(levelKwh);

    /// <summary>From the charger's house side to the battery's.</summary>
    public double ToBattery(double vehicleKwh) => Charger.ToBattery(vehicleKwh);

    public double ToVehicle(double batteryKwh) =>
        LeastKwh > 0 && batteryKwh is > 0 and <= NoMoveKwh ? 0 : Charger.ToVehicle(batteryKwh);

    private static Knot[] HoldCurve(WearPrices wear, double capacityKwh)
    {
        var soe = wear.SoeKnots;
        var eur = wear.HoldEurPerHour;
        var curve = new Knot[Math.Max(soe.Length, 2)];
        curve[0] = new(0, eur.Length > 0 ? eur[0] : 0, 0);
        for (var i = 0; i + 1 < soe.Length; i++)
        {
            curve[i] = new(soe[i] * capacityKwh, eur[i], (eur[i + 1] - eur[i]) / ((soe[i + 1] - soe[i]) * capacityKwh));
        }

        curve[^1] = new(double.PositiveInfinity, 0, 0);
        return curve;
    }
}
