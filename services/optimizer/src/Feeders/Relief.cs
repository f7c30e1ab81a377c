namespace Twin.Optimizer;

/// <summary>
/// Lowers a weighted sum of the homes' net imports in this step, by the mildest means first. Within each of those a
/// home gives up a share of what it could, in proportion to its weight. Cars only ever come nearer to idle.
/// </summary>
internal sealed class Relief(FeederStep feeder, Sharing sharing)
{
    /// <summary>A home that matters less than this, beside the one that matters most, is left alone.</summary>
    private const double LeastWeight = 0.01;

    private const double EnoughKwh = FeederStep.ToleranceKwh / 10;

    private readonly WaterLevel _level = new(feeder.Homes.Length);
    private readonly StepMove[] _goals = new StepMove[feeder.Homes.Length];
    private StepMove[] _moves = [];
    private double[] _weights = [];
    private double _excessKwh;

    /// <summary>False if nothing could be changed.</summary>
    /// <param name="weights">For each home. The greatest is 1 or -1.</param>
    public bool Give(StepMove[] moves, double[] weights, double excessKwh)
    {
        _moves = moves;
        _weights = weights;
        _excessKwh = excessKwh;

        // One phase's flow moves the others' voltages the opposite way, so some weights have the other sign.
        var isOfImport = weights.Max() >= -weights.Min();
        UsePv(toImportLess: isOfImport);
        SlowCars(i => Math.Max(sharing.NeededKwh(i), feeder.Cars[i].LeastChargeKwh));
        StopCars(i => sharing.NeededKwh(i) <= 0);
        SlowCars(i => Math.Max(feeder.Cars[i].PickupNeedKwh(), feeder.Cars[i].LeastChargeKwh));
        StopCars(i => feeder.Cars[i].PickupNeedKwh() <= 0);
        SlowCars(i => feeder.Cars[i].LeastChargeKwh);
        StopCars(_ => true);
        UsePv(toImportLess: !isOfImport);
        return _excessKwh < excessKwh;
    }

    private bool IsDone => _excessKwh <= EnoughKwh;

    private bool Burdens(PluggedCar car) => Math.Sign(_moves[car.Home].VehicleKwh) * _weights[car.Home] >= LeastWeight;

    private void UsePv(bool toImportLess)
    {
        if (IsDone)
        {
            return;
        }

        for (var home = 0; home < _moves.Length; home++)
        {
            var helps = (toImportLess ? _weights[home] : -_weights[home]) >= LeastWeight;
            var curtailedKwh = toImportLess ? 0 : feeder.PvKwh(home, 0);
            _goals[home] = helps ? feeder.WithinFuse(home, _moves[home].VehicleKwh, curtailedKwh) : _moves[home];
        }

        Approach();
    }

    // Discharge is slowed to the charger's least power, and charging to what is given here.
    private void SlowCars(Func<int, double> chargeKwh)
    {
        if (IsDone)
        {
            return;
        }

        _moves.CopyTo(_goals, 0);
        for (var i = 0; i < feeder.Cars.Count; i++)
        {
            var car = feeder.Cars[i];
            var (kwh, curtailedKwh) = _moves[car.Home];
            if (Burdens(car))
            {
                var slowKwh = kwh > 0 ? Math.Min(kwh, chargeKwh(i)) : Math.Max(kwh, -car.Problem.Terms.LeastKwh);
                _goals[car.Home] = feeder.WithinFuse(car.Home, slowKwh, curtailedKwh);
            }
        }

        Approach();
    }

    // One at a time: first those with the most time to spare before their pickups.
    private void StopCars(Predicate<int> mayStop)
    {
        if (IsDone)
        {
            return;
        }

        var cars = feeder.Cars.Where((car, i) => Burdens(car) && mayStop(i)).OrderBy(car => car.MissingKwh(0));
        foreach (var car in cars.TakeWhile(_ => !IsDone))
        {
            Change(car.Home, feeder.WithinFuse(car.Home, 0, _moves[car.Home].PvCurtailedKwh));
        }
    }

    private void Approach()
    {
        _level.Clear();
        for (var home = 0; home < _moves.Length; home++)
        {
            var reliefKwh = ReliefKwh(home, _goals[home]);
            if (reliefKwh > 0)
            {
                _level.Add(0, reliefKwh * Math.Abs(_weights[home]), reliefKwh);
            }
        }

        var sharePerWeight = _level.Fill(_excessKwh);
        for (var home = 0; home < _moves.Length; home++)
        {
            var from = _moves[home];
            var to = _goals[home];
            if (ReliefKwh(home, to) > 0)
            {
                var share = sharePerWeight * Math.Abs(_weights[home]);
                var between = new StepMove(
                    from.VehicleKwh + (share * (to.VehicleKwh - from.VehicleKwh)),
                    from.PvCurtailedKwh + (share * (to.PvCurtailedKwh - from.PvCurtailedKwh))
                );
                Change(home, share < 1 ? between : to);
            }
        }
    }

    private double ReliefKwh(int home, StepMove move) =>
        _weights[home] * (feeder.NetKwh(home, 0, _moves[home]) - feeder.NetKwh(home, 0, move));

    private void Change(int home, StepMove move)
    {
        _excessKwh -= ReliefKwh(home, move);
        _moves[home] = Math.Abs(move.VehicleKwh) < StayProblem.DustKwh ? move with { VehicleKwh = 0 } : move;
    }
}
