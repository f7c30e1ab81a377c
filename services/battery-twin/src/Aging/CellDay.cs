using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>
/// A day as a cell feels it. Sample 0 is the day's start, and sample <c>n</c> the end of step <c>n − 1</c>.
/// </summary>
/// <param name="steps">Only their SoE is read.</param>
/// <param name="tempC">For each sample; empty without a series.</param>
/// <param name="capacityShare">At the day's start.</param>
internal readonly ref struct CellDay(
    BatteryState opening,
    ReadOnlySpan<StepFacts> steps,
    double stepHours,
    ReadOnlySpan<double> tempC,
    double capacityShare
)
{
    public const double ZeroCelsiusK = 273.15;

    private readonly ReadOnlySpan<StepFacts> _steps = steps;
    private readonly ReadOnlySpan<double> _tempC = tempC;

    public BatteryState Opening => opening;

    public int Steps => _steps.Length;

    public double StepHours => stepHours;

    public double Hours => Steps * stepHours;

    public double CapacityShare => capacityShare;

    public double Soe(int sample) => sample == 0 ? opening.Soe : _steps[sample - 1].Soe;

    public double TempK(int sample) => _tempC.IsEmpty ? ReferenceUse.TempK : _tempC[sample] + ZeroCelsiusK;

    public double Move(int step) => Math.Abs(Soe(step + 1) - Soe(step));

    /// <summary>Equivalent full cycles count against the new capacity.</summary>
    public double Cycles(int step) => capacityShare * Move(step) / 2;

    /// <summary>A sample's share in a trapezoid average over the day.</summary>
    public double Weight(int sample) => (sample == 0 || sample == Steps ? 0.5 : 1) / Steps;

    public double Depth() => Depth(opening.Soe, _steps);

    public static double Depth(double openingSoe, ReadOnlySpan<StepFacts> steps)
    {
        var low = openingSoe;
        var high = openingSoe;
        foreach (ref readonly var step in steps)
        {
            low = Math.Min(low, step.Soe);
            high = Math.Max(high, step.Soe);
        }

        return high - low;
    }

    public double MeanTempK()
    {
        var mean = 0.0;
        for (var sample = 0; sample <= Steps; sample++)
        {
            mean += Weight(sample) * TempK(sample);
        }

        return mean;
    }
}
