using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>
/// What a real cell remembers of its use, to foresee the rest of its life. The paces are multiples of a typical day's
/// stress, which have the same meaning for every cell, so a fork may change the model.
/// </summary>
/// <param name="TempK">Of the last day, as the guess for the next.</param>
internal readonly record struct Habits(double CalendarPace, double CyclePace, double TempK)
{
    // A year, so that a pace does not follow the seasons.
    private const double MemoryDays = ReferenceUse.DaysPerYear;

    private const double DeepCycle = 0.8;

    /// <summary>A battery that remembers nothing is expected to have typical days.</summary>
    public static Habits Of(BatteryState battery) =>
        battery.Memory is [var calendar, var cycle, var tempK]
            ? new(calendar, cycle, tempK)
            : new(1, 1, ReferenceUse.TempK);

    public double CalendarStressPerDay(RealCell cell) => CalendarPace * TypicalCalendarStress(cell);

    public double CycleStressPerDay(RealCell cell) => CyclePace * TypicalCycleStress(cell);

    public Habits After(RealCell cell, in CellDay day, Losses closing)
    {
        var days = day.Hours / 24;
        var calendar =
            (cell.Calendar.Stress(closing.Calendar) - cell.Calendar.Stress(day.Opening.CalendarLoss))
            / TypicalCalendarStress(cell);
        var cycle =
            (cell.Cycle.Stress(closing.Cycle) - cell.Cycle.Stress(day.Opening.CycleLoss)) / TypicalCycleStress(cell);
        return new(
            CalendarPace + ((calendar - (CalendarPace * days)) / MemoryDays),
            CyclePace + ((cycle - (CyclePace * days)) / MemoryDays),
            day.MeanTempK()
        );
    }

    public double[] ToMemory() => [CalendarPace, CyclePace, TempK];

    private static double TypicalCalendarStress(RealCell cell) => cell.RestStress(ReferenceUse.Soe, ReferenceUse.TempK);

    // A deep cycle every other day, midway between a car that never trades and one that always does. Starting from the
    // first would make cycling look so dear that the planner never tried it, and so never learned better.
    private static double TypicalCycleStress(RealCell cell) => cell.CycleStress(DeepCycle, 1, ReferenceUse.TempK) / 2;
}
