using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// What a feeder would have drawn without any window or outage. The days around a window are dispatched a second time,
/// under the usual limits and with the cars' own course of charge, until that course meets the booked one again.
/// </summary>
internal static class Baseline
{
    private const double SameSoe = 1e-9;

    /// <summary>The same day without windows; null where no baseline is due.</summary>
    public static DayForecast? DayOf(DayForecast day)
    {
        if (day.Dispatch.Feeder is not { Baseline: { } baseline, Homes: var homes } order)
        {
            return null;
        }

        // Pinned steps were taken with the windows in force, so the baseline plans them again.
        BatteryState[] batteries =
        [
            .. day.Booking.Batteries.Select(
                (battery, i) =>
                    baseline.Soe[i / homes] is { Length: > 0 } soe ? battery with { Soe = soe[i % homes] } : battery
            ),
        ];
        return day with
        {
            Dispatch = day.Dispatch with
            {
                Feeder = order with { Limits = baseline.Limits, Baseline = null, ChargerLimitKw = null },
            },
            Booking = day.Booking with { Batteries = batteries, Pinned = null, Outage = null },
        };
    }

    /// <summary>False where the cars start as booked, and the first window lies past all that the day saw.</summary>
    public static bool MayDiffer(DayForecast day, int feeder, FeederDay booked)
    {
        var limits = day.Dispatch.Feeder.Limits;
        var baseline = day.Dispatch.Feeder.Baseline!;
        var frame = day.Day.Frame;
        var lastPickup = day
            .Cars.Skip(booked.First)
            .Take(booked.Homes.Length)
            .SelectMany(car => car.Stays)
            .Select(stay => stay.DeclaredDeparture)
            .Append(frame.Steps)
            .Max();
        bool Differs(double[] kw, double[]? usualKw) =>
            kw.Take(lastPickup + frame.StepsPer24Hours)
                .Any(limitKw => limitKw != (usualKw?[0] ?? double.PositiveInfinity));

        return baseline.Soe[feeder].Length > 0
            || day.Booking.Outage is not null
            || day.Dispatch.Feeder.ChargerLimitKw is not null
            || (
                limits is not null
                && (
                    Differs(limits.ImportKw, baseline.Limits?.ImportKw)
                    || Differs(limits.ExportKw, baseline.Limits?.ExportKw)
                )
            );
    }

    public static FeederFlexibility Compare(FeederDay booked, FeederDay baseline)
    {
        var pairs = booked.Homes.Zip(baseline.Homes).ToList();
        static double DrawnKwh(HomeDispatcher home, int step) =>
            home.Dispatch.VehicleKwh[step] + home.Dispatch.PvCurtailedKwh[step];

        return booked.Figures with
        {
            ReliefKw =
            [
                .. booked.Figures.ReliefKw.Select(
                    (_, step) =>
                        pairs.Sum(pair => DrawnKwh(pair.Second, step) - DrawnKwh(pair.First, step))
                        / booked.Homes[0].Terms.StepHours
                ),
            ],
            BaselineSoe = pairs.All(pair => Math.Abs(pair.First.Soe - pair.Second.Soe) < SameSoe)
                ? []
                : Array.ConvertAll(baseline.Homes, home => home.Soe),
        };
    }
}

/// <summary>A feeder's homes at the end of their day.</summary>
/// <param name="First">The place in the cohort of the first.</param>
internal sealed record FeederDay(int First, HomeDispatcher[] Homes, FeederFlexibility Figures);
