using Twin.Contracts;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Network;

/// <summary>Takes one feeder's network through a day, and keeps what each step's flow shows.</summary>
internal sealed class FeederFlows
{
    private readonly DayDispatched _day;
    private readonly NetworkOrder _network;
    private readonly int _firstHome;
    private readonly double[] _kw;
    private readonly double[] _kvar;
    private readonly HomeVolts[] _volts;
    private readonly TransformerBank _transformers;

    public FeederFlows(DayDispatched day, NetworkOrder network, int feeder)
    {
        var steps = day.Day.Frame.Steps;
        _day = day;
        _network = network;
        _firstHome = feeder * day.Booking.FeederHomes;
        _kw = new double[Math.Min(day.Booking.FeederHomes, day.Homes.Length - _firstHome)];
        _kvar = new double[_kw.Length];
        _volts = Array.ConvertAll(_kw, _ => new HomeVolts(DayValues.Unknown(steps), DayValues.Unknown(steps)));

        // A warm-up leaves its heat to the first counted day, but not the life that it used.
        _transformers = new(network.Heat.ElementAtOrDefault(feeder) ?? [], keepLifeUsed: day.Day.Frame.Day > 0);
        Series = day.Feeders[feeder] with
        {
            MinVolts = DayValues.Unknown(steps),
            MinVoltsHome = DayValues.Unknown(steps),
            MaxVolts = DayValues.Unknown(steps),
            MaxVoltsHome = DayValues.Unknown(steps),
            LossesKw = new double[steps],
            Cable = DayValues.Unknown(steps),
            CableAmps = DayValues.Unknown(steps),
            CableLoadingPct = DayValues.Unknown(steps),
            TransformerLoadingPct = DayValues.Unknown(steps),
            HotSpotC = DayValues.Unknown(steps),
            NetworkFaults = new double[steps],
        };
    }

    public FeederFlexibility Series { get; private set; }

    public void SolveDay()
    {
        var step = 0;
        foreach (var stretch in _network.Earlier.Append(new(_day.Day.Frame.Steps, _network.Settings)))
        {
            var solver = new FlowSolver(ReducedNetwork.For(new(_network.Model, stretch.Settings)));
            for (; step < stretch.UntilStep; step++)
            {
                WorkCancellation.ThrowIfRequested();
                SolveStep(solver, step);
            }
        }

        Series = Series with { TransformerHeat = _transformers.Pack() };
    }

    /// <summary>The feeder's homes, with their voltages among their values.</summary>
    public IEnumerable<HomeDispatch> Homes()
    {
        foreach (var (home, volts) in _volts.Index())
        {
            var dispatch = _day.Homes[_firstHome + home];
            yield return dispatch with
            {
                Values = [.. dispatch.Values, StepValues.MinVolts.Of(volts.Min), StepValues.MaxVolts.Of(volts.Max)],
            };
        }
    }

    private void SolveStep(FlowSolver solver, int step)
    {
        var loading = new double[solver.Network.Model.Transformers.Length];
        if (!_day.Booking.IsOutage(step))
        {
            ReadMeters(step, solver.Network.KvarPerKw);
            var isSolved = solver.Solve(_kw, _kvar);
            var faults = isSolved ? NoteVolts(solver, step) : NetworkFaults.Voltage | NetworkFaults.NoSolution;
            faults |= NoteCurrents(solver, step, loading);
            Series.LossesKw![step] = solver.LossesKw;
            Series.NetworkFaults![step] = (int)faults;
        }

        if (loading.Length > 0)
        {
            var airC = _day.Booking.TempC?[step] ?? ThermalModel.UsualAirC;
            Series.HotSpotC![step] = _transformers.Advance(loading, airC, _day.Day.Frame.StepMinutes);
            Series.TransformerLoadingPct![step] = 100 * loading.Max();
        }
    }

    private void ReadMeters(int step, double kvarPerKw)
    {
        var hours = _day.Day.Frame.StepHours;
        for (var home = 0; home < _kw.Length; home++)
        {
            var facts = FactsOf(_firstHome + home, step);
            _kw[home] = (facts.LoadKwh + facts.VehicleKwh - (facts.PvKwh - facts.PvCurtailedKwh)) / hours;
            _kvar[home] = facts.LoadKwh / hours * kvarPerKw;
        }
    }

    /// <summary>
    /// A pinned step heated the transformer as it was booked, whatever the meters say under later settings.
    /// </summary>
    private StepFacts FactsOf(int home, int step)
    {
        if (step < _day.Booking.Pinned?.Count)
        {
            return _day.Booking.Pinned.Homes[home].Steps[step];
        }

        return new()
        {
            LoadKwh = _day.Meters[home].LoadKwh[step],
            PvKwh = _day.Meters[home].PvKwh[step],
            VehicleKwh = _day.Homes[home].VehicleKwh[step],
            PvCurtailedKwh = _day.Homes[home].PvCurtailedKwh[step],
        };
    }

    /// <summary>Only voltages at homes count, so a short feeder's empty loads do not.</summary>
    private NetworkFaults NoteVolts(FlowSolver solver, int step)
    {
        var faults = NetworkFaults.None;
        var lowest = 0;
        var highest = 0;
        foreach (var (home, volts) in _volts.Index())
        {
            foreach (var gauge in solver.Network.VoltageGaugesOf(home))
            {
                var reading = solver.Readings[gauge];
                volts.Min[step] = double.MinNumber(volts.Min[step], reading);
                volts.Max[step] = double.MaxNumber(volts.Max[step], reading);
                if (solver.Network.Gauges[gauge].IsPassedBy(reading))
                {
                    faults = NetworkFaults.Voltage;
                }
            }

            lowest = volts.Min[step] < _volts[lowest].Min[step] ? home : lowest;
            highest = volts.Max[step] > _volts[highest].Max[step] ? home : highest;
        }

        Series.MinVolts![step] = _volts[lowest].Min[step];
        Series.MinVoltsHome![step] = lowest;
        Series.MaxVolts![step] = _volts[highest].Max[step];
        Series.MaxVoltsHome![step] = highest;
        return faults;
    }

    /// <param name="loading">Takes each transformer's highest current, over its rated one.</param>
    private NetworkFaults NoteCurrents(FlowSolver solver, int step, double[] loading)
    {
        var faults = NetworkFaults.None;
        var gauges = solver.Network.Gauges;
        (double Share, double Amps) worst = (-1, 0);
        for (var place = solver.Network.Points.All.Length; place < gauges.Length; place++)
        {
            var gauge = gauges[place];
            var amps = solver.Readings[place];
            var share = amps / gauge.Most;
            if (gauge.Kind == GaugeKind.Transformer)
            {
                loading[gauge.Element] = Math.Max(loading[gauge.Element], share);
                faults |= gauge.IsPassedBy(amps) ? NetworkFaults.Transformer : NetworkFaults.None;
                continue;
            }

            faults |= gauge.IsPassedBy(amps) ? NetworkFaults.Cable : NetworkFaults.None;

            // A cable without a rating has a share of 0, so the current decides only where none has one.
            if ((share, amps).CompareTo(worst) > 0)
            {
                worst = (share, amps);
                Series.Cable![step] = gauge.Element;
                Series.CableAmps![step] = amps;
                Series.CableLoadingPct![step] = double.IsFinite(gauge.Most) ? 100 * share : double.NaN;
            }
        }

        return faults;
    }

    /// <summary>For each step, over the home's own phases.</summary>
    private sealed record HomeVolts(double[] Min, double[] Max);
}
