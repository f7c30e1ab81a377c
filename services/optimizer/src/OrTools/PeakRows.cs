using Google.OrTools.LinearSolver;

namespace Twin.Optimizer;

/// <summary>
/// A peak charge in a linear program. The sum of the <c>k</c> highest peaks is the least, over all heights, of
/// <c>k</c> times the height plus each peak's excess over it.
/// </summary>
internal static class PeakRows
{
    /// <summary>Adds what is paid per kW, and returns each day's peak.</summary>
    public static Variable[] Add(Solver solver, StayModel model, StayProblem problem, PeakCharge charge)
    {
        var dayKw = new Variable[problem.Peaks!.Days(problem)];
        for (var day = 0; day < dayKw.Length; day++)
        {
            dayKw[day] = solver.MakeNumVar(day == 0 ? charge.TodayKw : 0, double.PositiveInfinity, "");
        }

        Constraint period = null!;
        for (var t = 0; t < problem.Count; t++)
        {
            if (charge.StartsPeriod(t))
            {
                var beforeKwh = t == 0 ? charge.ImportedThisPeriodKwh : 0;
                period = solver.MakeConstraint(charge.KwPerKwh(t) * beforeKwh, double.PositiveInfinity);
                period.SetCoefficient(dayKw[charge.Day(t)], 1);
            }

            model.AddImportKwh(period, t, -charge.KwPerKwh(t));
        }

        period.SetLb(period.Lb() + (charge.KwPerKwh(problem.Count - 1) * charge.TrailingKwh(problem)));
        for (var month = 0; month <= charge.MonthOf(dayKw.Length - 1); month++)
        {
            AddMonth(solver, charge, month, dayKw);
        }

        return dayKw;
    }

    private static void AddMonth(Solver solver, PeakCharge charge, int month, Variable[] dayKw)
    {
        var sumKw = solver.MakeNumVar(charge.Counted(month) * charge.LeastKw, double.PositiveInfinity, "");
        solver.Objective().SetCoefficient(sumKw, charge.EurPerKw(month));
        var heightKw = solver.MakeNumVar(0, double.PositiveInfinity, "");
        var sum = solver.MakeConstraint(0, double.PositiveInfinity);
        sum.SetCoefficient(sumKw, 1);
        sum.SetCoefficient(heightKw, -charge.Counted(month));

        Constraint Above(double kw)
        {
            var excessKw = solver.MakeNumVar(0, double.PositiveInfinity, "");
            sum.SetCoefficient(excessKw, -1);
            var row = solver.MakeConstraint(kw, double.PositiveInfinity);
            row.SetCoefficient(heightKw, 1);
            row.SetCoefficient(excessKw, 1);
            return row;
        }

        foreach (var kw in charge.EarlierKw(month))
        {
            Above(kw);
        }

        for (var day = 0; day < dayKw.Length; day++)
        {
            if (charge.MonthOf(day) == month)
            {
                Above(0).SetCoefficient(dayKw[day], -1);
            }
        }
    }
}
