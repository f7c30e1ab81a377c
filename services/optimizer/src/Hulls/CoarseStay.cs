namespace Twin.Optimizer;

/// <summary>
/// A stay as the hulls plan it. From <see cref="StayProblem.HourlyFromStep"/> on, each whole hour is one step: the mean
/// of its own, repeated. They are planned one by one when they come near. It keeps buffers, but no values.
/// </summary>
internal sealed class CoarseStay
{
    private int _fine;
    private int _hours;
    private int _stepsPerHour;

    public StayProblem Problem { get; } = new();

    /// <summary>How many of the first steps are the stay's own.</summary>
    public int FineSteps => _fine;

    public Span<StayStep> Open(StayProblem stay)
    {
        _stepsPerHour = (int)Math.Round(1 / stay.Terms.StepHours);
        _fine = _stepsPerHour > 1 ? Math.Min(stay.Count, stay.HourlyFromStep) : stay.Count;
        _hours = (stay.Count - _fine) / _stepsPerHour;
        var steps = Problem.Like(stay, stay.Count - (_hours * (_stepsPerHour - 1)));
        stay.Steps[.._fine].CopyTo(steps);
        for (var hour = 0; hour < _hours; hour++)
        {
            WriteMean(stay.Steps.Slice(_fine + (hour * _stepsPerHour), _stepsPerHour), ref steps[_fine + hour]);
        }

        stay.Steps[(_fine + (_hours * _stepsPerHour))..].CopyTo(steps[(_fine + _hours)..]);
        HoldByTheHour(steps[.._fine]);
        return steps;
    }

    /// <summary>How many of the stay's steps one of these stands for.</summary>
    public int Repeats(int step) => step >= _fine && step < _fine + _hours ? _stepsPerHour : 1;

    /// <summary>The step that stands for one of the stay's.</summary>
    public int StepOf(int stayStep) =>
        stayStep < _fine
            ? stayStep
            : Math.Max(_fine + ((stayStep - _fine) / _stepsPerHour), stayStep - (_hours * (_stepsPerHour - 1)));

    private void WriteMean(ReadOnlySpan<StayStep> steps, ref StayStep mean)
    {
        mean = steps[^1];
        var prices = mean.Prices;
        foreach (ref readonly var step in steps[..^1])
        {
            prices = new(prices.Buy + step.Prices.Buy, prices.Sell + step.Prices.Sell, prices.V2g + step.Prices.V2g);
            mean.LoadKwh += step.LoadKwh;
            mean.PvKwh += step.PvKwh;
            mean.AdderEurPerKwh += step.AdderEurPerKwh;
            mean.HoldHours += step.HoldHours;
            mean.ImportLimitKwh += step.ImportLimitKwh;
            mean.CapKwh += step.CapKwh;
            mean.OverCapEurPerKwh = double.MaxNative(mean.OverCapEurPerKwh, step.OverCapEurPerKwh);
            mean.MaxChargeKwh += step.MaxChargeKwh;
            mean.MaxDischargeKwh += step.MaxDischargeKwh;
        }

        var share = 1.0 / steps.Length;
        mean.Prices = new(share * prices.Buy, share * prices.Sell, share * prices.V2g);
        mean.LoadKwh *= share;
        mean.PvKwh *= share;
        mean.AdderEurPerKwh *= share;
        mean.ImportLimitKwh *= share;
        mean.CapKwh *= share;
        mean.MaxChargeKwh = Usable(share * mean.MaxChargeKwh);
        mean.MaxDischargeKwh = Usable(share * mean.MaxDischargeKwh);
    }

    private double Usable(double kwh) => kwh >= Problem.Terms.LeastKwh ? kwh : 0;

    // Past the first hour, an hour's holding is paid on the level at its end. That is about a hundredth of a cent off,
    // and saves a pass in quarter-hours half its work.
    private void HoldByTheHour(Span<StayStep> steps)
    {
        for (var last = steps.Length - 1; _stepsPerHour > 1 && last + 1 >= 2 * _stepsPerHour; last -= _stepsPerHour)
        {
            foreach (ref var step in steps[(last + 1 - _stepsPerHour)..last])
            {
                steps[last].HoldHours += step.HoldHours;
                step.HoldHours = 0;
            }
        }
    }
}
