using Google.OrTools.LinearSolver;

namespace Twin.Optimizer;

/// <summary>
/// A capacity charge in a linear program. The sum of the <c>k</c> highest peaks is the least, over all heights, of
/// <c>k</c> times the height plus each peak's excess over it.
/// </summary>
internal static class PeakRows
{
    public static void Add(Solver solver, StayModel model, StayProblem problem, PeakCharge charge)
    {
        var (objective, steps) = (solver.Objective(), problem.Count);
        Variable Priced(double eurPerKw)
        {
            var kw = solver.MakeNumVar(0, double.PositiveInfinity, "");
            objective.SetCoefficient(kw, eurPerKw);
            return kw;
        }

        for (var t = 0; t < steps; )
        {
            var month = charge.Month(t);
            var eurPerKw = charge.EurPerKw(month);
            var height = Priced(charge.Counted(month) * eurPerKw);
            Constraint Above(Variable excess, double kw)
            {
                var row = solver.MakeConstraint(kw, double.PositiveInfinity);
                row.SetCoefficient(height, 1);
                row.SetCoefficient(excess, 1);
                return row;
            }

            foreach (var kw in charge.EarlierKw(month))
            {
                Above(Priced(eurPerKw), kw);
            }

            while (t < steps && charge.Month(t) == month)
            {
                var (day, excess) = (charge.Day(t), Priced(eurPerKw));
                var hour = Above(excess, t == 0 ? charge.TodayKw : 0);
                for (; t < steps && charge.Day(t) == day; t++)
                {
                    hour = charge.StartsHour(t)
                        ? Above(excess, t == 0 ? charge.Weight(0) * charge.ImportedThisHourKwh : 0)
                        : hour;
                    model.AddImportKwh(hour, t, -charge.Weight(t));
                }

                if (t == steps)
                {
                    hour.SetLb(hour.Lb() + (charge.Weight(t - 1) * charge.TrailingKwh(problem)));
                }
            }
        }
    }
}
