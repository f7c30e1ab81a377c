namespace Twin.BatteryTwin;

/// <summary>
/// A cell of NREL's BLAST-Lite. Both rates are averaged over a day before they act, so both losses are booked by the
/// day.
/// </summary>
/// <param name="unitDays">The days in one unit of the calendar law's <c>x</c>.</param>
/// <param name="unitCycles">The equivalent full cycles in one unit of the cycle law's <c>x</c>.</param>
internal abstract class NrelCell(double calendarPower, double unitDays, double cyclePower, double unitCycles)
    : RealCell(new(calendarPower), new(cyclePower))
{
    // In SoE per hour. The fits treat anything slower as rest.
    private const double SlowestCurrent = 0.01;

    public sealed override double RestStress(double soe, double tempK) =>
        Calendar.Stress(CalendarRate(soe, tempK)) / unitDays;

    public sealed override double CycleStress(double depth, double capacityShare, double tempK) =>
        Cycle.Stress(CycleRate(depth, capacityShare * 2 * depth / 24, tempK)) * capacityShare * depth / unitCycles;

    // A day's stress is a power of its mean rate, so one hour acts through the tangent at an ordinary day's rate.
    public sealed override double[] HoldStress(ReadOnlySpan<double> soe, double tempK)
    {
        var ordinary = CalendarRate(ReferenceUse.Soe, tempK);
        var stressPerRate = Calendar.Stress(ordinary) / (Calendar.Power * ordinary * unitDays);
        var stress = new double[soe.Length];
        for (var i = 0; i < stress.Length; i++)
        {
            stress[i] = stressPerRate * CalendarRate(soe[i], tempK);
        }

        return stress;
    }

    public sealed override Losses AfterDay(Losses before, in CellDay day)
    {
        var cycles = 0.0;
        var moved = 0.0;
        for (var step = 0; step < day.Steps; step++)
        {
            cycles += day.Cycles(step);
            moved += day.Move(step) / day.StepHours < SlowestCurrent ? 0 : day.Move(step);
        }

        var depth = day.Depth();
        var cRate = day.CapacityShare * moved / day.Hours;
        var calendarRate = 0.0;
        var cycleRate = 0.0;
        for (var sample = 0; sample <= day.Steps; sample++)
        {
            calendarRate += day.Weight(sample) * CalendarRate(day.Soe(sample), day.TempK(sample));
            cycleRate += day.Weight(sample) * CycleRate(depth, cRate, day.TempK(sample));
        }

        return new(
            Calendar.Advance(before.Calendar, Calendar.Stress(calendarRate) * day.Hours / 24 / unitDays),
            Cycle.Advance(before.Cycle, Cycle.Stress(cycleRate) * cycles / unitCycles)
        );
    }

    protected abstract double CalendarRate(double soe, double tempK);

    protected abstract double CycleRate(double depth, double cRate, double tempK);
}

/// <summary>A 50 Ah NMC-graphite cell (doi:10.1016/j.est.2023.109042).</summary>
internal sealed class Nmc50AhCell() : NrelCell(0.708, 1e4, 0.467, 1e5)
{
    protected override double CalendarRate(double soe, double tempK) =>
        36.2 * Math.Exp(-4.4 * Math.Cbrt(Anode.PotentialV(soe) / Anode.ReferenceV) / Heat(tempK));

    protected override double CycleRate(double depth, double cRate, double tempK) =>
        0.844 * Math.Pow(depth * depth * Heat(tempK) * Math.Sqrt(cRate), 0.458);

    private static double Heat(double tempK)
    {
        var ratio = tempK / 308.15;
        return ratio * ratio * ratio;
    }
}

/// <summary>A 250 Ah LFP-graphite cell (doi:10.1016/j.est.2023.109042).</summary>
internal sealed class Lfp250AhCell() : NrelCell(0.526, 1, 0.828, 1)
{
    protected override double CalendarRate(double soe, double tempK) =>
        83700 * Math.Exp(-(5210 + (3560 * Anode.PotentialV(soe))) / tempK);

    protected override double CycleRate(double depth, double cRate, double tempK) =>
        (4.38e-8 + (1.55e-8 * depth) + (1.68e-7 * cRate)) * Math.Exp(2190 / tempK);
}

/// <summary>A 3 Ah NCA-graphite cell (doi:10.1149/2.0411609jes, doi:10.1149/1945-7111/abae37).</summary>
internal sealed class Nca3AhCell() : NrelCell(0.512, 1, 0.699, 1)
{
    protected override double CalendarRate(double soe, double tempK) => 75.4 * Math.Exp((-3340 + (353 * soe)) / tempK);

    protected override double CycleRate(double depth, double cRate, double tempK) =>
        2 * (1.86e-6 + (4.74e-11 * cRate) + (1.77e-4 * depth));
}
