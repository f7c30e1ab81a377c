using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>A cell that ages by equivalent time, feels temperature and depth, and shrinks.</summary>
internal abstract class RealCell(PowerLaw calendar, PowerLaw cycle) : Cell
{
    public PowerLaw Calendar => calendar;

    public PowerLaw Cycle => cycle;

    public sealed override bool Fades => true;

    /// <summary>Of a day at rest.</summary>
    public abstract double RestStress(double soe, double tempK);

    /// <summary>Of a day with one cycle, down and up again.</summary>
    public abstract double CycleStress(double depth, double capacityShare, double tempK);

    /// <summary>
    /// For each SoE, the stress per day that time spent there adds to an ordinary day, up to a constant.
    /// </summary>
    public abstract double[] HoldStress(ReadOnlySpan<double> soe, double tempK);

    public sealed override Losses AfterReferenceUse(double years)
    {
        var days = years * ReferenceUse.DaysPerYear;
        return new(
            calendar.Loss(days * RestStress(ReferenceUse.Soe, ReferenceUse.TempK)),
            cycle.Loss(days * CycleStress(ReferenceUse.Depth, 1, ReferenceUse.TempK))
        );
    }

    public sealed override double[] Remember(in CellDay day, Losses closing) =>
        Habits.Of(day.Opening).After(this, day, closing).ToMemory();

    public sealed override WearPrices Prices(HomeSetup home, BatteryState battery) =>
        LifetimePrices.For(this, home, battery);
}
