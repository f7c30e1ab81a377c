namespace Twin.Optimizer;

/// <summary>
/// Works out what the cars must hold after this step, if they are to reach their floors by charging within a given room in
/// the later ones. It goes back from the last step, and gives each step's room to the cars that would need the most steps at full power.
/// </summary>
internal sealed class Pickups(FeederStep feeder)
{
    private readonly Demand[] _needs = new Demand[feeder.Homes.Length];
    private readonly double[] _bends = new double[2 * feeder.Homes.Length];
    private readonly double[] _slopes = new double[2 * feeder.Homes.Length];

    /// <summary>Each span has a value for each of the feeder's cars.</summary>
    /// <param name="roomKwh">For each step.</param>
    /// <param name="pickupKwh">The level wanted at pickup, with no floor before it. Empty for each stay's own floors.</param>
    /// <param name="leastKwh">The least that the car may take in this step.</param>
    /// <param name="mostKwh">The most that it may take.</param>
    /// <param name="neededKwh">What it must take, which may be more than that.</param>
    public void Need(
        ReadOnlySpan<double> roomKwh,
        ReadOnlySpan<double> pickupKwh,
        ReadOnlySpan<double> leastKwh,
        ReadOnlySpan<double> mostKwh,
        Span<double> neededKwh
    )
    {
        var needs = _needs.AsSpan(0, feeder.Cars.Count);
        for (var i = 0; i < needs.Length; i++)
        {
            var (car, terms) = (feeder.Cars[i], feeder.Cars[i].Problem.Terms);
            var reachKwh = car.LevelAfterKwh(mostKwh[i]);
            foreach (ref readonly var step in car.Problem.Steps[1..])
            {
                reachKwh += step.MaxChargeKwh * terms.Efficiency;
            }

            var (lowestKwh, wantedKwh) = (
                car.LevelAfterKwh(leastKwh[i]),
                pickupKwh.IsEmpty ? car.Problem.Steps[^1].FloorKwh : pickupKwh[i]
            );
            needs[i] = new()
            {
                Problem = car.Problem,
                LowestKwh = lowestKwh,
                LevelKwh = Math.Max(lowestKwh, wantedKwh),
                ReachKwh = reachKwh,
            };
        }

        for (var t = feeder.Steps - 1; t > 0; t--)
        {
            Serve(needs, t, Math.Max(0, roomKwh[t]), withFloors: pickupKwh.IsEmpty);
        }

        for (var i = 0; i < needs.Length; i++)
        {
            var kwh = needs[i].Problem.Terms.ToVehicle(needs[i].LevelKwh - needs[i].Problem.StartKwh);
            neededKwh[i] = kwh < leastKwh[i] + StayProblem.DustKwh ? leastKwh[i] : kwh;
        }
    }

    private void Serve(Span<Demand> needs, int t, double roomKwh, bool withFloors)
    {
        var (wantedKwh, bends) = (0.0, 0);
        foreach (ref var need in needs)
        {
            if (t >= need.Problem.Count)
            {
                continue;
            }

            var (terms, mostKwh) = (need.Problem.Terms, need.Problem.Steps[t].MaxChargeKwh);
            need.ReachKwh -= mostKwh * terms.Efficiency;
            need.FloorKwh = withFloors
                ? double.MaxNative(need.LowestKwh, need.Problem.Steps[t - 1].FloorKwh)
                : need.LowestKwh;
            need.WantedKwh = double.MinNative(mostKwh, (need.LevelKwh - need.FloorKwh) / terms.Efficiency);
            if (need.WantedKwh > 0)
            {
                wantedKwh += need.WantedKwh;
                need.SpareSteps = (need.ReachKwh - need.LevelKwh) / (terms.ChargerKwh * terms.Efficiency);
                (_bends[bends], _slopes[bends++]) = (need.SpareSteps, terms.ChargerKwh);
                (_bends[bends], _slopes[bends++]) = (
                    need.SpareSteps + (need.WantedKwh / terms.ChargerKwh),
                    -terms.ChargerKwh
                );
            }
        }

        var spareSteps = wantedKwh <= roomKwh ? double.PositiveInfinity : Level(bends, roomKwh);
        foreach (ref var need in needs)
        {
            if (t < need.Problem.Count)
            {
                var kwh =
                    need.WantedKwh > 0
                        ? Math.Clamp((spareSteps - need.SpareSteps) * need.Problem.Terms.ChargerKwh, 0, need.WantedKwh)
                        : 0;
                need.LevelKwh = double.MaxNative(need.FloorKwh, need.LevelKwh - (kwh * need.Problem.Terms.Efficiency));
            }
        }
    }

    // The spare steps up to which the room lifts the cars that have the fewest.
    private double Level(int bends, double roomKwh)
    {
        _bends.AsSpan(0, bends).Sort(_slopes.AsSpan(0, bends));
        var slope = 0.0;
        for (var i = 0; i + 1 < bends; i++)
        {
            slope += _slopes[i];
            var kwh = slope * (_bends[i + 1] - _bends[i]);
            if (kwh > roomKwh)
            {
                return _bends[i] + (roomKwh / slope);
            }

            roomKwh -= Math.Max(0, kwh);
        }

        return double.PositiveInfinity;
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
