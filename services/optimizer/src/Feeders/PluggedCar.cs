using System.Runtime.InteropServices;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>A car whose stay is being planned: the plan that it would follow alone, and its plan on the feeder.</summary>
/// <param name="home">Its home's place on the feeder.</param>
internal sealed class PluggedCar(int home)
{
    private StepMove[] _alone = [];
    private StepMove[] _plan = [];

    public int Home => home;

    public StayProblem Problem { get; } = new();

    public Span<StepMove> Alone => _alone.AsSpan(0, Problem.Count);

    public Span<StepMove> Plan => _plan.AsSpan(0, Problem.Count);

    public bool IsUncontrolled => Problem.Terms.Setup.Strategy == Strategy.Uncontrolled;

    /// <summary>The most that the car can take in this step.</summary>
    public double MostKwh { get; private set; }

    /// <summary>The most that the car can give in this step and still reach its floors by itself; not above zero.</summary>
    public double LeastKwh { get; private set; }

    /// <summary>To be called once <see cref="Problem"/> is posed.</summary>
    public void PlanAlone(PlanningSolver solver)
    {
        var terms = Problem.Terms;
        var now = Problem.Steps[0];
        Planner.OfThread.Plan(Problem, solver, Buffers.Reserve(ref _alone, Problem.Count));
        Alone.CopyTo(Buffers.Reserve(ref _plan, Problem.Count));
        MostKwh = Math.Min(now.MaxChargeKwh, terms.ToVehicle(Math.Max(0, Problem.CeilingKwh - Problem.StartKwh)));
        LeastKwh = Math.Clamp(terms.ToVehicle(Problem.NeededKwh() - Problem.StartKwh), -now.MaxDischargeKwh, 0);
    }

    public double LevelAfterKwh(double vehicleKwh) => Problem.StartKwh + Problem.Terms.ToBattery(vehicleKwh);

    /// <summary>By how much a move puts the pickup target out of reach, even if the car then charges flat out.</summary>
    public double DeniedKwh(double vehicleKwh)
    {
        var kwh = Problem.Steps[^1].FloorKwh - LevelAfterKwh(vehicleKwh);
        foreach (ref readonly var step in Problem.Steps[1..])
        {
            kwh -= step.MaxChargeKwh * Problem.Terms.Efficiency;
        }

        return kwh > Physics.ShortfallToleranceKwh ? kwh : 0;
    }

    /// <summary>Whether nothing in their stays tells two cars apart.</summary>
    public bool IsLike(PluggedCar other) =>
        Problem.StartKwh == other.Problem.StartKwh
        && Problem.Terms.CapacityKwh == other.Problem.Terms.CapacityKwh
        && Problem.Terms.Setup == other.Problem.Terms.Setup
        && Alone.SequenceEqual(other.Alone)
        && MemoryMarshal.AsBytes(Problem.Steps).SequenceEqual(MemoryMarshal.AsBytes(other.Problem.Steps));
}
