using Google.OrTools.LinearSolver;

namespace Twin.Optimizer;

/// <summary>The linear solver of OR-Tools.</summary>
internal static class Glop
{
    public static Solver NewSolver(string parameters)
    {
        var solver = Solver.CreateSolver("GLOP")
            ?? throw new InvalidOperationException("This build of OR-Tools has no GLOP.");
        solver.SetSolverSpecificParametersAsString(parameters);
        return solver;
    }
}
