using Google.OrTools.LinearSolver;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>
/// The yardstick: the paper's linear program of seven flows, for stays of one length and one home. It knows no
/// one-meter rule and no grid limit, so on a non-convex stay it does less than the planner must.
/// </summary>
internal sealed class PlainProgram : IDisposable
{
    private readonly Solver _solver;
    private readonly Objective _objective;
    private readonly Step[] _steps;

    private PlainProgram(string solver, string parameters, StayProblem problem)
    {
        _solver = Solver.CreateSolver(solver)
            ?? throw new InvalidOperationException($"This build of OR-Tools has no {solver}.");
        _solver.SetSolverSpecificParametersAsString(parameters);
        _objective = _solver.Objective();
        _steps = new Step[problem.Count];
        var terms = problem.Terms;
        var eta = problem.Terms.Efficiency;
        for (var t = 0; t < _steps.Length; t++)
        {
            var flows = _solver.MakeNumVarArray(7, 0, double.PositiveInfinity);
            var g2v = flows[0];
            var g2h = flows[1];
            var v2g = flows[2];
            var v2h = flows[3];
            var pv2v = flows[4];
            var pv2h = flows[5];
            var pv2g = flows[6];
            var level = _solver.MakeNumVar(0, 0, "");
            var segments = Enumerable
                .Range(0, terms.Hold.Length - 1)
                .Select(k =>
                    _solver.MakeNumVar(0, Math.Min(terms.Hold[k + 1].Kwh, problem.CeilingKwh) - terms.Hold[k].Kwh, "")
                )
                .ToArray();
            Row(0, terms.ChargerKwh, (g2v, 1), (pv2v, 1));
            Row(0, terms.ChargerKwh, (v2g, 1), (v2h, 1));
            Row(terms.Hold[0].Kwh, terms.Hold[0].Kwh, [(level, 1), .. segments.Select(segment => (segment, -1.0))]);
            var balance = Row(0, 0, (level, 1), (g2v, -eta), (pv2v, -eta), (v2g, 1 / eta), (v2h, 1 / eta));
            if (t > 0)
            {
                balance.SetCoefficient(_steps[t - 1].Level, -1);
            }

            _objective.SetCoefficient(v2h, terms.MoveEurPerKwh / eta);
            _objective.SetCoefficient(pv2v, terms.MoveEurPerKwh * eta);
            _steps[t] = new(
                g2v,
                g2h,
                v2g,
                pv2g,
                level,
                segments,
                Row(0, 0, (g2h, 1), (v2h, 1), (pv2h, 1)),
                Row(0, 0, (pv2v, 1), (pv2h, 1), (pv2g, 1)),
                balance
            );
        }
    }

    public static PlainProgram Glop(StayProblem problem) =>
        new("GLOP", "use_preprocessing:false use_dual_simplex:true", problem);

    public static PlainProgram Highs(StayProblem problem) => new("HIGHS_LP", "output_flag=false", problem);

    /// <summary>Changes only bounds and costs, and returns the objective.</summary>
    public double Solve(StayProblem problem)
    {
        var terms = problem.Terms;
        var heldEur = 0.0;
        _steps[0].Balance.SetBounds(problem.StartKwh, problem.StartKwh);
        for (var t = 0; t < _steps.Length; t++)
        {
            var step = _steps[t];
            var given = problem.Steps[t];
            step.Load.SetBounds(given.LoadKwh, given.LoadKwh);
            step.Pv.SetBounds(0, given.PvKwh);
            step.Level.SetBounds(given.FloorKwh, problem.CeilingKwh);
            _objective.SetCoefficient(step.GridToVehicle, given.Prices.Buy + (terms.MoveEurPerKwh * terms.Efficiency));
            _objective.SetCoefficient(step.GridToHome, given.Prices.Buy);
            _objective.SetCoefficient(step.VehicleToGrid, (terms.MoveEurPerKwh / terms.Efficiency) - given.Prices.V2g);
            _objective.SetCoefficient(step.PvToGrid, -given.Prices.Sell);
            heldEur += given.HoldHours * terms.Hold[0].Eur;
            for (var k = 0; k < step.Segments.Length; k++)
            {
                _objective.SetCoefficient(step.Segments[k], given.HoldHours * terms.Hold[k].Slope);
            }
        }

        var status = _solver.Solve();
        return status == Solver.ResultStatus.OPTIMAL
            ? _objective.Value() + heldEur
            : throw new InvalidOperationException($"The yardstick could not solve a stay: {status}.");
    }

    public void Dispose() => _solver.Dispose();

    private Constraint Row(double least, double most, params ReadOnlySpan<(Variable Variable, double Factor)> terms)
    {
        var row = _solver.MakeConstraint(least, most);
        foreach (var (variable, factor) in terms)
        {
            row.SetCoefficient(variable, factor);
        }

        return row;
    }

    private sealed record Step(
        Variable GridToVehicle,
        Variable GridToHome,
        Variable VehicleToGrid,
        Variable PvToGrid,
        Variable Level,
        Variable[] Segments,
        Constraint Load,
        Constraint Pv,
        Constraint Balance
    );
}
