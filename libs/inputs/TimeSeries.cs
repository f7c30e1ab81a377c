namespace Twin.Inputs;

/// <summary>A file's values on an even time axis. A missing value is NaN; the first and the last are present.</summary>
/// <param name="Start">Unix seconds of the first step's start.</param>
/// <param name="Unit">A currency per MWh, kWh (per step), W/m2 or °C.</param>
internal sealed record TimeSeries(string Format, long Start, int StepSeconds, double[] Values, string Unit)
{
    public const string Kwh = "kWh";
    public const string WPerM2 = "W/m2";
    public const string Celsius = "°C";

    /// <summary>The column that the values came from, where the file has several.</summary>
    public string? Column { get; init; }

    /// <summary>Of the PV system, when the values are its output.</summary>
    public double? PeakKw { get; init; }

    /// <summary>Whether they are prices, but not those of the coupled day-ahead auction.</summary>
    public bool IsOtherAuction { get; init; }

    /// <summary>Whether they are the import of a meter that also exports.</summary>
    public bool Exports { get; init; }

    public long End => StartOf(Values.Length);

    public long StartOf(int index) => Start + ((long)index * StepSeconds);

    public bool Covers(long start, long end) => start >= Start && end <= End;

    public List<Gap> Gaps()
    {
        var gaps = new List<Gap>();
        for (var index = 0; index < Values.Length; index++)
        {
            var first = index;
            while (index < Values.Length && double.IsNaN(Values[index]))
            {
                index++;
            }

            if (index > first)
            {
                gaps.Add(new(first, index - first, StartOf(first), StartOf(index)));
            }
        }

        return gaps;
    }
}

/// <summary>
/// A run of missing values, from <paramref name="Start"/> up to <paramref name="End"/> in Unix seconds.
/// </summary>
internal readonly record struct Gap(int First, int Steps, long Start, long End)
{
    public long Seconds => End - Start;

    public override string ToString() => Words.Span(Start, End);
}
