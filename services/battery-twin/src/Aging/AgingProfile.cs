using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>
/// Evenly spaced samples of SoE and cell temperature, at least two. Every multiple of 24 hours is a midnight.
/// </summary>
internal sealed record AgingProfile(double FirstHour, double StepHours, double[] Soe, double[] TempC)
{
    public double Hours => (Soe.Length - 1) * StepHours;

    /// <summary>Ages the home's battery along the profile, a day at a time as in a run.</summary>
    public AgedBattery Through(HomeSetup home)
    {
        var opening = Batteries.New(home) with { Soe = Soe[0] };
        var battery = opening;
        var warnings = new RangeWarnings();
        for (var first = 0; first < Soe.Length - 1; )
        {
            var steps = new StepFacts[StepsInDayFrom(first)];
            for (var step = 0; step < steps.Length; step++)
            {
                steps[step] = new() { Soe = Soe[first + step + 1] };
            }

            var tempC = TempC.AsSpan(first, steps.Length + 1);
            warnings.Check(home.Battery.Model, battery, steps, tempC);
            battery = Batteries.Age(home, battery, steps, 0, StepHours, tempC);
            first += steps.Length;
        }

        return new(opening, battery, warnings.Texts());
    }

    // A step belongs to the day in which it starts. The margin keeps a rounded step length from moving midnight.
    private int StepsInDayFrom(int first)
    {
        const double Margin = 0.01;
        var hour = FirstHour + ((first + Margin) * StepHours);
        var hoursLeft = (24 * (Math.Floor(hour / 24) + 1)) - hour;
        return Math.Clamp((int)Math.Ceiling(hoursLeft / StepHours), 1, Soe.Length - 1 - first);
    }
}

internal sealed record AgedBattery(BatteryState Opening, BatteryState Closing, string[] Warnings);
