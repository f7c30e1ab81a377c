namespace Twin.Optimizer;

/// <summary>
/// What each car is owed in this step for its pickup, on the forecasts as they are. Where the limits cannot serve all, the
/// greatest shortfall in kWh is made as small as it can be, then the next greatest. No car is drained to make it short too.
/// </summary>
internal sealed class FairShares(FeederStep feeder, Pickups pickups)
{
    private const double ToleranceKwh = 1e-9;

    private readonly double[] _roomKwh = new double[feeder.Frame.HorizonSteps];
    private readonly double[] _pickupKwh = new double[feeder.Homes.Length];
    private readonly double[] _leastKwh = new double[feeder.Homes.Length];
    private readonly double[] _mostKwh = new double[feeder.Homes.Length];
    private readonly bool[] _isSettled = new bool[feeder.Homes.Length];

    /// <summary>The result keeps to the import limit, unless the houses pass it with all the help that cars can give.</summary>
    public void Owed(double[] owedKwh)
    {
        var cars = feeder.Cars;
        for (var t = 0; t < feeder.Steps; t++)
        {
            _roomKwh[t] = feeder.RoomKwh(t);
        }

        for (var i = 0; i < cars.Count; i++)
        {
            (_leastKwh[i], _mostKwh[i], _isSettled[i]) = (cars[i].LeastKwh, cars[i].MostKwh, false);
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

        for (var (failingKwh, halvings) = (0.0, 0); halvings < 40; halvings++)
        {
            var kwh = (failingKwh + fittingKwh) / 2;
            (failingKwh, fittingKwh) = Fits(kwh, allowedKwh, owedKwh) ? (failingKwh, kwh) : (kwh, fittingKwh);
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
                any = _isSettled[i] = true;
            }
        }

        return any;
    }

    private bool Fits(double shortKwh, double allowedKwh, double[] owedKwh)
    {
        var count = feeder.Cars.Count;
        for (var i = 0; i < count; i++)
        {
            var problem = feeder.Cars[i].Problem;
            var (ev, reachableKwh) = (problem.Terms.Setup.Ev, problem.Steps[^1].FloorKwh);
            var targetKwh = Math.Max(reachableKwh, ev.TargetSoe * problem.Terms.CapacityKwh);
            _pickupKwh[i] = _isSettled[i]
                ? _pickupKwh[i]
                : Math.Min(reachableKwh, Math.Max(problem.StartKwh, targetKwh - shortKwh));
        }

        pickups.Need(_roomKwh, _pickupKwh, _leastKwh, _mostKwh, owedKwh);
        var fits = true;
        for (var i = 0; i < count; i++)
        {
            fits &= owedKwh[i] <= _mostKwh[i] + ToleranceKwh;
            owedKwh[i] = Math.Min(owedKwh[i], _mostKwh[i]);
        }

        return fits && feeder.LeastNetKwh(owedKwh) <= allowedKwh + ToleranceKwh;
    }
}
