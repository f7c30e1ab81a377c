using Google.OrTools.LinearSolver;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Plans a stay as an integer program. SCIP sets the switches, and GLOP works out the moves to its finer tolerance.
/// </summary>
internal static class IntegerPlanner
{
    /// <summary>A count, not a time, so that the plan is the same on every run.</summary>
    private const int MostNodes = 20_000;

    public static MixedStep[] Plan(StayProblem problem)
    {
        using var integer = Solver.CreateSolver("SCIP")
            ?? throw new InvalidOperationException("This build of OR-Tools has no SCIP.");
        var model = new StayModel(integer, problem);
        var switches = new Switches(integer, model, problem);
        problem.IsCutShort |= !Solve(integer);

        using var linear = OrToolsPlanner.NewSolver();
        var finer = new StayModel(linear, problem);
        new Switches(linear, finer, problem).HoldAs(switches);

        // Switches that reach a floor only within SCIP's tolerance leave GLOP no plan.
        var solved = linear.Solve() == Solver.ResultStatus.OPTIMAL ? finer : model;
        return [.. Enumerable.Range(0, problem.Count).Select(solved.Read)];
    }

    // False if the plan is not proved optimal.
    private static bool Solve(Solver solver)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-8);
        solver.SetSolverSpecificParametersAsString(
            FormattableString.Invariant($"limits/totalnodes = {MostNodes}\nlimits/absgap = 0.000001")
        );
        using var stop = WorkCancellation.Token.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        WorkCancellation.ThrowIfRequested();
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? status == Solver.ResultStatus.OPTIMAL
            : throw new InvalidOperationException($"OR-Tools could not solve a stay: {status}.");
    }
}
