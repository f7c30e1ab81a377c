using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>The steps around a run's period: its warm-up, and what its last plans see past an open end.</summary>
internal readonly record struct Margins(int StepsBefore, int StepsAfter)
{
    /// <summary>Longer than the longest horizon, so that no plan reaches the margin's own end.</summary>
    private const int DaysAfter = 15;

    public static Margins Of(PeriodSettings settings, Timeline period)
    {
        var after = settings.OpenEnd ? DaysAfter * 24 * 60 / period.StepMinutes : 0;
        if (settings.WarmUpDays == 0)
        {
            return new(0, after);
        }

        var warmUpStart = period.Zone.AtLeniently(period.LocalStartOf(0).PlusDays(-settings.WarmUpDays));
        return new((int)-period.StepAt(warmUpStart.ToInstant()), after);
    }
}

/// <summary>
/// The inputs in each step of the warm-up, as in <see cref="RunInputs"/>. A step that its input lacks is NaN.
/// </summary>
internal sealed record WarmUpInputs(
    double[] SpotEurPerKwh,
    double[][] LoadsKwh,
    double[] IrradianceWPerM2,
    double[]? TempC
)
{
    public ReserveSeries? ReservePrices { get; init; }
}
