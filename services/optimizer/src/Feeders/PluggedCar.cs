using System.Runtime.InteropServices;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>A car whose stay is being planned: its own best plan, and its plan on the feeder.</summary>
/// <param name="home">Its home's place on the feeder.</param>
internal sealed class PluggedCar(int home)
{
    private const double HoursBetweenSearches = 1;

    private StepMove[] _own = [];
    private StepMove[] _plan = [];
    private int _plannedAt = int.MinValue;
    private int _plannedHeights;

    public int Home => home;

    public StayProblem Problem { get; } = new();

    /// <summary>
    /// The plan that it would follow alone, or at the last step's prices if it <see cref="IsSteered"/>.
    /// </summary>
    public Span<StepMove> Own => _own.AsSpan(0, Problem.Count);

    public Span<StepMove> Plan => _plan.AsSpan(0, Problem.Count);

    /// <summary>Whether a limit's price has shaped <see cref="Own"/>.</summary>
    public bool IsSteered { get; private set; }

    public Offers Offers { get; } = new();

    public bool IsUncontrolled => Problem.Terms.Setup.Strategy == Strategy.Uncontrolled;

    /// <summary>The most that the car can take in this step.</summary>
    public double MostKwh { get; private set; }

    /// <summary>
    /// The most that the car can give in this step and still reach its floors by itself; not above zero.
    /// </summary>
    public double LeastKwh { get; private set; }

    /// <summary>The least that it can take in this step without being idle.</summary>
    public double LeastChargeKwh { get; private set; }

    /// <summary>To be called once <see cref="Problem"/> is posed.</summary>
    /// <param name="now">The step, counted from the day's first.</param>
    public void PlanOwn(PlanningSolver solver, LimitPrices prices, int now)
    {
        Buffers.Reserve(ref _own, Problem.Count);
        Buffers.Reserve(ref _plan, Problem.Count);
        FindRange();
        IsSteered = !prices.IsEmpty && !IsUncontrolled;
        if (IsSteered)
        {
            Offers.CarryOver(Problem, now);
            Answer(prices, now, isQuick: KeepsHeights(now), Own);
            Offers.Add(Problem, Own);
            Offers[0].Moves.CopyTo(Plan);
        }
        else
        {
            Offers.Clear();
            Planner.OfThread.Plan(Problem, solver, Own);
            Own.CopyTo(Plan);
        }

        _plannedAt = now;
        _plannedHeights = Problem.Peaks is null ? 0 : Problem.HeightsKw.Length;
    }

    /// <summary>Writes its plan at these prices.</summary>
    /// <param name="isQuick">Whether one pass will do, in which its peaks keep the heights that they last had.</param>
    public void Answer(LimitPrices prices, int now, bool isQuick, Span<StepMove> moves)
    {
        prices.Steer(Problem.Steps, home, now);
        if (isQuick)
        {
            Planner.OfThread.Replan(Problem, moves);
        }
        else
        {
            Planner.OfThread.Plan(Problem, PlanningSolver.Auto, moves);
        }

        foreach (ref var step in Problem.Steps)
        {
            step.AdderEurPerKwh = 0;
        }
    }

    public double LevelAfterKwh(double vehicleKwh) => Problem.StartKwh + Problem.Terms.ToBattery(vehicleKwh);

    /// <summary>What the battery gains in a step at full power.</summary>
    public double MostGainKwh(in StayStep step) => Problem.Terms.ToBattery(step.MaxChargeKwh);

    /// <summary>
    /// By how much the pickup target is out of reach after a move; negative where there is time to spare.
    /// </summary>
    public double MissingKwh(double vehicleKwh)
    {
        var kwh = Problem.Steps[^1].FloorKwh - LevelAfterKwh(vehicleKwh);
        foreach (ref readonly var step in Problem.Steps[1..])
        {
            kwh -= MostGainKwh(step);
        }

        return kwh;
    }

    /// <summary>What it must take in this step if charging flat out after it is to reach the pickup target.</summary>
    public double PickupNeedKwh() => Problem.Terms.ToVehicle(Math.Max(0, MissingKwh(0)));

    /// <summary>
    /// By how much a move puts the pickup target out of reach, even if the car then charges flat out.
    /// </summary>
    public double DeniedKwh(double vehicleKwh)
    {
        var kwh = MissingKwh(vehicleKwh);
        return kwh > Physics.ShortfallToleranceKwh ? kwh : 0;
    }

    /// <summary>
    /// What it can take in each of a peak period's remaining steps without passing the peak that it plans for.
    /// </summary>
    public double UnderPeakKwh()
    {
        if (Problem.Peaks is not { } peaks)
        {
            return double.PositiveInfinity;
        }

        var steps = Problem.Steps;
        var count = 0;
        var sumKwh = 0.0;
        for (; count < steps.Length && (count == 0 || !peaks.All[0].StartsPeriod(count)); count++)
        {
            sumKwh += steps[count].CapKwh - (steps[count].LoadKwh - steps[count].PvKwh);
        }

        return sumKwh / count;
    }

    /// <summary>The nearest move towards idle that the charger can make.</summary>
    public double RoundedDownKwh(double vehicleKwh)
    {
        var leastKwh = vehicleKwh > 0 ? LeastChargeKwh : Problem.Terms.LeastKwh;
        return Math.Abs(vehicleKwh) < Math.Max(leastKwh - Curves.SliverKwh, StayProblem.DustKwh) ? 0 : vehicleKwh;
    }

    /// <summary>Whether nothing in their stays tells two cars apart.</summary>
    public bool IsLike(PluggedCar other) =>
        Problem.StartKwh == other.Problem.StartKwh
        && Problem.Terms.CapacityKwh == other.Problem.Terms.CapacityKwh
        && Problem.Terms.Setup == other.Problem.Terms.Setup
        && (IsSteered || Own.SequenceEqual(other.Own))
        && MemoryMarshal.AsBytes(Problem.Steps).SequenceEqual(MemoryMarshal.AsBytes(other.Problem.Steps));

    // The homes take turns to search for their peaks again.
    private bool KeepsHeights(int now) =>
        Problem.Peaks is not null
        && Problem.Reserve is null
        && _plannedAt == now - 1
        && _plannedHeights == Problem.HeightsKw.Length
        && (now + home) * Problem.Terms.StepHours % HoursBetweenSearches != 0;

    private void FindRange()
    {
        var terms = Problem.Terms;
        MostKwh = Problem.MostKwh;
        LeastChargeKwh = Math.Min(terms.LeastKwh, MostKwh);

        var givenKwh = Math.Clamp(
            terms.ToVehicle(Problem.NeededKwh() - Problem.StartKwh),
            -Problem.Steps[0].MaxDischargeKwh,
            0
        );
        LeastKwh = -givenKwh < terms.LeastKwh ? 0 : givenKwh;
    }
}
