namespace Twin.Optimizer;

/// <summary>
/// What each car is owed in this step for its pickup, on the forecasts as they are. Where the limits cannot serve all,
/// the greatest shortfall in kWh is made as small as it can be, then the next greatest. No car is drained to make it
/// short too.
/// </summary>
internal sealed class FairShares(FeederStep feeder, Pickups pickups)
{
    private const double ToleranceKwh = 1e-9;

    private readonly double[] _roomKwh = new double[feeder.Frame.HorizonSteps];
    private readonly double[] _pickupKwh = new double[feeder.Homes.Length];
    private readonly double[] _leastKwh = new double[feeder.Homes.Length];
    private readonly double[] _mostKwh = new double[feeder.Homes.Length];
    private readonly bool[] _isSettled = new bool[feeder.Homes.Length];

    /// <summary>The result keeps to the import limit, unless the houses pass it with all the cars' help.</summary>
    public void Owed(double[] owedKwh)
    {
        var cars = feeder.Cars;
        for (var t = 0; t < feeder.Steps; t++)
        {
            _roomKwh[t] = feeder.RoomKwh(t);
        }

        for (var i = 0; i < cars.Count; i++)
        {
            _leastKwh[i] = cars[i].LeastKwh;
            _mostKwh[i] = cars[i].MostKwh;
            _isSettled[i] = false;
        }

        if (Fits(0, feeder.ImportLimitKwh(0), owedKwh))
        {
            return;
        }

        // A car gives only what costs nobody a pickup.
        for (var i = 0; i < cars.Count; i++)
        {
            _leastKwh[i] = Math.Min(0, owedKwh[i]);
        }

        var allowedKwh = Math.Max(feeder.ImportLimitKwh(0), feeder.LeastNetKwh(_leastKwh));
        var shortKwh = cars.Max(car => car.Problem.Terms.CapacityKwh);
        if (!Fits(shortKwh, allowedKwh, owedKwh))
        {
            _leastKwh.CopyTo(owedKwh);
            return;
        }

        do
        {
            shortKwh = LeastShortfall(shortKwh, allowedKwh, owedKwh);
        } while (shortKwh > 0 && feeder.LeastNetKwh(owedKwh) < allowedKwh - 1e-6 && SettleCarsAtFullPower(owedKwh));
    }

    private double LeastShortfall(double fittingKwh, double allowedKwh, double[] owedKwh)
    {
        if (Fits(0, allowedKwh, owedKwh))
        {
            return 0;
        }

        var failingKwh = 0.0;
        for (var halving = 0; halving < 40; halving++)
        {
            var kwh = (failingKwh + fittingKwh) / 2;
            if (Fits(kwh, allowedKwh, owedKwh))
            {
                fittingKwh = kwh;
            }
            else
            {
                failingKwh = kwh;
            }
        }

        Fits(fittingKwh, allowedKwh, owedKwh);
        return fittingKwh;
    }

    // More room in this step would not help them, so the other cars need not be as short as they are.
    private bool SettleCarsAtFullPower(double[] owedKwh)
    {
        var any = false;
        for (var i = 0; i < feeder.Cars.Count; i++)
        {
            if (!_isSettled[i] && owedKwh[i] > _mostKwh[i] - 1e-6)
            {
                _isSettled[i] = true;
                any = true;
            }
        }

        return any;
    }

    // The level at pickup of a car that may end so much short of its target.
    private static double PickupKwh(StayProblem problem, double shortKwh)
    {
        var reachableKwh = problem.Steps[^1].FloorKwh;
        var targetKwh = Math.Max(reachableKwh, problem.Terms.Setup.Ev.TargetSoe * problem.Terms.CapacityKwh);
        return Math.Min(reachableKwh, Math.Max(problem.StartKwh, targetKwh - shortKwh));
    }

    private bool Fits(double shortKwh, double allowedKwh, double[] owedKwh)
    {
        var count = feeder.Cars.Count;
        for (var i = 0; i < count; i++)
        {
            if (!_isSettled[i])
            {
                _pickupKwh[i] = PickupKwh(feeder.Cars[i].Problem, shortKwh);
            }
        }

        pickups.NeedForLevels(_pickupKwh, _roomKwh, new(_leastKwh, _mostKwh), owedKwh);
        var fits = true;
        for (var i = 0; i < count; i++)
        {
            fits &= owedKwh[i] <= _mostKwh[i] + ToleranceKwh;
            owedKwh[i] = Math.Min(owedKwh[i], _mostKwh[i]);
        }

        return fits && feeder.LeastNetKwh(owedKwh) <= allowedKwh + ToleranceKwh;
    }
}
