using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Reserves;

/// <summary>Folds the reserve that homes held out of their events.</summary>
internal static class HeldReserve
{
    /// <summary>The price of what one home held in a day, step by step.</summary>
    public static double EurOf(Run run, int day, HomeDay booked)
    {
        if (run.Inputs.ReservePrices is not { } prices)
        {
            return 0;
        }

        var first = run.Timeline.FirstStepOf(day);
        var upKw = KwOf(booked, StepValues.ReserveUpKw);
        var downKw = KwOf(booked, StepValues.ReserveDownKw);
        var eurPerHour = 0.0;
        for (var i = 0; i < upKw.Length; i++)
        {
            eurPerHour += (upKw[i] * prices.Up[first + i]) + (downKw[i] * prices.Down[first + i]);
        }

        return eurPerHour * run.Timeline.StepHours;
    }

    /// <summary>
    /// What a feeder's homes held together in a day. The period's first day begins with the steps of the warm-up, which
    /// has no events of its own.
    /// </summary>
    public static ReserveSeries OfFeeder(HomeDay[] homes)
    {
        var sum = ReserveSeries.Zeros(homes[0].Steps.Length);
        foreach (var home in homes)
        {
            Add(sum, new(KwOf(home, StepValues.ReserveUpKw), KwOf(home, StepValues.ReserveDownKw)));
        }

        return ReserveSeries.In(homes[0].Annex?.Series ?? [], ReserveSeries.OfWarmUp)?.Then(sum) ?? sum;
    }

    public static void Add(ReserveSeries sum, ReserveSeries more)
    {
        for (var step = 0; step < sum.Up.Length; step++)
        {
            sum.Up[step] += more.Up[step];
            sum.Down[step] += more.Down[step];
        }
    }

    private static double[] KwOf(HomeDay day, StepValue value) =>
        Array.Find(day.Values, series => series.Name == value.Name)?.Numbers ?? new double[day.Steps.Length];
}
