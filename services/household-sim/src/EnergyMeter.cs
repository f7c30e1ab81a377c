namespace Twin.Household;

/// <summary>
/// Adds up power that is switched on and off into energy per step. It counts whole watt-minutes, so a step's energy is
/// exactly the same in every window that holds it, and four quarters count what their hour does.
/// </summary>
internal sealed class EnergyMeter(LoadWindow window)
{
    private const double WattMinutesPerKwh = 60_000;

    private readonly int _stepMinutes = window.StepMinutes;
    private readonly int _minutes = window.Minutes;

    /// <summary>How much more energy each step has than the one before.</summary>
    private readonly int[] _rises = new int[window.Steps + 1];

    /// <summary>
    /// From this minute of the window on, which may lie outside it, the home draws so many watts more.
    /// </summary>
    public void Switch(int minute, int watts)
    {
        if (minute < _minutes)
        {
            var (step, into) = Math.DivRem(Math.Max(minute, 0), _stepMinutes);
            _rises[step] += watts * (_stepMinutes - into);
            _rises[step + 1] += watts * into;
        }
    }

    /// <summary>The energy of each step. The meter is then ready for the next home.</summary>
    public double[] ReadAndReset()
    {
        var kwh = new double[_rises.Length - 1];
        var wattMinutes = 0;
        for (var step = 0; step < kwh.Length; step++)
        {
            wattMinutes += _rises[step];
            kwh[step] = wattMinutes / WattMinutesPerKwh;
        }

        Array.Clear(_rises);
        return kwh;
    }
}
