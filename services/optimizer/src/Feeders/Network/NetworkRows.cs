using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Chooses and writes the network's rows of a <see cref="JointProgram"/>. A row's slopes are the
/// <see cref="LinearLimits"/>, and its bound comes from the true flow of the plans as they stand.
/// </summary>
internal sealed class NetworkRows(FeederStep feeder, FeederNetwork network)
{
    private const int Phases = 3;

    /// <summary>A plan that passes a limit by less is left to the check of the step that is applied.</summary>
    private const double PassedKw = 0.3;

    /// <summary>A limit with less room gets a row.</summary>
    private const double NearKw = 3;

    /// <summary>The other homes' roofs help in three groups, by their weight: each group's least.</summary>
    private static readonly double[] LeastWeights = [0.6, 0.25, 0.01];

    private readonly HomeEnergy[] _homes = new HomeEnergy[feeder.Homes.Length];
    private readonly LinearLimit?[] _nearest = new LinearLimit?[2 * Phases];
    private double _hours;
    private double _sellEurPerKwh;

    /// <summary>Solves the mean flow of some steps. The other methods are about those steps.</summary>
    public void Survey(int from, int to)
    {
        _hours = (to - from) * feeder.Frame.StepHours;
        _sellEurPerKwh = 0;
        for (var t = from; t < to; t++)
        {
            _sellEurPerKwh += feeder.PricesOf(0, t).Sell / (to - from);
        }

        for (var home = 0; home < _homes.Length; home++)
        {
            _homes[home] = default;
            ref var energy = ref _homes[home];
            for (var t = from; t < to; t++)
            {
                Add(ref energy, home, t);
            }

            network.Draw(home, (energy.PlannedKwh + energy.GivenKwh) / _hours, energy.LoadKwh / _hours);
        }

        network.Solve();
    }

    /// <summary>
    /// Adds the limit with the least room on each phase, each way, if it is near: the rest of that phase mostly follows
    /// it. True if one that was missing is passed.
    /// </summary>
    public bool AddNearest(List<LinearLimit> limits)
    {
        Span<double> leastRoomKw = stackalloc double[_nearest.Length];
        leastRoomKw.Fill(NearKw);
        Array.Clear(_nearest);
        foreach (var limit in network.Limits.All)
        {
            var kind = (limit.IsOnImport ? 0 : Phases) + limit.Phase - 1;
            var roomKw = network.RoomKw(limit);
            if (roomKw < leastRoomKw[kind])
            {
                leastRoomKw[kind] = roomKw;
                _nearest[kind] = limit;
            }
        }

        var anyPassed = false;
        for (var kind = 0; kind < _nearest.Length; kind++)
        {
            if (_nearest[kind] is { } limit && !limits.Contains(limit))
            {
                limits.Add(limit);
                anyPassed |= leastRoomKw[kind] < -PassedKw;
            }
        }

        return anyPassed;
    }

    /// <summary>
    /// From no load at all, over the limit as it is, to the limit with the help of each group of roofs.
    /// </summary>
    public void WriteOutlets(LinearLimit limit, Span<Outlet> outlets)
    {
        var boundKwh = network.RoomKw(limit) * _hours;
        var idleKwh = 0.0;
        var spanKwh = 1.0;
        Span<Outlet> help = stackalloc Outlet[LeastWeights.Length];
        var direction = limit.IsOnImport ? 1 : -1;
        var eurPerKwh = Math.Max(0, -direction * _sellEurPerKwh);
        for (var home = 0; home < _homes.Length; home++)
        {
            ref readonly var energy = ref _homes[home];
            var weight = limit.Weights[home];
            boundKwh += weight * energy.PlannedKwh;
            idleKwh += weight * energy.IdleKwh;
            spanKwh += Math.Abs(weight) * energy.SpanKwh;
            var kwh = limit.IsOnImport ? energy.HeldBackKwh : energy.ExportedKwh;
            for (var group = 0; group < help.Length && kwh > 0; group++)
            {
                if (direction * weight >= LeastWeights[group])
                {
                    help[group] = new(
                        help[group].NetKwh + (direction * weight * kwh),
                        help[group].Eur + (kwh * eurPerKwh)
                    );
                }
            }
        }

        // No car is asked to mend what the houses do by themselves.
        boundKwh = Math.Max(boundKwh, idleKwh - help[^1].NetKwh);
        outlets[0] = new(Math.Min(boundKwh, 0) - spanKwh, 0);
        outlets[1] = new(boundKwh, 0);
        for (var group = 0; group < help.Length; group++)
        {
            outlets[2 + group] = help[group] with { NetKwh = boundKwh + help[group].NetKwh };
        }
    }

    private void Add(ref HomeEnergy energy, int home, int t)
    {
        var move = feeder.PlannedMove(home, t);
        var netKwh = feeder.NetKwh(home, t, move);
        var loadKwh = feeder.LoadKwh(home, t);
        energy.LoadKwh += loadKwh;
        if (feeder.FollowsPrices(home, t))
        {
            energy.PlannedKwh += netKwh;
            energy.IdleKwh += double.MaxNative(0, loadKwh - feeder.PvKwh(home, t));
            energy.SpanKwh += loadKwh + feeder.PvKwh(home, t) + feeder.Homes[home].Terms.ChargerKwh;
        }
        else
        {
            energy.GivenKwh += netKwh;
            energy.ExportedKwh += double.MaxNative(0, -netKwh);
            energy.HeldBackKwh += netKwh - feeder.LeastNetKwh(home, t, move.VehicleKwh);
        }
    }

    /// <summary>One home's sums over the surveyed steps.</summary>
    private struct HomeEnergy
    {
        public double LoadKwh;

        /// <summary>Net import in the steps in which it follows prices.</summary>
        public double PlannedKwh;

        /// <summary>The same with an idle car and no export.</summary>
        public double IdleKwh;

        /// <summary>More than flows either way in those steps.</summary>
        public double SpanKwh;

        /// <summary>Net import in the other steps.</summary>
        public double GivenKwh;

        /// <summary>What curtailing could take off the export in those.</summary>
        public double ExportedKwh;

        /// <summary>PV that is curtailed in those, and could be used.</summary>
        public double HeldBackKwh;
    }
}
