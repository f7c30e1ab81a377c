using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The last word on a step. It rounds each move to one that its charger can make, and then checks the feeder's limits
/// and the network's true flow, and gives <see cref="Relief"/> to whichever is passed the furthest, until none is.
/// </summary>
internal sealed class StepCheck(FeederStep feeder, Sharing sharing)
{
    private const int MostReliefs = 60;
    private const int Halvings = 10;

    // In volts or amps. Relief for one gauge disturbs the others, and would go on for ever if it aimed at the very
    // limit.
    private const double Margin = 0.01;

    // Far from its limit a gauge's slope is another, and nothing that is given up comes back. So relief goes part of
    // the way.
    private const double FarSeverity = 0.02;
    private const double FarShare = 0.75;

    private readonly Relief _relief = new(feeder, sharing);
    private readonly double[] _netKwh = new double[feeder.Homes.Length];
    private readonly double[] _weights = new double[feeder.Homes.Length];
    private readonly bool[] _isBeyondHelp = new bool[feeder.Network?.Gauges ?? 0];
    private readonly StepMove[] _tried = new StepMove[feeder.Homes.Length];

    /// <summary>Rounds what each of the feeder's cars takes. True if that changes any.</summary>
    public bool Round(double[] vehicleKwh)
    {
        var anyChanged = false;
        for (var i = 0; i < feeder.Cars.Count; i++)
        {
            var car = feeder.Cars[i];
            var kwh = vehicleKwh[i];
            var isOwn = kwh == car.Own[0].VehicleKwh;
            if (!isOwn && !car.Problem.Terms.Charger.IsIdeal && car.RoundedDownKwh(kwh) != kwh)
            {
                vehicleKwh[i] = Rounded(i, kwh);
                anyChanged = true;
            }
        }

        return anyChanged;
    }

    /// <summary>Changes each home's move as far as the limits need.</summary>
    public void Keep(StepMove[] moves)
    {
        Array.Clear(_isBeyondHelp);
        var importIsBeyondHelp = false;
        for (var count = 0; count < MostReliefs; count++)
        {
            if (Carries(moves))
            {
                return;
            }

            if (WorstGauge() is { } gauge)
            {
                _isBeyondHelp[gauge] = !RelieveGauge(moves, gauge);
            }
            else if (!RelieveFeeder(moves, ref importIsBeyondHelp))
            {
                break;
            }
        }

        Retreat(moves);
    }

    private double Rounded(int index, double vehicleKwh)
    {
        var car = feeder.Cars[index];
        if (Math.Abs(vehicleKwh) < StayProblem.DustKwh)
        {
            return 0;
        }

        if (vehicleKwh > 0)
        {
            var isOn = car.IsUncontrolled || vehicleKwh >= car.LeastChargeKwh / 2 || sharing.NeededKwh(index) > 0;
            return isOn ? Math.Min(car.LeastChargeKwh, car.MostKwh) : 0;
        }

        var leastKwh = car.Problem.Terms.LeastKwh;
        var coversHouses = feeder.RoomKwh(0) < 0;
        return coversHouses || -vehicleKwh >= leastKwh / 2 ? Math.Max(-leastKwh, car.LeastKwh) : 0;
    }

    private bool Carries(StepMove[] moves)
    {
        for (var home = 0; home < moves.Length; home++)
        {
            _netKwh[home] = feeder.NetKwh(home, 0, moves[home]);
        }

        return feeder.Carries(0, _netKwh);
    }

    private int? WorstGauge()
    {
        int? worst = null;
        var severity = 0.0;
        for (var gauge = 0; gauge < _isBeyondHelp.Length; gauge++)
        {
            if (!_isBeyondHelp[gauge] && feeder.Network!.Severity(gauge) > severity)
            {
                severity = feeder.Network.Severity(gauge);
                worst = gauge;
            }
        }

        return worst;
    }

    private bool RelieveGauge(StepMove[] moves, int gauge)
    {
        var excess = feeder.Network!.Excess(gauge);
        feeder.Network.Sensitivity(gauge, _weights);
        var unitsPerKw = Math.Max(1e-12, _weights.Max(Math.Abs));
        foreach (ref var weight in _weights.AsSpan())
        {
            weight *= Math.Sign(excess) / unitsPerKw;
        }

        var share = feeder.Network.Severity(gauge) > FarSeverity ? FarShare : 1;
        var reliefKw = share * (Math.Abs(excess) + Margin) / unitsPerKw;
        return _relief.Give(moves, _weights, reliefKw * feeder.Frame.StepHours);
    }

    // False if there is nothing more to be done for the feeder's own limits.
    private bool RelieveFeeder(StepMove[] moves, ref bool importIsBeyondHelp)
    {
        var netKwh = _netKwh.Sum();
        if (netKwh > feeder.ImportLimitKwh(0) + FeederStep.ToleranceKwh && !importIsBeyondHelp)
        {
            Array.Fill(_weights, 1);
            importIsBeyondHelp = !_relief.Give(moves, _weights, netKwh - feeder.ImportLimitKwh(0));
            return true;
        }

        Array.Fill(_weights, -1);
        var excessKwh = -netKwh - feeder.ExportLimitKwh(0);
        return excessKwh > FeederStep.ToleranceKwh && _relief.Give(moves, _weights, excessKwh);
    }

    // If idle cars and some use of PV keep to every limit, goes from there towards the moves as far as that holds.
    private void Retreat(StepMove[] moves)
    {
        foreach (var pv in Enum.GetValues<IdlePv>())
        {
            if (Carries(Between(pv, moves, 0)))
            {
                var share = 0.0;
                for (var halving = 1; halving <= Halvings; halving++)
                {
                    var tried = share + Math.ScaleB(1, -halving);
                    share = Carries(Between(pv, moves, tried)) ? tried : share;
                }

                Between(pv, moves, share).CopyTo(moves, 0);
                return;
            }
        }
    }

    private StepMove[] Between(IdlePv pv, StepMove[] moves, double share)
    {
        for (var home = 0; home < moves.Length; home++)
        {
            var idleCurtailedKwh = pv switch
            {
                IdlePv.ForTheHouse => Math.Max(0, feeder.PvKwh(home, 0) - feeder.LoadKwh(home, 0)),
                IdlePv.None => feeder.PvKwh(home, 0),
                _ => 0,
            };
            _tried[home] = feeder.WithinFuse(
                home,
                feeder.CarOf(home)?.RoundedDownKwh(share * moves[home].VehicleKwh) ?? 0,
                idleCurtailedKwh + (share * (moves[home].PvCurtailedKwh - idleCurtailedKwh))
            );
        }

        return _tried;
    }

    private enum IdlePv
    {
        ForTheHouse,
        None,
        All,
    }
}
