namespace Twin.Contracts;

/// <summary>
/// The values that only some runs have. Each is one field here, of the type <see cref="StepValue"/>, and the fields'
/// order is that of an export's columns. Storage, seals, forks, replay, export and the API need no more than that.
/// </summary>
internal static class StepValues
{
    /// <summary>What the house lacked in an outage. The step's load is then only what was served.</summary>
    public static readonly StepValue UnservedKwh = new("unservedKwh", WhereAbsent: 0);

    /// <summary>
    /// The frequency reserve that the car holds: by how much it stands ready to draw less or feed more.
    /// </summary>
    public static readonly StepValue ReserveUpKw = new("reserveUpKw", WhereAbsent: 0);

    /// <summary>And to draw more or feed less.</summary>
    public static readonly StepValue ReserveDownKw = new("reserveDownKw", WhereAbsent: 0);

    /// <summary>Over the home's own phases. A step in an outage, or without a solution, has none.</summary>
    public static readonly StepValue MinVolts = new("minVolts", WhereAbsent: null);

    public static readonly StepValue MaxVolts = new("maxVolts", WhereAbsent: null);
}

/// <param name="Name">As in events and exports, in camelCase and with its unit. It can never change.</param>
/// <param name="WhereAbsent">What a step without it shows: 0 for an amount, null for a measurement.</param>
internal sealed record StepValue(string Name, double? WhereAbsent)
{
    /// <summary>The value over a day, to be stored.</summary>
    public NamedSeries Of(double[] eachStep) => new(Name, eachStep);

    /// <summary>The value in one step of a day that has these values.</summary>
    public double? At(NamedSeries[] values, int step)
    {
        foreach (var series in values)
        {
            if (series.Name == Name && !double.IsNaN(series.Numbers[step]))
            {
                return series.Numbers[step];
            }
        }

        return WhereAbsent;
    }
}
