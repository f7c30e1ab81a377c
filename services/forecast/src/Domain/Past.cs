using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>
/// A series as it is known at one step: the only way in which a model sees measurements.
/// Its hours end with that step, whatever the clock says, so that the newest measurement always counts.
/// </summary>
internal readonly ref struct Past
{
    private readonly ReadOnlySpan<double> _steps;
    private readonly int _stepsPer24Hours;
    private readonly bool _isSun;

    private Past(ReadOnlySpan<double> steps, int stepsPer24Hours, bool isSun)
    {
        _steps = steps[Math.Max(0, steps.Length - (7 * stepsPer24Hours))..];
        _stepsPer24Hours = stepsPer24Hours;
        _isSun = isSun;
    }

    /// <summary>At most a week.</summary>
    public float MeasuredHours => (float)_steps.Length / StepsPerHour;

    private int StepsPerHour => _stepsPer24Hours / 24;

    public static Past Load(Readings readings, DayFrame frame, int home, int origin) =>
        new(readings.LoadKwh[home].AsSpan(0, readings.History + origin + 1), frame.StepsPer24Hours, isSun: false);

    public static Past Sun(Readings readings, DayFrame frame, int origin) =>
        new(readings.IrradianceWPerM2.AsSpan(0, readings.History + origin + 1), frame.StepsPer24Hours, isSun: true);

    /// <summary>
    /// The latest hours: kWh of load, or mean W/m². A step before the run takes the first measurement at its time of
    /// day. Where there is none yet, it takes the mean load so far, or darkness.
    /// </summary>
    public void Hours(Span<float> into)
    {
        var perHour = StepsPerHour;
        var step = _steps.Length - (into.Length * perHour);
        var unseen = _isSun || _steps.Length >= _stepsPer24Hours ? 0 : Mean();
        var weight = _isSun ? 1.0 / perHour : 1;
        if (step >= 0)
        {
            MeasuredHoursInto(_steps[step..], weight, into);
            return;
        }
        for (var hour = 0; hour < into.Length; hour++)
        {
            var sum = 0.0;
            for (var end = step + perHour; step < end; step++)
            {
                var measured = step >= 0 ? step : (step + (7 * _stepsPer24Hours)) % _stepsPer24Hours;
                sum += measured < _steps.Length ? Math.Max(0, _steps[measured]) : unseen;
            }

            into[hour] = (float)(sum * weight);
        }
    }

    /// <summary>
    /// Spreads the forecast for one of the next 24 hours over its steps. Load is spread evenly, and sun by
    /// <see cref="Daylight"/>.
    /// </summary>
    /// <returns>The hour's forecast as written: never negative, and no sun at night.</returns>
    public double Spread(int hour, double forecast, Span<double> row)
    {
        forecast = Math.Max(0, forecast);
        var steps = row.Slice(hour * StepsPerHour, StepsPerHour);
        if (!_isSun)
        {
            steps.Fill(forecast / steps.Length);
            return forecast;
        }

        var total = 0.0;
        for (var step = 0; step < steps.Length; step++)
        {
            total += steps[step] = Daylight((hour * steps.Length) + step);
        }

        var written = 0.0;
        foreach (ref var step in steps)
        {
            // At dawn, a whole hour's overestimate must not land in its one lit step.
            written += step =
                total > 0 ? Math.Min(forecast * (steps.Length * step / total), Math.Max(forecast, 1.5 * step)) : 0;
        }

        return written / steps.Length;
    }

    /// <summary>
    /// The week's brightest value at a coming step's time of day; zero when that time was dark on both of the last two
    /// days.
    /// </summary>
    private double Daylight(int ahead)
    {
        var brightest = 0.0;
        for (
            int days = 1, step = _steps.Length + ahead - _stepsPer24Hours;
            step >= 0 && (days <= 2 || brightest > 0);
            days++, step -= _stepsPer24Hours
        )
        {
            brightest = Math.Max(brightest, _steps[step]);
        }

        return brightest;
    }

    // The usual case, in which every step is measured. It runs for a whole week at each step of a stay.
    private static void MeasuredHoursInto(ReadOnlySpan<double> steps, double weight, Span<float> into)
    {
        var perHour = steps.Length / into.Length;
        for (var hour = 0; hour < into.Length; hour++)
        {
            var sum = 0.0;
            foreach (var value in steps.Slice(hour * perHour, perHour))
            {
                sum += double.MaxNative(0, value);
            }

            into[hour] = (float)(sum * weight);
        }
    }

    private double Mean()
    {
        var sum = 0.0;
        foreach (var value in _steps)
        {
            sum += Math.Max(0, value);
        }

        return sum / _steps.Length;
    }
}
