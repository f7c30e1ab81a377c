namespace Twin.Optimizer;

/// <summary>
/// Works out what the cars must take in this step, if they are to reach their floors by charging within a given room in
/// the later ones. It goes back from the last step, and gives each step's room to the cars that would need the most
/// steps at full power. A room has a value for each step, and every other span one for each of the feeder's cars.
/// </summary>
internal sealed class Pickups(FeederStep feeder)
{
    private readonly Demand[] _demands = new Demand[feeder.Homes.Length];
    private readonly WaterLevel _spareSteps = new(feeder.Homes.Length);

    /// <summary>For each stay's own floors. A car may need more than the range allows.</summary>
    public void NeedForFloors(ReadOnlySpan<double> roomKwh, MoveRanges now, Span<double> neededKwh) =>
        NeedForLevels([], roomKwh, now, neededKwh);

    /// <summary>For these levels at pickup, with no floor before it.</summary>
    public void NeedForLevels(
        ReadOnlySpan<double> pickupKwh,
        ReadOnlySpan<double> roomKwh,
        MoveRanges now,
        Span<double> neededKwh
    )
    {
        var withFloors = pickupKwh.IsEmpty;
        var demands = _demands.AsSpan(0, feeder.Cars.Count);
        for (var i = 0; i < demands.Length; i++)
        {
            var car = feeder.Cars[i];
            var wantedKwh = withFloors ? car.Problem.Steps[^1].FloorKwh : pickupKwh[i];
            demands[i] = DemandOf(car, wantedKwh, now.LeastKwh[i], now.MostKwh[i]);
        }

        for (var t = feeder.Steps - 1; t > 0; t--)
        {
            Serve(demands, t, Math.Max(0, roomKwh[t]), withFloors);
        }

        for (var i = 0; i < demands.Length; i++)
        {
            var problem = demands[i].Problem;
            var kwh = problem.Terms.ToVehicle(demands[i].LevelKwh - problem.StartKwh);
            neededKwh[i] = kwh < now.LeastKwh[i] + StayProblem.DustKwh ? now.LeastKwh[i] : kwh;
        }
    }

    private static Demand DemandOf(PluggedCar car, double wantedKwh, double leastKwh, double mostKwh)
    {
        var reachKwh = car.LevelAfterKwh(mostKwh);
        foreach (ref readonly var step in car.Problem.Steps[1..])
        {
            reachKwh += step.MaxChargeKwh * car.Problem.Terms.Efficiency;
        }

        var lowestKwh = car.LevelAfterKwh(leastKwh);
        return new()
        {
            Problem = car.Problem,
            LowestKwh = lowestKwh,
            LevelKwh = Math.Max(lowestKwh, wantedKwh),
            ReachKwh = reachKwh,
        };
    }

    private void Serve(Span<Demand> demands, int t, double roomKwh, bool withFloors)
    {
        var wantedKwh = 0.0;
        _spareSteps.Clear();
        foreach (ref var demand in demands)
        {
            if (t >= demand.Problem.Count)
            {
                continue;
            }

            var terms = demand.Problem.Terms;
            var mostKwh = demand.Problem.Steps[t].MaxChargeKwh;
            demand.ReachKwh -= mostKwh * terms.Efficiency;
            demand.FloorKwh = withFloors
                ? double.MaxNative(demand.LowestKwh, demand.Problem.Steps[t - 1].FloorKwh)
                : demand.LowestKwh;
            demand.WantedKwh = double.MinNative(mostKwh, (demand.LevelKwh - demand.FloorKwh) / terms.Efficiency);
            if (demand.WantedKwh > 0)
            {
                wantedKwh += demand.WantedKwh;
                demand.SpareSteps = (demand.ReachKwh - demand.LevelKwh) / (terms.ChargerKwh * terms.Efficiency);
                _spareSteps.Add(demand.SpareSteps, terms.ChargerKwh, demand.WantedKwh);
            }
        }

        // The room lifts the cars that have the fewest steps to spare.
        var spareSteps = wantedKwh <= roomKwh ? double.PositiveInfinity : _spareSteps.Fill(roomKwh);
        foreach (ref var demand in demands)
        {
            if (t < demand.Problem.Count)
            {
                var terms = demand.Problem.Terms;
                var liftKwh = (spareSteps - demand.SpareSteps) * terms.ChargerKwh;
                var kwh = demand.WantedKwh > 0 ? Math.Clamp(liftKwh, 0, demand.WantedKwh) : 0;
                demand.LevelKwh = double.MaxNative(demand.FloorKwh, demand.LevelKwh - (kwh * terms.Efficiency));
            }
        }
    }

    private struct Demand
    {
        public StayProblem Problem;

        /// <summary>What the battery must hold after the step that is served next.</summary>
        public double LevelKwh;

        /// <summary>What charging flat out reaches by then, ceiling aside.</summary>
        public double ReachKwh;

        public double LowestKwh;
        public double FloorKwh;
        public double WantedKwh;
        public double SpareSteps;
    }
}

/// <summary>The least and the most that each of a feeder's cars may take in this step.</summary>
internal readonly record struct MoveRanges(double[] LeastKwh, double[] MostKwh);
