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

    // What a solver's tolerances may take from a move.
    private const double RoundingKwh = 1e-8;

    private static readonly Knot[] Flat = [new(0, 0, 0), new(double.PositiveInfinity, 0, 0)];

    private Knot[] _endCurve = [];
    private StayStep[] _steps = [];
    private double[] _scratch = [];
    private double[] _heightsKw = [];

    public HomeTerms Terms { get; private set; } = null!;

    public int Count { get; private set; }

    public Span<StayStep> Steps => _steps.AsSpan(0, Count);

    public double StartKwh { get; private set; }

    /// <summary>No step that charges ends above it.</summary>
    public double CeilingKwh { get; private set; }

    public bool StartsAboveCeiling => StartKwh > CeilingKwh;

    /// <summary>Null without a peak charge to plan against.</summary>
    public PeakCharges? Peaks { get; private set; }

    /// <summary>The heights that the planner chose for the peak charges, of which the steps hold the caps.</summary>
    public Span<double> HeightsKw => Buffers.Reserve(ref _heightsKw, Peaks!.All.Length * Peaks.Days(this));

    /// <summary>
    /// What the kWh in the battery after the last step cost later, as the plan weighs it. It is convex, and shaped like
    /// <see cref="HomeTerms.Hold"/>. <see cref="Open"/> makes it flat.
    /// </summary>
    public Knot[] Leaving { get; set; } = Flat;

    /// <summary>
    /// <see cref="Leaving"/> over the levels that the last step can end at: where a backward pass starts.
    /// </summary>
    public ReadOnlySpan<Knot> EndCurve()
    {
        ref readonly var last = ref Steps[^1];
        ReadOnlySpan<Knot> levels = [new(last.LowestKwh, 0, 0), new(last.HighestKwh, 0, 0)];
        var curve = Buffers.Reserve(ref _endCurve, Leaving.Length + levels.Length);
        return curve[..Curves.AddHold(levels, last.LowestKwh, last.HighestKwh, Leaving, 1, curve)];
    }

    /// <summary>Null where no reserve is paid, and after <see cref="Open"/>.</summary>
    public HomeReserve? Reserve { get; set; }

    /// <summary>
    /// Set by a solver that reached its work limit: its plan is valid, but may be further from the optimum.
    /// </summary>
    public bool IsCutShort { get; set; }

    /// <summary>Whether the stay is planned again at its next step, as in a run.</summary>
    public bool IsRolling => HourlyFromStep < int.MaxValue;

    /// <summary>
    /// In a rolling plan, a step that starts an hour, from which on a near-optimal solver may plan by the hour.
    /// </summary>
    public int HourlyFromStep { get; set; }

    /// <summary>The most that the car can take in the first step.</summary>
    public double MostKwh => Math.Min(Steps[0].MaxChargeKwh, Terms.ToVehicle(Math.Max(0, CeilingKwh - StartKwh)));

    /// <summary>Room for whoever fills the problem in.</summary>
    public Span<double> Scratch(int length) => Buffers.Reserve(ref _scratch, length);

    public Span<StayStep> Open(HomeTerms terms, double soe, int steps, PeakCharges? peaks = null)
    {
        Terms = terms;
        Count = steps;
        StartKwh = soe * terms.CapacityKwh;
        Peaks = peaks;
        Leaving = Flat;
        Reserve = null;
        IsCutShort = false;
        HourlyFromStep = int.MaxValue;
        var ceilingKwh = terms.Setup.Ev.MaxSoe * terms.CapacityKwh;
        CeilingKwh = StartKwh > ceilingKwh && StartKwh < ceilingKwh + DustKwh ? StartKwh : ceilingKwh;
        return Buffers.Reserve(ref _steps, steps);
    }

    /// <summary>Takes another problem's home, start and end, for steps that the caller fills in whole.</summary>
    public Span<StayStep> Like(StayProblem other, int steps)
    {
        Terms = other.Terms;
        Count = steps;
        StartKwh = other.StartKwh;
        CeilingKwh = other.CeilingKwh;
        Leaving = other.Leaving;
        return Buffers.Reserve(ref _steps, steps);
    }

    /// <summary>Works out each step's limits and floor. The last step's floor is the pickup target.</summary>
    /// <param name="chargerLimitKw">For each step, what the charger is dimmed to. Empty where it never is.</param>
    public void Close(int reserveFromStep, ReadOnlySpan<double> chargerLimitKw = default)
    {
        var terms = Terms;
        var ev = Terms.Setup.Ev;
        var grid = Terms.Setup.Grid;
        var steps = Steps;
        var leastKwh = ev.MinSoe * terms.CapacityKwh;
        var reserveKwh = Math.Max(ev.MinSoe, ev.ReserveSoe) * terms.CapacityKwh;
        for (var t = 0; t < steps.Length; t++)
        {
            ref var step = ref steps[t];
            step.ImportLimitKwh = Physics.ImportLimitKwh(grid, step.LoadKwh, step.PvKwh, terms.StepHours);
            step.CapKwh = 0;
            step.OverCapEurPerKwh = 0;
            step.ChargerKwh = chargerLimitKw.IsEmpty
                ? terms.ChargerKwh
                : double.MinNative(terms.ChargerKwh, chargerLimitKw[t] * terms.StepHours);
            var outletKwh = ev.FeedsGrid ? step.LoadKwh + terms.ExportLimitKwh : step.LoadKwh - step.PvKwh;
            var dischargeKwh = double.MinNative(terms.Charger.MostDischargeKwh, outletKwh);
            step.MaxDischargeKwh = terms.Discharges && dischargeKwh >= terms.LeastKwh ? dischargeKwh : 0;
            step.FloorKwh = t >= reserveFromStep ? reserveKwh : leastKwh;
        }

        steps[^1].FloorKwh = Math.Max(steps[^1].FloorKwh, ev.TargetSoe * terms.CapacityKwh);
        Reach();
    }

    /// <summary>
    /// To be called again after a change to import limits or floors. Returns the most by which a floor had to be
    /// lowered.
    /// </summary>
    public double Reach()
    {
        var terms = Terms;
        var topKwh = Math.Max(CeilingKwh, StartKwh);
        var lowestKwh = StartKwh;
        var highestKwh = StartKwh;
        var loweredKwh = 0.0;
        var drain = 1 / terms.Efficiency;
        foreach (ref var step in Steps)
        {
            var chargeKwh = double.MinNative(step.ChargerKwh, step.ImportLimitKwh - (step.LoadKwh - step.PvKwh));
            step.MaxChargeKwh = chargeKwh >= terms.LeastKwh ? chargeKwh : 0;
            step.HighestKwh = highestKwh = double.MinNative(topKwh, highestKwh + terms.ToBattery(step.MaxChargeKwh));
            loweredKwh = double.MaxNative(loweredKwh, step.FloorKwh - highestKwh);
            step.FloorKwh = double.MinNative(step.FloorKwh, highestKwh);
            var drawnKwh = step.MaxDischargeKwh > 0 ? step.MaxDischargeKwh + terms.Charger.OverheadKwh : 0;
            step.LowestKwh = lowestKwh = double.MaxNative(step.FloorKwh, lowestKwh - (drawnKwh * drain));
        }

        return loweredKwh;
    }

    /// <summary>A step's prices as the plan weighs them.</summary>
    public StepPrices Weighed(in StayStep step)
    {
        var weight = Terms.EnergyWeight;
        var adder = step.AdderEurPerKwh;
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
            neededKwh = double.MaxNative(steps[t - 1].FloorKwh, neededKwh - Terms.ToBattery(steps[t].MaxChargeKwh));
        }

        return neededKwh;
    }

    /// <summary>The same for every step.</summary>
    public void WriteNeededKwh(Span<double> neededKwh)
    {
        var steps = Steps;
        neededKwh[^1] = steps[^1].FloorKwh;
        for (var t = steps.Length - 1; t > 0; t--)
        {
            var gainKwh = Terms.ToBattery(steps[t].MaxChargeKwh);
            neededKwh[t - 1] = double.MaxNative(steps[t - 1].FloorKwh, neededKwh[t] - gainKwh);
        }
    }

    /// <summary>
    /// Rounds a first move up to one that the charger can make. Its limits are for the caller to hold.
    /// </summary>
    public double AllowedAtLeast(double vehicleKwh) => RoundedUp(Steps[0], StartKwh, vehicleKwh);

    /// <summary>
    /// Rounds a first move down. A small discharge becomes the least one, or none if the car cannot give that.
    /// </summary>
    public double AllowedAtMost(double vehicleKwh)
    {
        if (vehicleKwh >= 0)
        {
            var leastKwh = Math.Min(Terms.LeastKwh, MostKwh);
            return vehicleKwh >= leastKwh - DustKwh ? vehicleKwh : 0;
        }

        if (vehicleKwh <= DustKwh - Terms.LeastKwh)
        {
            return vehicleKwh;
        }

        var canGive = Steps[0].MaxDischargeKwh > 0 && StartKwh + Terms.ToBattery(-Terms.LeastKwh) >= NeededKwh();
        return canGive && vehicleKwh < -DustKwh ? -Terms.LeastKwh : 0;
    }

    /// <summary>
    /// A small discharge becomes none, and a small charge the least power, or what ends at the ceiling.
    /// </summary>
    public double RoundedUp(in StayStep step, double levelKwh, double vehicleKwh)
    {
        var leastKwh = Terms.LeastKwh;
        if (Math.Abs(vehicleKwh) >= leastKwh)
        {
            return vehicleKwh;
        }

        if (vehicleKwh < DustKwh || step.MaxChargeKwh == 0)
        {
            return vehicleKwh < RoundingKwh - leastKwh ? -leastKwh : 0;
        }

        return Math.Min(leastKwh, Terms.ToVehicle(Math.Max(0, CeilingKwh - levelKwh)));
    }

    /// <summary>
    /// Turns a solver's change of level into a move that holds every limit, free of rounding dust, and advances the
    /// level.
    /// </summary>
    /// <param name="importLimitKwh">How far PV may be curtailed in order to import.</param>
    public StepMove Settle(in StayStep step, ref double levelKwh, double batteryKwh, double importLimitKwh)
    {
        batteryKwh = Math.Min(Math.Max(batteryKwh, step.FloorKwh - levelKwh), Math.Max(0, CeilingKwh - levelKwh));
        var vehicleKwh = Math.Clamp(Terms.ToVehicle(batteryKwh), -step.MaxDischargeKwh, step.MaxChargeKwh);
        vehicleKwh = Math.Abs(vehicleKwh) < DustKwh ? 0 : RoundedUp(step, levelKwh, vehicleKwh);
        levelKwh += Terms.ToBattery(vehicleKwh);
        return new(
            vehicleKwh,
            PvUse.CurtailedKwh(step, Weighed(step), vehicleKwh, importLimitKwh, Terms.ExportLimitKwh)
        );
    }

    /// <summary>What a whole plan minimises, apart from peak charges.</summary>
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

    /// <summary>What a whole plan weighs for its peak charges.</summary>
    public double PeakEur(ReadOnlySpan<StepMove> moves)
    {
        if (Peaks is null)
        {
            return 0;
        }

        var room = Scratch(Count + HeightsKw.Length);
        for (var t = 0; t < Count; t++)
        {
            room[t] = _steps[t].NetKwh(moves[t]);
        }

        Peaks.Heights(this, room[..Count], room[Count..]);
        return Peaks.Eur(room[Count..]);
    }

    /// <summary>What a whole plan costs, unweighed and without adders.</summary>
    public (double EnergyEur, double WearEur) Cost(ReadOnlySpan<StepMove> moves)
    {
        var energyEur = 0.0;
        var wearEur = 0.0;
        var levelKwh = StartKwh;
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
