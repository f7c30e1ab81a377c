using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>Takes the homes of a feeder with limits through their day together. No step's decision depends on how an earlier one was found.</summary>
internal static class FeederDispatcher
{
    /// <param name="first">The place in the cohort of the feeder's first home.</param>
    public static void Dispatch(
        DayForecast day,
        int first,
        HomeDispatcher[] homes,
        FeederLimits limits,
        FeederFlexibility figures
    )
    {
        var feeder = new FeederStep(day.Day.Frame, homes, limits);
        var solver = day.Dispatch.Solver;
        var program = new JointProgram(feeder);
        var decomposition = Decomposition.OfThread;
        var sharing = new Sharing(
            feeder,
            new(feeder, day.Cars.AsMemory(first, homes.Length), day.Dispatch.Feeder.Foresight)
        );
        var moves = new StepMove[homes.Length];
        for (var step = 0; step < day.Day.Frame.Steps; step++)
        {
            if (homes[0].IsPinned(step) || homes[0].IsCutOff(step))
            {
                Array.ForEach(homes, home => home.Apply(step, home.Fixed(step)));
                continue;
            }

            feeder.Pose(step, solver);
            if (!feeder.FitsAlone() && program.Pose())
            {
                // Under a capacity charge a home's answer is often a linear program itself, and one large program is quicker than many.
                if (solver == PlanningSolver.OrTools || program.Cars.Exists(car => car.Problem.Peaks is not null))
                {
                    JointLp.Plan(program);
                }
                else
                {
                    decomposition.Plan(program);
                }
            }

            Curtailment.Settle(feeder, sharing.Share(), moves);
            foreach (var car in feeder.Cars.OrderBy(car => car.Home))
            {
                figures.Add(step, car.Problem, moves[car.Home]);

                // A plan that the horizon cuts short does not end in a pickup.
                var endsInPickup =
                    day.Cars[first + car.Home].StayAt(step)!.DeclaredDeparture == step + car.Problem.Count;
                figures.DeniedKwh[step] +=
                    endsInPickup && !car.Alone[0].Equals(moves[car.Home])
                        ? car.DeniedKwh(moves[car.Home].VehicleKwh)
                        : 0;
            }

            for (var home = 0; home < homes.Length; home++)
            {
                homes[home].Apply(step, moves[home]);
            }
        }
    }
}
