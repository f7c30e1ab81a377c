using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Storage;

namespace Twin.Ledger.Views;

/// <summary>
/// A booked day as the SQL views show it. A day's amount is what it added to the books, so sums agree.
/// </summary>
internal static class ViewDays
{
    /// <summary>Null for a turn that booked no day.</summary>
    public static ViewDay? Of(Advance advance)
    {
        if (advance.Feeders is not { } feeders)
        {
            return null;
        }

        var run = advance.Run;
        var books = advance.Before;
        var first = run.Timeline.FirstStepOf(books.DaysBooked);
        var place = new ViewPlace
        {
            Cohort = books.Cohort,
            Day = books.DaysBooked,
            Date = run.Timeline.LocalStartOf(first).Date.ToDateOnly(),
            Start = run.Timeline.StartOf(first).ToDateTimeOffset(),
            StepMinutes = run.Timeline.StepMinutes,
            Steps = run.Timeline.StepsIn(books.DaysBooked),
            FirstHome = run.Cohorts.FirstHomeOf(books.Cohort),
            Homes = books.Homes.Length,
            FeederHomes = run.Scenario.Feeder.Homes,
        };
        return new(
            place,
            SeriesSchema<HomeColumns>.Split(OfHomes(books.Homes, advance.After.Homes)),
            SeriesSchema<FeederColumns>.Split(OfFeeders(advance, feeders, first))
        );
    }

    private static HomeColumns OfHomes(HomeAccount[] before, HomeAccount[] after)
    {
        double[] Added(Func<Totals, double> total) =>
            [.. after.Zip(before, (now, then) => total(now.Totals) - total(then.Totals))];

        return new()
        {
            ImportKwh = Added(totals => totals.ImportKwh),
            ExportKwh = Added(totals => totals.ExportKwh),
            EnergyCostEur = Added(totals => totals.NetEnergyCostEur),
            Soe = Array.ConvertAll(after, home => home.Battery.Soe),
            CapacityKwh = Array.ConvertAll(after, home => home.Battery.CapacityKwh),
            LoadKwh = Added(totals => totals.LoadKwh),
            DischargedKwh = Added(totals => totals.DischargedKwh),
            CapacityChargeEur = Added(totals => totals.CapacityChargeEur),
            PublicChargeEur = Added(totals => totals.PublicChargeEur),
            ShortfallKwh = Added(totals => totals.ShortfallKwh),
            MissedPickups = Added(totals => totals.MissedPickups),
            HealthPct = Array.ConvertAll(after, HealthPct),
            UnservedKwh = Added(totals => totals.UnservedKwh),
            ReserveHeldEur = Added(totals => totals.ReserveHeldEur),
        };
    }

    private static double HealthPct(HomeAccount home) =>
        home.HasCar ? 100 * (1 - home.Battery.CalendarLoss - home.Battery.CycleLoss) : double.NaN;

    private static double[]? Joined(FeederSeries[] feeders, Func<FeederFlexibility, double[]?> series) =>
        Array.TrueForAll(feeders, feeder => series(feeder.Flexibility) is null)
            ? null
            : [.. feeders.SelectMany(feeder => series(feeder.Flexibility) ?? DayValues.Unknown(feeder.NetKw.Length))];

    private static FeederColumns OfFeeders(Advance advance, FeederSeries[] feeders, int firstStep)
    {
        var run = advance.Run;
        double[]? Limits(Func<FeederLimits, double[]> side)
        {
            var limitsKw = Enumerable
                .Range(firstStep, feeders[0].NetKw.Length)
                .Select(step => side(run.FeederLimitsOf(run.PhaseAt(step)))[step])
                .Select(kw => double.IsFinite(kw) ? kw : double.NaN)
                .ToList();
            return limitsKw.TrueForAll(double.IsNaN) ? null : [.. feeders.SelectMany(_ => limitsKw)];
        }

        return new()
        {
            NetKw = [.. feeders.SelectMany(feeder => feeder.NetKw)],
            ImportLimitKw = Limits(limits => limits.ImportKw),
            ExportLimitKw = Limits(limits => limits.ExportKw),
            MinVolts = Joined(feeders, said => said.MinVolts),
            MaxVolts = Joined(feeders, said => said.MaxVolts),
            LossesKw = Joined(feeders, said => said.LossesKw),
            HotSpotC = Joined(feeders, said => said.HotSpotC),
        };
    }
}
