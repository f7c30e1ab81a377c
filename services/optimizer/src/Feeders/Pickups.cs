namespace Twin.Optimizer;

/// <summary>
/// Works out what the cars must take in this step, if they are to reach their floors by charging within a given room in
/// the later ones. It goes back from the last step, and gives each step's room to the cars that would need the most
/// steps at full power. A room has a value for each step, and every other span one for each of the feeder's cars.
/// </summary>
internal sealed class Pickups(FeederStep feeder)
{
    private readonly Demand[] _demands = new Demand[feeder.Homes.Length];
    private readonly (double SpareSteps, int Car)[] _turns = new (double, int)[feeder.Homes.Length];
    private readonly WaterLevel _spareSteps = new(feeder.Homes.Length);

    /// <summary>For each stay's own floors. A car may need more than the range allows.</summary>
    public void NeedForFloors(SafeRoom room, MoveRanges now, Span<double> neededKwh) =>
        Need([], room.Kwh, room.OnNetwork, now, neededKwh);

    /// <summary>For these levels at pickup, with no floor before it.</summary>
    public void NeedForLevels(
        ReadOnlySpan<double> pickupKwh,
        ReadOnlySpan<double> roomKwh,
        MoveRanges now,
        Span<double> neededKwh
    ) => Need(pickupKwh, roomKwh, null, now, neededKwh);

    private void Need(
        ReadOnlySpan<double> pickupKwh,
        ReadOnlySpan<double> roomKwh,
        NetworkRoom? network,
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
            var wantedKwh = Want(demands, t, withFloors);
            Grant(demands, wantedKwh, Math.Max(0, roomKwh[t]));
            if (network is not null && wantedKwh > 0)
            {
                GrantWithin(network, demands, t);
            }

            Lower(demands, t);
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
            reachKwh += car.MostGainKwh(step);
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

    // Returns what the cars want together.
    private static double Want(Span<Demand> demands, int t, bool withFloors)
    {
        var wantedKwh = 0.0;
        foreach (ref var demand in demands)
        {
            demand.WantedKwh = 0;
            if (t >= demand.Problem.Count)
            {
                continue;
            }

            var steps = demand.Problem.Steps;
            var terms = demand.Problem.Terms;
            demand.ReachKwh -= terms.ToBattery(steps[t].MaxChargeKwh);
            demand.FloorKwh = withFloors ? double.MaxNative(demand.LowestKwh, steps[t - 1].FloorKwh) : demand.LowestKwh;
            var lackingKwh = demand.LevelKwh - demand.FloorKwh;
            if (lackingKwh > (terms.Charger.IsIdeal ? 0 : HomeTerms.NoMoveKwh))
            {
                var kwh = double.MaxNative(terms.LeastKwh, terms.ToVehicle(lackingKwh));
                demand.WantedKwh = double.MinNative(steps[t].MaxChargeKwh, kwh);
                wantedKwh += demand.WantedKwh;
            }
        }

        return wantedKwh;
    }

    // The room lifts the cars that have the fewest steps to spare.
    private void Grant(Span<Demand> demands, double wantedKwh, double roomKwh)
    {
        if (wantedKwh <= roomKwh)
        {
            return;
        }

        _spareSteps.Clear();
        foreach (ref var demand in demands)
        {
            if (demand.WantedKwh > 0)
            {
                _spareSteps.Add(demand.SpareSteps, demand.Problem.Terms.ChargerKwh, demand.WantedKwh);
            }
        }

        var spareSteps = _spareSteps.Fill(roomKwh);
        foreach (ref var demand in demands)
        {
            if (demand.WantedKwh > 0)
            {
                var liftKwh = (spareSteps - demand.SpareSteps) * demand.Problem.Terms.ChargerKwh;
                demand.WantedKwh = Math.Clamp(liftKwh, 0, demand.WantedKwh);
            }
        }
    }

    // On a network they take what they can in turn, the one with the fewest steps to spare first.
    private void GrantWithin(NetworkRoom network, Span<Demand> demands, int t)
    {
        var count = 0;
        for (var i = 0; i < demands.Length; i++)
        {
            if (demands[i].WantedKwh > 0)
            {
                _turns[count++] = new(demands[i].SpareSteps, i);
            }
        }

        _turns.AsSpan(0, count).Sort();
        network.Open(t);
        foreach (var (_, i) in _turns.AsSpan(0, count))
        {
            demands[i].WantedKwh = network.Take(feeder.Cars[i].Home, demands[i].WantedKwh);
        }
    }

    private static void Lower(Span<Demand> demands, int t)
    {
        foreach (ref var demand in demands)
        {
            if (t < demand.Problem.Count)
            {
                var gainKwh = double.MaxNative(0, demand.Problem.Terms.ToBattery(demand.WantedKwh));
                demand.LevelKwh = double.MaxNative(demand.FloorKwh, demand.LevelKwh - gainKwh);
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

        /// <summary>In the step that is being served; once that is done, what it got.</summary>
        public double WantedKwh;

        public readonly double SpareSteps =>
            (ReachKwh - LevelKwh) / (Problem.Terms.ChargerKwh * Problem.Terms.Efficiency);
    }
}

/// <summary>The least and the most that each of a feeder's cars may take in this step.</summary>
internal readonly record struct MoveRanges(double[] LeastKwh, double[] MostKwh);
