using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>The optimizer's work on a cohort's day: a new plan at every step that a car is plugged in, of which the first move is applied.</summary>
internal static class Dispatcher
{
    public static DayDispatched Dispatch(DayForecast day)
    {
        var (steps, feederHomes) = (day.Day.Frame.Steps, day.Dispatch.Feeder.Homes);
        var homes = new HomeDispatch[day.Day.Homes];
        var feeders = new FeederFlexibility[((homes.Length - 1) / feederHomes) + 1];
        var problem = new StayProblem();
        for (var index = 0; index < homes.Length; index++)
        {
            var feeder = feeders[index / feederHomes] ??= new(new double[steps], new double[steps]);
            homes[index] = DispatchAlone(day, index, problem, feeder);
        }

        return new(day.Day, day.Cars, day.Meters, homes, feeders, day.Booking);
    }

    private static HomeDispatch DispatchAlone(DayForecast day, int index, StayProblem problem, FeederFlexibility feeder)
    {
        var (home, planner) = (new HomeDispatcher(day, index), Planner.OfThread);
        for (var step = 0; step < day.Day.Frame.Steps; step++)
        {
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

        return home.Dispatch;
    }
}
