namespace Twin.Optimizer;

/// <summary>
/// Turns the cars' plans into this step's moves, which keep to the limits whatever the plans were. The planned moves
/// stand if they do, and if they leave every floor within reach in the <see cref="SafeRoom"/>. Every array has a value
/// for each of the feeder's cars.
/// </summary>
internal sealed class Sharing
{
    private const double ShortKwh = 1e-7;

    private readonly FeederStep _feeder;
    private readonly SafeRoom _safeRoom;
    private readonly Pickups _pickups;
    private readonly FairShares _fairShares;
    private readonly double[] _plannedKwh;
    private readonly double[] _sharedKwh;
    private readonly double[] _goalKwh;
    private readonly double[] _triedKwh;
    private readonly double[] _neededKwh;
    private readonly double[] _safeKwh;
    private bool _knowsSafeNeeds;

    public Sharing(FeederStep feeder, SafeRoom safeRoom)
    {
        _feeder = feeder;
        _safeRoom = safeRoom;
        _pickups = new(feeder);
        _fairShares = new(feeder, _pickups);
        _plannedKwh = new double[feeder.Homes.Length];
        _sharedKwh = new double[feeder.Homes.Length];
        _goalKwh = new double[feeder.Homes.Length];
        _triedKwh = new double[feeder.Homes.Length];
        _neededKwh = new double[feeder.Homes.Length];
        _safeKwh = new double[feeder.Homes.Length];
    }

    private List<PluggedCar> Cars => _feeder.Cars;

    /// <summary>What each car takes, or gives when negative.</summary>
    public double[] Share()
    {
        if (Cars.Count == 0)
        {
            return _sharedKwh;
        }

        ReadPlans();
        _safeRoom.Survey();
        _knowsSafeNeeds = false;
        if (PlansFitSafeRoom() || IsSafe(_plannedKwh))
        {
            _plannedKwh.CopyTo(_sharedKwh);
        }
        else
        {
            ShareByUrgency();
            ReturnTowardsPlans();
        }

        Raise(i => Cars[i].IsUncontrolled ? Cars[i].Own[0].VehicleKwh : _sharedKwh[i]);

        // What curtailing all PV cannot take off the export, the cars must not give.
        if (!KeepsToExport(_sharedKwh, FeederStep.ToleranceKwh))
        {
            Fill(_goalKwh, i => Math.Max(0, _sharedKwh[i]));
            Blend(_goalKwh, _sharedKwh, kwh => KeepsToExport(kwh, 0)).CopyTo(_sharedKwh);
        }

        return _sharedKwh;
    }

    /// <summary>
    /// What a car must take in this step, as far as it can, for its floors to stay within reach in the safe room.
    /// </summary>
    public double NeededKwh(int car)
    {
        if (!_knowsSafeNeeds)
        {
            double[] leastKwh = [.. Cars.Select(each => each.LeastKwh)];
            double[] mostKwh = [.. Cars.Select(each => each.MostKwh)];
            _pickups.NeedForFloors(_safeRoom, new(leastKwh, mostKwh), _safeKwh);
            _knowsSafeNeeds = true;
        }

        return Math.Min(_safeKwh[car], Cars[car].MostKwh);
    }

    private bool PlansFitSafeRoom() =>
        _feeder.Network is null
        && KeepsToImport(_plannedKwh, FeederStep.ToleranceKwh)
        && _feeder.PlansFit(_safeRoom.Kwh);

    private void ReadPlans()
    {
        for (var i = 0; i < Cars.Count; i++)
        {
            var car = Cars[i];
            var kwh = MeanOfLikeCarsKwh(car);
            _plannedKwh[i] = kwh == car.Own[0].VehicleKwh ? kwh : Math.Clamp(kwh, car.LeastKwh, car.MostKwh);
        }
    }

    // Where plans tie, a solver favours one of two like cars; here they get the mean.
    private double MeanOfLikeCarsKwh(PluggedCar car)
    {
        var ownKwh = car.Plan[0].VehicleKwh;
        var sumKwh = 0.0;
        var likeCars = 0;
        var differs = false;
        foreach (var other in Cars)
        {
            if (other == car || other.IsLike(car))
            {
                sumKwh += other.Plan[0].VehicleKwh;
                likeCars++;
                differs |= other.Plan[0].VehicleKwh != ownKwh;
            }
        }

        return differs ? sumKwh / likeCars : ownKwh;
    }

    // Each claim is met in full before the next gets anything. The one at which the room runs out is met by the same
    // share for all.
    private void ShareByUrgency()
    {
        _fairShares.Owed(_sharedKwh);
        Raise(i => Math.Min(0, _plannedKwh[i]));
        if (Cars.Exists(car => car.Problem.Peaks is not null))
        {
            Raise(i => Math.Min(NeededKwh(i), Cars[i].UnderPeakKwh()));
        }
        Raise(NeededKwh);
        Raise(i => _plannedKwh[i]);
    }

    private void ReturnTowardsPlans()
    {
        if (IsSafe(_sharedKwh))
        {
            Blend(_sharedKwh, _plannedKwh, IsSafe, halvings: 8).CopyTo(_sharedKwh);
        }
    }

    private void Raise(Func<int, double> claimKwh)
    {
        Fill(_goalKwh, i => Math.Max(_sharedKwh[i], claimKwh(i)));
        if (KeepsToImport(_goalKwh, FeederStep.ToleranceKwh))
        {
            _goalKwh.CopyTo(_sharedKwh);
        }
        else
        {
            Blend(_sharedKwh, _goalKwh, kwh => KeepsToImport(kwh, 0)).CopyTo(_sharedKwh);
        }
    }

    // As far from one set of moves towards another as a condition holds.
    private double[] Blend(double[] fromKwh, double[] toKwh, Predicate<double[]> holds, int halvings = 44)
    {
        double[] At(double share)
        {
            for (var i = 0; i < Cars.Count; i++)
            {
                _triedKwh[i] = fromKwh[i] + (share * (toKwh[i] - fromKwh[i]));
            }

            return _triedKwh;
        }

        var held = 0.0;
        for (var stride = 0.5; halvings-- > 0; stride /= 2)
        {
            held += holds(At(held + stride)) ? stride : 0;
        }

        return At(held);
    }

    private bool IsSafe(double[] vehicleKwh)
    {
        if (!KeepsToImport(vehicleKwh, FeederStep.ToleranceKwh))
        {
            return false;
        }

        _pickups.NeedForFloors(_safeRoom, new(vehicleKwh, vehicleKwh), _neededKwh);
        return Enumerable.Range(0, Cars.Count).All(i => _neededKwh[i] <= vehicleKwh[i] + ShortKwh);
    }

    private bool KeepsToImport(double[] vehicleKwh, double toleranceKwh) =>
        _feeder.LeastNetKwh(vehicleKwh) <= _feeder.ImportLimitKwh(0) + toleranceKwh;

    private bool KeepsToExport(double[] vehicleKwh, double toleranceKwh) =>
        -_feeder.MostNetKwh(vehicleKwh) <= _feeder.ExportLimitKwh(0) + toleranceKwh;

    private void Fill(double[] values, Func<int, double> ofCar)
    {
        for (var i = 0; i < Cars.Count; i++)
        {
            values[i] = ofCar(i);
        }
    }
}
