using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>
/// The linearised model of Popolizio et al.: calendar loss slows with the clock, and capacity stays as new.
/// </summary>
internal sealed class PaperCell : Cell
{
    private const double LossPerCycle = 7.69e-5;
    private const double Intercept = -6.491e-6;
    private const double FirstSlope = 7.613e-5;

    private static readonly double[] Knots = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    // At each knot but the first and the last.
    private static readonly double[] SlopeChanges =
    [
        1.362e-4,
        1.087e-4,
        -1.317e-4,
        -3.668e-5,
        3.324e-4,
        5.757e-4,
        -3.912e-4,
    ];

    private static readonly (double[] Soe, double[] Rate) Hull = ConvexHull.Below(
        Knots,
        [.. Knots.Select(CalendarRate)]
    );

    public override bool Fades => false;

    /// <summary>
    /// The paper's K, per √hour. Its first segment goes below zero under 8.5 % SoE, where we book nothing.
    /// </summary>
    public static double CalendarRate(double soe)
    {
        var rate = Intercept + (FirstSlope * soe);
        for (var i = 0; i < SlopeChanges.Length && soe > Knots[i + 1]; i++)
        {
            rate += SlopeChanges[i] * (soe - Knots[i + 1]);
        }

        return rate > 0 ? rate : 0;
    }

    public override Losses AfterReferenceUse(double years) =>
        new(
            CalendarRate(ReferenceUse.Soe) * Math.Sqrt(years * ReferenceUse.HoursPerYear),
            LossPerCycle * ReferenceUse.CyclesPerYear * years
        );

    public override Losses AfterStep(Losses before, in CellDay day, int step)
    {
        var ageHours = day.Opening.AgeHours + ((step + 1) * day.StepHours);
        return new(
            before.Calendar + (CalendarRate(day.Soe(step + 1)) * day.StepHours / (2 * Math.Sqrt(ageHours))),
            before.Cycle + (LossPerCycle * day.Cycles(step))
        );
    }

    public override WearPrices Prices(HomeSetup home, BatteryState battery)
    {
        var eurPerLoss = Physics.EurPerLoss(home.Battery, home.Ev.CapacityKwh);
        var hold = new double[Hull.Rate.Length];
        for (var knot = 0; knot < hold.Length; knot++)
        {
            hold[knot] = eurPerLoss * Hull.Rate[knot];
        }

        return new(Hull.Soe, hold, eurPerLoss * LossPerCycle / (2 * battery.CapacityKwh), battery.AgeHours);
    }
}
