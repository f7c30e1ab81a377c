using Google.OrTools.LinearSolver;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Solves a <see cref="JointProgram"/> whole, with GLOP, and referees the <see cref="Decomposition"/>. It does not
/// branch, so a later step may break the one-meter rule or recharge a car that started above its ceiling; the applied
/// step never does.
/// </summary>
internal static class JointLp
{
    /// <summary>Writes each car's plan.</summary>
    public static void Plan(JointProgram program)
    {
        // Beside the price of overload, rounding can pass GLOP's absolute tolerances. Such a plan is good enough, since
        // the applied step is checked apart from it.
        using var solver = Glop.NewSolver("change_status_to_imprecise:false");
        var models = program.Cars.ConvertAll(car => new StayModel(solver, car.Problem));
        var rows = new Constraint[program.Rows];
        for (var t = 0; t < program.Rows; t++)
        {
            var row = solver.MakeConstraint(0, 0);
            var whole = solver.MakeConstraint(1, 1);
            rows[t] = row;
            Variable Add(double netKwh, double eur)
            {
                var variable = solver.MakeNumVar(0, double.PositiveInfinity, "");
                row.SetCoefficient(variable, -netKwh);
                solver.Objective().SetCoefficient(variable, eur);
                return variable;
            }

            Add(1, program.OverloadEurPerKwh(t));
            Add(-1, program.OverloadEurPerKwh(t));
            foreach (var outlet in program.Outlets(t))
            {
                whole.SetCoefficient(Add(outlet.NetKwh, outlet.Eur), 1);
            }
        }

        foreach (var (model, car) in models.Zip(program.Cars))
        {
            for (var index = 0; index < rows.Length; index++)
            {
                var row = program.Row(index);
                for (var t = row.From - program.Now; t < Math.Min(car.Problem.Count, row.To - program.Now); t++)
                {
                    model.AddNetKwh(rows[index], t, row.WeightOf(car.Home));
                }
            }
        }

        using var stop = WorkCancellation.Token.Register(() => solver.InterruptSolve());
        var status = solver.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw new InvalidOperationException($"OR-Tools could not plan a feeder: {status}.");
        }

        foreach (var (model, car) in models.Zip(program.Cars))
        {
            for (var t = 0; t < car.Problem.Count; t++)
            {
                var step = model.Read(t);
                car.Plan[t] = new(step.VehicleKwh, car.Problem.Steps[t].PvKwh - step.PvUsedKwh);
            }
        }
    }
}
