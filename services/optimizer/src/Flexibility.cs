using Twin.Contracts;

namespace Twin.Optimizer;

internal static class Flexibility
{
    /// <summary>
    /// Adds how much more a car could have drawn than it does, within charger, fuse and ceiling; and how much less,
    /// down to discharging where its strategy allows, while it can still reach every floor. Counts its plan if a work
    /// limit cut it short.
    /// </summary>
    public static void Add(this FeederFlexibility feeder, int step, StayProblem problem, StepMove move)
    {
        ref readonly var now = ref problem.Steps[0];
        var terms = problem.Terms;

        // Discharge that only displaces the home's own PV does nothing for the feeder.
        var outletKwh = Math.Min(move.VehicleKwh, move.VehicleKwh - now.NetKwh(move) - terms.ExportLimitKwh);
        var neededKwh = terms.ToVehicle(problem.NeededKwh() - problem.StartKwh);
        var leastKwh = problem.AllowedAtLeast(Math.Max(Math.Max(-now.MaxDischargeKwh, outletKwh), neededKwh));
        feeder.UpKw[step] += Kw(problem.MostKwh - move.VehicleKwh, terms);
        feeder.DownKw[step] += Kw(move.VehicleKwh - leastKwh, terms);
        if (problem.IsCutShort)
        {
            feeder.PlansCutShort ??= new double[feeder.UpKw.Length];
            feeder.PlansCutShort[step]++;
        }
    }

    private static double Kw(double kwh, HomeTerms terms) => kwh < StayProblem.DustKwh ? 0 : kwh / terms.StepHours;
}
