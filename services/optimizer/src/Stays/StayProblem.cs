using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The rest of a stay, as every solver sees it. It is filled again for each plan so that planning allocates nothing:
/// <see cref="Open"/>, then each step's load, PV, prices and holding hours, then <see cref="Close"/>.
/// </summary>
internal sealed class StayProblem
{
    /// <summary>A smaller move is rounding.</summary>
    public const double DustKwh = 1e-10;

    private static readonly Knot[] Flat = [new(0, 0, 0), new(double.PositiveInfinity, 0, 0)];

    private Knot[] _endCurve = [];
    private StayStep[] _steps = [];
    private double[] _scratch = [];

    public HomeTerms Terms { get; private set; } = null!;

    public int Count { get; private set; }

    public Span<StayStep> Steps => _steps.AsSpan(0, Count);

    public double StartKwh { get; private set; }

    /// <summary>No step that charges ends above it.</summary>
    public double CeilingKwh { get; private set; }

    public bool StartsAboveCeiling => StartKwh > CeilingKwh;

    /// <summary>Null without a capacity charge to plan against.</summary>
    public PeakCharge? Peaks { get; private set; }

    /// <summary>
    /// What the kWh in the battery after the last step cost later, as the plan weighs it. It is convex, and shaped like
    /// <see cref="HomeTerms.Hold"/>. <see cref="Open"/> makes it flat.
    /// </summary>
    public Knot[] Leaving { get; set; } = Flat;

    /// <summary><see cref="Leaving"/> over the levels that the last step can end at: where a backward pass starts.</summary>
    public ReadOnlySpan<Knot> EndCurve()
    {
        ref readonly var last = ref Steps[^1];
        ReadOnlySpan<Knot> levels = [new(last.LowestKwh, 0, 0), new(last.HighestKwh, 0, 0)];
        var curve = Buffers.Reserve(ref _endCurve, Leaving.Length + levels.Length);
        return curve[..Curves.AddHold(levels, last.LowestKwh, last.HighestKwh, Leaving, 1, curve)];
    }

    /// <summary>Room for whoever fills the problem in.</summary>
    public Span<double> Scratch(int length) => Buffers.Reserve(ref _scratch, length);

    public Span<StayStep> Open(HomeTerms terms, double soe, int steps, PeakCharge? peaks = null)
    {
        (Terms, Count, StartKwh, Peaks) = (terms, steps, soe * terms.CapacityKwh, peaks);
        Leaving = Flat;
        var ceilingKwh = terms.Setup.Ev.MaxSoe * terms.CapacityKwh;
        CeilingKwh = StartKwh > ceilingKwh && StartKwh < ceilingKwh + DustKwh ? StartKwh : ceilingKwh;
        return Buffers.Reserve(ref _steps, steps);
    }

    /// <summary>Becomes another problem, so that its limits can be tried out.</summary>
    public Span<StayStep> CopyOf(StayProblem other)
    {
        (Terms, Count, StartKwh, CeilingKwh, Peaks) = (
            other.Terms,
            other.Count,
            other.StartKwh,
            other.CeilingKwh,
            other.Peaks
        );
        Leaving = other.Leaving;
        other.Steps.CopyTo(Buffers.Reserve(ref _steps, Count));
        return Steps;
    }

    /// <summary>Works out each step's limits and floor. The last step's floor is the pickup target.</summary>
    public void Close(int reserveFromStep)
    {
        var (terms, ev, grid) = (Terms, Terms.Setup.Ev, Terms.Setup.Grid);
        var steps = Steps;
        var (leastKwh, reserveKwh) = (
            ev.MinSoe * terms.CapacityKwh,
            Math.Max(ev.MinSoe, ev.ReserveSoe) * terms.CapacityKwh
        );
        for (var t = 0; t < steps.Length; t++)
        {
            ref var step = ref steps[t];
            step.ImportLimitKwh = Physics.ImportLimitKwh(grid, step.LoadKwh, step.PvKwh, terms.StepHours);
            step.MaxDischargeKwh = terms.Discharges
                ? double.MinNative(terms.ChargerKwh, step.LoadKwh + terms.ExportLimitKwh)
                : 0;
            step.FloorKwh = t >= reserveFromStep ? reserveKwh : leastKwh;
        }

        steps[^1].FloorKwh = Math.Max(steps[^1].FloorKwh, ev.TargetSoe * terms.CapacityKwh);
        Reach();
    }

    /// <summary>To be called again after a change to import limits or floors. Returns the most by which a floor had to be lowered.</summary>
    public double Reach()
    {
        var (terms, topKwh) = (Terms, Math.Max(CeilingKwh, StartKwh));
        var (lowestKwh, highestKwh, loweredKwh, drain) = (StartKwh, StartKwh, 0.0, 1 / terms.Efficiency);
        foreach (ref var step in Steps)
        {
            step.MaxChargeKwh = double.MaxNative(
                0,
                double.MinNative(terms.ChargerKwh, step.ImportLimitKwh - (step.LoadKwh - step.PvKwh))
            );
            step.HighestKwh = highestKwh = double.MinNative(
                topKwh,
                highestKwh + (step.MaxChargeKwh * terms.Efficiency)
            );
            loweredKwh = double.MaxNative(loweredKwh, step.FloorKwh - highestKwh);
            step.FloorKwh = double.MinNative(step.FloorKwh, highestKwh);
            step.LowestKwh = lowestKwh = double.MaxNative(step.FloorKwh, lowestKwh - (step.MaxDischargeKwh * drain));
        }

        return loweredKwh;
    }

    /// <summary>A step's prices as the plan weighs them.</summary>
    public StepPrices Weighed(in StayStep step)
    {
        var (weight, adder) = (Terms.EnergyWeight, step.AdderEurPerKwh);
        return new(
            (weight * step.Prices.Buy) + adder,
            (weight * step.Prices.Sell) + adder,
            (weight * step.Prices.V2g) + adder
        );
    }

    /// <summary>The least that the battery may hold after the first step and still reach every floor.</summary>
    public double NeededKwh()
    {
        var steps = Steps;
        var neededKwh = steps[^1].FloorKwh;
        for (var t = steps.Length - 1; t > 0; t--)
        {
            neededKwh = double.MaxNative(steps[t - 1].FloorKwh, neededKwh - (steps[t].MaxChargeKwh * Terms.Efficiency));
        }

        return neededKwh;
    }

    /// <summary>Turns a solver's change of level into a move that holds every limit, free of rounding dust, and advances the level.</summary>
    /// <param name="importLimitKwh">How far PV may be curtailed in order to import.</param>
    public StepMove Settle(in StayStep step, ref double levelKwh, double batteryKwh, double importLimitKwh)
    {
        batteryKwh = Math.Min(Math.Max(batteryKwh, step.FloorKwh - levelKwh), Math.Max(0, CeilingKwh - levelKwh));
        var vehicleKwh = Math.Clamp(Terms.ToVehicle(batteryKwh), -step.MaxDischargeKwh, step.MaxChargeKwh);
        vehicleKwh = Math.Abs(vehicleKwh) < DustKwh ? 0 : vehicleKwh;
        levelKwh += Terms.ToBattery(vehicleKwh);
        return new(
            vehicleKwh,
            PvUse.CurtailedKwh(step, Weighed(step), vehicleKwh, importLimitKwh, Terms.ExportLimitKwh)
        );
    }

    /// <summary>What a whole plan minimises, apart from a capacity charge.</summary>
    public double WeighedEur(ReadOnlySpan<StepMove> moves)
    {
        var (energyEur, wearEur) = Cost(moves);
        var eur = (Terms.EnergyWeight * energyEur) + (Terms.WearWeight * wearEur);
        var levelKwh = StartKwh;
        for (var t = 0; t < Count; t++)
        {
            eur += _steps[t].AdderEurPerKwh * _steps[t].NetKwh(moves[t]);
            levelKwh += Terms.ToBattery(moves[t].VehicleKwh);
        }

        return eur + Leaving[Curves.SegmentAt(Leaving, levelKwh)].At(levelKwh);
    }

    /// <summary>What a whole plan costs, unweighed and without adders.</summary>
    public (double EnergyEur, double WearEur) Cost(ReadOnlySpan<StepMove> moves)
    {
        var (energyEur, wearEur, levelKwh) = (0.0, 0.0, StartKwh);
        for (var t = 0; t < Count; t++)
        {
            ref readonly var step = ref _steps[t];
            var batteryKwh = Terms.ToBattery(moves[t].VehicleKwh);
            levelKwh += batteryKwh;
            energyEur += step.Prices.CostEur(step.LoadKwh, step.PvKwh - moves[t].PvCurtailedKwh, moves[t].VehicleKwh);
            wearEur += (Terms.MoveEurPerKwh * Math.Abs(batteryKwh)) + (step.HoldHours * Terms.HoldEurPerHour(levelKwh));
        }

        return (energyEur, wearEur);
    }
}
