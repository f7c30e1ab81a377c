using Twin.Kernel;

namespace Twin.Household;

/// <summary>
/// Invents household load as a function of seed, home, instant and zone: standby, heating and the day's routine. The
/// calendar and the weather are worked out once, for all the homes that are asked for.
/// </summary>
internal sealed class LoadGenerator(long seed, LoadWindow window)
{
    private readonly LocalDay[] _days = window.LocalDays();
    private readonly double[] _heatingDegrees = Climate.HeatingDegrees(seed, window);
    private readonly int _firstUtcDay = window.FirstUtcDay;
    private readonly EnergyMeter _meter = new(window);

    public double[] LoadKwh(int home)
    {
        var dwelling = Dwelling.Of(seed, home);
        RunThermostats(home, dwelling);
        foreach (var day in _days)
        {
            Routine.Live(seed, home, dwelling, day, _meter);
        }

        return _meter.ReadAndReset();
    }

    /// <summary>Fridges and heaters cycle, so each hour lies somewhat above or below their mean.</summary>
    private void RunThermostats(int home, in Dwelling dwelling)
    {
        var watts = 0;
        for (var day = 0; day < _heatingDegrees.Length / 24; day++)
        {
            var draws = new Draws(seed, home, _firstUtcDay + day, "thermostats");
            var midnight = window.MinuteOfUtcMidnight(_firstUtcDay + day);
            for (var hour = 0; hour < 24; hour++)
            {
                var meanW = dwelling.StandbyW + (dwelling.HeatingWPerK * _heatingDegrees[(day * 24) + hour]);
                var nowW = (int)(meanW * (0.75 + (0.5 * draws.Uniform())));
                _meter.Switch(midnight + (hour * 60), nowW - watts);
                watts = nowW;
            }
        }
    }
}
