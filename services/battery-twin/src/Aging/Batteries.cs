using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>How a battery starts, and what a day does to it.</summary>
internal static class Batteries
{
    /// <summary>A home without a car has zeros.</summary>
    public static BatteryState New(HomeSetup home) =>
        home.HasCar ? Used(home, home.Battery.AgeYears) : new(0, 0, 0, 0, 0, 0, []);

    /// <summary>The home's battery after so many years of <see cref="ReferenceUse"/>.</summary>
    public static BatteryState Used(HomeSetup home, double years)
    {
        var cell = Cells.Of(home.Battery.Model);
        var losses = cell.AfterReferenceUse(years);
        var capacityKwh = home.Ev.CapacityKwh * cell.CapacityShare(losses);
        return new(
            home.Ev.InitialSoe,
            capacityKwh,
            losses.Calendar,
            losses.Cycle,
            ReferenceUse.CyclesPerYear * years,
            ReferenceUse.HoursPerYear * years,
            []
        );
    }

    /// <summary>
    /// Writes capacity, losses and cycles into a day's steps, whose SoE is known, and gives the closing state.
    /// </summary>
    /// <param name="from">Earlier steps are already complete, and stay as they are.</param>
    /// <param name="tempC">At each step's start and at the day's end; empty without a series.</param>
    public static BatteryState Age(
        HomeSetup home,
        BatteryState opening,
        Span<StepFacts> steps,
        int from,
        double stepHours,
        ReadOnlySpan<double> tempC
    )
    {
        if (!home.HasCar)
        {
            return opening;
        }

        var cell = Cells.Of(home.Battery.Model);
        var day = new CellDay(opening, steps, stepHours, tempC, cell.CapacityShare(Losses.Of(opening)));
        var losses = from == 0 ? Losses.Of(opening) : new(steps[from - 1].CalendarLoss, steps[from - 1].CycleLoss);
        var cycles = from == 0 ? opening.EquivalentFullCycles : steps[from - 1].EquivalentFullCycles;
        var capacityKwh = opening.CapacityKwh;
        for (var step = from; step < steps.Length; step++)
        {
            losses = cell.AfterStep(losses, day, step);
            cycles += day.Cycles(step);
            if (step == steps.Length - 1)
            {
                losses = cell.AfterDay(losses, day);
                capacityKwh = home.Ev.CapacityKwh * cell.CapacityShare(losses);
            }

            steps[step] = steps[step] with
            {
                CapacityKwh = capacityKwh,
                CalendarLoss = losses.Calendar,
                CycleLoss = losses.Cycle,
                EquivalentFullCycles = cycles,
            };
        }

        return new(
            steps[^1].Soe,
            capacityKwh,
            losses.Calendar,
            losses.Cycle,
            cycles,
            opening.AgeHours + day.Hours,
            cell.Remember(day, losses)
        );
    }
}
