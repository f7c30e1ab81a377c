using Google.OrTools.LinearSolver;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Plans a stay with GLOP, branching only on steps that break the one-meter rule or charge above the ceiling.
/// A real charger or a charge in steps goes to the <see cref="IntegerPlanner"/>.
/// Every plan gets a new solver, since a warm one changes the last bits.
/// </summary>
internal sealed class OrToolsPlanner
{
    // Once the programs solved hold so many steps in all, the best plan found is taken. It is a count, not a time, so
    // that the plan is the same on every run; and it is lower under a peak charge, whose programs take longer.
    private const int MaxStepsSolved = 400_000;
    private const int MaxStepsSolvedWithPeaks = 20_000;

    private readonly Solver _solver;
    private readonly StayProblem _problem;
    private readonly StayModel _model;
    private readonly double _gapEur;
    private MixedStep[]? _best;
    private double _bestEur = double.PositiveInfinity;
    private int _programsLeft;

    private OrToolsPlanner(Solver solver, StayProblem problem)
    {
        _solver = solver;
        _problem = problem;
        _model = new(solver, problem);
        _gapEur = Math.Max(1e-10, 1e-7 * problem.Terms.EnergyWeight);
        _programsLeft = (problem.Peaks is null ? MaxStepsSolved : MaxStepsSolvedWithPeaks) / problem.Count;
    }

    /// <summary>
    /// Tolerances are tight enough for the tie-breaks, and without presolve a changed bound is solved from the last
    /// basis.
    /// </summary>
    public static Solver NewSolver() =>
        Glop.NewSolver(
            "use_preprocessing:false use_dual_simplex:true primal_feasibility_tolerance:1e-10 "
                + "dual_feasibility_tolerance:1e-11"
        );

    /// <summary>Writes as many of the plan's first moves as <paramref name="moves"/> holds.</summary>
    public static void Plan(StayProblem problem, Span<StepMove> moves)
    {
        var best = Switches.AreNeeded(problem) ? IntegerPlanner.Plan(problem) : Branched(problem);
        var levelKwh = problem.StartKwh;
        for (var t = 0; t < moves.Length; t++)
        {
            // Under a capacity charge, PV is not curtailed in order to import more than the program did.
            var step = problem.Steps[t];
            var importKwh = problem.Peaks is null
                ? step.ImportLimitKwh
                : Math.Max(0, step.LoadKwh + best[t].VehicleKwh - best[t].PvUsedKwh);
            moves[t] = problem.Settle(step, ref levelKwh, best[t].BatteryKwh, Math.Min(importKwh, step.ImportLimitKwh));
        }
    }

    private static MixedStep[] Branched(StayProblem problem)
    {
        using var solver = NewSolver();
        var search = new OrToolsPlanner(solver, problem);
        search.Search();
        return search._best ?? throw new InvalidOperationException("OR-Tools found no plan for a stay that has one.");
    }

    // The first line that a step's corners lie on both sides of.
    private static int Straddled(int sides)
    {
        for (var line = 0; line < StepCorner.Lines; line++)
        {
            if (((sides >> (2 * line)) & 3) == 3)
            {
                return line;
            }
        }

        return -1;
    }

    private void Search()
    {
        if (_best is not null && _programsLeft <= 0)
        {
            _problem.IsCutShort = true;
            return;
        }

        WorkCancellation.ThrowIfRequested();

        _programsLeft--;
        var status = _solver.Solve();
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE))
        {
            throw new InvalidOperationException($"OR-Tools could not solve a stay: {status}.");
        }

        var eur = status == Solver.ResultStatus.OPTIMAL ? _solver.Objective().Value() : double.PositiveInfinity;
        if (eur >= _bestEur - _gapEur)
        {
            return;
        }

        var plan = Enumerable.Range(0, _problem.Count).Select(_model.Read).ToArray();
        if (!BranchOnCeiling(plan) && !BranchOnMeter(plan))
        {
            _best = plan;
            _bestEur = eur;
        }
    }

    private bool BranchOnCeiling(MixedStep[] plan)
    {
        var levelKwh = _problem.StartKwh;
        for (var t = 0; t < plan.Length && _problem.StartsAboveCeiling; t++)
        {
            levelKwh += plan[t].BatteryKwh;
            if ((plan[t].Sides & StepCorner.Charging) != 0 && levelKwh > _problem.CeilingKwh + 1e-8)
            {
                SearchWithout(t, StepCorner.Charging);
                _model.KeepToCeiling(t, kept: true);
                Search();
                _model.KeepToCeiling(t, kept: false);
                return true;
            }
        }

        return false;
    }

    private bool BranchOnMeter(MixedStep[] plan)
    {
        var worst = -1;
        var worstBreach = _gapEur / 10;
        for (var t = 0; t < plan.Length; t++)
        {
            var breach = Math.Max(plan[t].HiddenEur, plan[t].BurntKwh);
            if (breach > worstBreach && Straddled(plan[t].Sides) >= 0)
            {
                worst = t;
                worstBreach = breach;
            }
        }

        if (worst < 0)
        {
            return false;
        }

        // The side on which the mix lies is searched first.
        var mix = plan[worst];
        var loadKwh = _problem.Steps[worst].LoadKwh;
        var line = Straddled(plan[worst].Sides);
        ReadOnlySpan<double> aboveKwh =
        [
            mix.BatteryKwh,
            loadKwh + mix.VehicleKwh - mix.PvUsedKwh,
            mix.PvUsedKwh - loadKwh,
        ];
        var far = aboveKwh[line] >= 0 ? 1 : 2;
        SearchWithout(worst, far << (2 * line));
        SearchWithout(worst, (3 - far) << (2 * line));
        return true;
    }

    private void SearchWithout(int step, int side)
    {
        _model.Ban(step, side, banned: true);
        Search();
        _model.Ban(step, side, banned: false);
    }
}
