namespace Twin.Optimizer;

/// <summary>Decides how much PV each home uses in this step, once the cars' moves are known.</summary>
internal static class Curtailment
{
    /// <param name="vehicleKwh">For each of the feeder's cars.</param>
    /// <param name="moves">For each home.</param>
    public static void Settle(FeederStep feeder, double[] vehicleKwh, StepMove[] moves)
    {
        for (var home = 0; home < moves.Length; home++)
        {
            moves[home] = feeder.Homes[home].Fixed(feeder.Now);
        }

        foreach (var (i, car) in feeder.Cars.Index())
        {
            moves[car.Home] = OwnChoice(feeder, car, vehicleKwh[i]);
        }

        var netKwh = moves.Select((move, home) => feeder.NetKwh(home, 0, move)).Sum();
        if (netKwh > feeder.ImportLimitKwh(0) + FeederStep.ToleranceKwh)
        {
            Release(feeder, moves, netKwh - feeder.ImportLimitKwh(0));
        }
        else if (-netKwh > feeder.ExportLimitKwh(0) + FeederStep.ToleranceKwh)
        {
            Curtail(feeder, moves);
        }
    }

    private static StepMove OwnChoice(FeederStep feeder, PluggedCar car, double vehicleKwh)
    {
        if (!car.IsSteered && vehicleKwh == car.Own[0].VehicleKwh)
        {
            return car.Own[0];
        }

        // Under a capacity charge, PV is not curtailed in order to import more than was planned.
        var problem = car.Problem;
        var now = problem.Steps[0];
        var importKwh = problem.Peaks is null
            ? now.ImportLimitKwh
            : Math.Clamp(now.NetKwh(car.Plan[0]), 0, now.ImportLimitKwh);
        vehicleKwh = Math.Abs(vehicleKwh) < StayProblem.DustKwh ? 0 : vehicleKwh;
        return car.IsUncontrolled
            ? feeder.Unplanned(car.Home, 0, vehicleKwh)
            : new(
                vehicleKwh,
                PvUse.CurtailedKwh(now, problem.Weighed(now), vehicleKwh, importKwh, problem.Terms.ExportLimitKwh)
            );
    }

    // Homes that curtail for a negative price all give up the same share of that.
    private static void Release(FeederStep feeder, StepMove[] moves, double excessKwh)
    {
        double[] heldKwh =
        [
            .. moves.Select(
                (move, home) =>
                    Math.Clamp(
                        feeder.NetKwh(home, 0, move) - feeder.LeastNetKwh(home, 0, move.VehicleKwh),
                        0,
                        move.PvCurtailedKwh
                    )
            ),
        ];
        var share = excessKwh / Math.Max(excessKwh, heldKwh.Sum());
        for (var home = 0; home < moves.Length; home++)
        {
            moves[home] = moves[home] with { PvCurtailedKwh = moves[home].PvCurtailedKwh - (share * heldKwh[home]) };
        }
    }

    // Every roof loses the same share of what it could give, unless it curtails more anyway or its fuse needs the PV.
    private static void Curtail(FeederStep feeder, StepMove[] moves)
    {
        double[] mostKwh =
        [
            .. moves.Select(
                (move, home) =>
                    feeder.MostNetKwh(home, 0, move.VehicleKwh)
                    - feeder.NetKwh(home, 0, move with { PvCurtailedKwh = 0 })
            ),
        ];
        StepMove At(int home, double share) =>
            moves[home] with
            {
                PvCurtailedKwh = Math.Max(
                    moves[home].PvCurtailedKwh,
                    Math.Min(share * feeder.PvKwh(home, 0), mostKwh[home])
                ),
            };

        var enough = 1.0;
        for (var stride = 0.5; stride > 1e-15; stride /= 2)
        {
            var netKwh = 0.0;
            for (var home = 0; home < moves.Length; home++)
            {
                netKwh += feeder.NetKwh(home, 0, At(home, enough - stride));
            }

            enough -= -netKwh <= feeder.ExportLimitKwh(0) ? stride : 0;
        }

        for (var home = 0; home < moves.Length; home++)
        {
            moves[home] = At(home, enough);
        }
    }
}
