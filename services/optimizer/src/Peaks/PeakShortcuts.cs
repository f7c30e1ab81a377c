namespace Twin.Optimizer;

/// <summary>Finds the optimal plan under a capacity charge with the exact planner, in the cases where that can be proved.</summary>
internal sealed class PeakShortcuts(ExactPlanner exact)
{
    private const double ProbeKw = 1e-6;
    private const double ToleranceKw = 1e-9;

    private readonly StayProblem _capped = new();
    private double[] _netKwh = [];
    private double[] _unavoidableKw = [];
    private double[] _plannedKw = [];
    private double[] _countedKw = [];
    private double[] _freeKw = [];
    private StepMove[] _plan = [];
    private StepMove[] _probe = [];

    /// <summary>False where the stay needs the general planner.</summary>
    public bool TryPlan(StayProblem problem, PeakCharge charge, Span<StepMove> moves)
    {
        var plan = Buffers.Reserve(ref _plan, problem.Count);
        FindFreeHeights(problem, charge);
        exact.Plan(problem, plan);
        if (
            !RaisesNoPeak(problem, charge, plan)
            && !(exact.WasConvex && problem.Terms.StepHours == 1 && PlanWithinFreeHeights(problem, charge, plan))
        )
        {
            return false;
        }

        plan[..moves.Length].CopyTo(moves);
        return true;
    }

    // A day may rise for free to the peak it cannot avoid, or to the lowest peak that counts.
    private void FindFreeHeights(StayProblem problem, PeakCharge charge)
    {
        var steps = problem.Steps;
        var leastKwh = Buffers.Reserve(ref _netKwh, steps.Length);
        for (var t = 0; t < steps.Length; t++)
        {
            leastKwh[t] = steps[t].LoadKwh - steps[t].PvKwh - steps[t].MaxDischargeKwh;
        }

        var unavoidableKw = charge.DayPeaks(problem, leastKwh, ref _unavoidableKw);
        var freeKw = Buffers.Reserve(ref _freeKw, unavoidableKw.Length);
        for (var t = 0; t < steps.Length; t++)
        {
            if (charge.StartsDay(t))
            {
                freeKw[charge.Day(t)] = Math.Max(
                    unavoidableKw[charge.Day(t)],
                    charge.CountedPeaks(charge.Month(t), steps.Length, unavoidableKw, ref _countedKw)[^1]
                );
            }
        }
    }

    private bool RaisesNoPeak(StayProblem problem, PeakCharge charge, ReadOnlySpan<StepMove> plan)
    {
        var netKwh = Buffers.Reserve(ref _netKwh, plan.Length);
        for (var t = 0; t < plan.Length; t++)
        {
            netKwh[t] = problem.Steps[t].NetKwh(plan[t]);
        }

        var plannedKw = charge.DayPeaks(problem, netKwh, ref _plannedKw);
        for (var day = 0; day < plannedKw.Length; day++)
        {
            if (plannedKw[day] > _freeKw[day] + ToleranceKw)
            {
                return false;
            }
        }

        return true;
    }

    // With hourly steps a peak is an import limit, and a convex stay's cost is convex in its limits. So if lifting them all
    // a little saves less than lifting one would be charged, no higher peak pays.
    private bool PlanWithinFreeHeights(StayProblem problem, PeakCharge charge, Span<StepMove> plan)
    {
        var probe = Buffers.Reserve(ref _probe, plan.Length);
        var eurPerKw = Math.Min(charge.EurPerKw(0), charge.EurPerKw(charge.Month(plan.Length - 1)));
        return charge.Month(plan.Length - 1) <= 1
            && PlanCapped(problem, charge, 0, plan)
            && PlanCapped(problem, charge, ProbeKw, probe)
            && problem.WeighedEur(plan) - problem.WeighedEur(probe) <= eurPerKw * ProbeKw;
    }

    private bool PlanCapped(StayProblem problem, PeakCharge charge, double aboveFreeKw, Span<StepMove> plan)
    {
        var steps = _capped.CopyOf(problem);
        for (var t = 0; t < steps.Length; t++)
        {
            if (charge.Weight(t) > 0)
            {
                steps[t].ImportLimitKwh = Math.Min(
                    steps[t].ImportLimitKwh,
                    (_freeKw[charge.Day(t)] + aboveFreeKw) / charge.Weight(t)
                );
            }

            if (steps[t].ImportLimitKwh < steps[t].LoadKwh - steps[t].PvKwh - Curves.SliverKwh)
            {
                return false;
            }
        }

        if (_capped.Reach() > StayProblem.DustKwh)
        {
            return false;
        }

        exact.Plan(_capped, plan);
        return true;
    }
}
