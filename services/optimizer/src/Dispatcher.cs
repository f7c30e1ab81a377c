using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The optimizer's work on a cohort's day: a new plan at every step that a car is plugged in, of which the first move
/// is applied.
/// </summary>
internal static class Dispatcher
{
    public static DayDispatched Dispatch(DayForecast day) => Dispatch(day, Crew.Alone);

    public static DayDispatched Dispatch(DayForecast day, Crew crew)
    {
        var homes = new HomeDispatch[day.Day.Homes];
        var feeders = new FeederFlexibility[((homes.Length - 1) / day.Dispatch.Feeder.Homes) + 1];
        var problem = new StayProblem();
        var baseline = Baseline.DayOf(day);
        for (var feeder = 0; feeder < feeders.Length; feeder++)
        {
            var booked = DispatchFeeder(day, feeder, problem, crew);
            feeders[feeder] =
                baseline is not null && Baseline.MayDiffer(day, feeder, booked)
                    ? Baseline.Compare(booked, DispatchFeeder(baseline, feeder, problem, crew))
                    : booked.Figures;
            Array.ConvertAll(booked.Homes, home => home.Dispatch).CopyTo(homes, booked.First);
        }

        return new(day.Day, day.Cars, day.Meters, homes, feeders, day.Booking);
    }

    private static FeederDay DispatchFeeder(DayForecast day, int feeder, StayProblem problem, Crew crew)
    {
        var steps = day.Day.Frame.Steps;
        var first = feeder * day.Dispatch.Feeder.Homes;
        var result = new FeederDay(
            first,
            [
                .. Enumerable
                    .Range(first, Math.Min(day.Dispatch.Feeder.Homes, day.Day.Homes - first))
                    .Select(index => new HomeDispatcher(day, index)),
            ],
            new(new double[steps], new double[steps], new double[steps], new double[steps], [])
        );
        if (day.Dispatch.Feeder.Limits is { } limits)
        {
            new FeederDispatcher(day, result, limits, crew).Dispatch();
        }
        else
        {
            Array.ForEach(result.Homes, home => DispatchAlone(day, home, problem, result.Figures));
        }

        return result;
    }

    private static void DispatchAlone(
        DayForecast day,
        HomeDispatcher home,
        StayProblem problem,
        FeederFlexibility feeder
    )
    {
        var planner = Planner.OfThread;
        for (var step = 0; step < day.Day.Frame.Steps; step++)
        {
            WorkCancellation.ThrowIfRequested();
            var move = default(StepMove);
            var posed = home.Pose(step, problem);
            if (posed && !home.IsPinned(step))
            {
                planner.Plan(problem, day.Dispatch.Solver, new(ref move));
            }
            else
            {
                move = home.Fixed(step);
            }

            if (posed)
            {
                feeder.Add(step, problem, move);
            }

            home.Apply(step, move);
        }
    }
}
