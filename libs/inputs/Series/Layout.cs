using NodaTime;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>
/// What a source's tables mean but do not say. A table from no known source has only its format's name.
/// </summary>
internal sealed record Layout(string Format)
{
    /// <summary>Where the source lives, for times without an offset.</summary>
    public string? Zone { get; init; }

    /// <summary>A zone that the file or its format fixes, which no option changes.</summary>
    public DateTimeZone? StatedZone { get; init; }

    public DateOrder? Dates { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>The names of the columns to read, best first. Several in one entry are added up.</summary>
    public string[][] Columns { get; init; } = [];

    public Func<Label, string?> UnitOf { get; init; } = _ => null;

    /// <summary>Whether a column's time is the end of the interval that its value is for.</summary>
    public Func<Label, bool> StampIsEnd { get; init; } = _ => false;

    /// <summary>Its times lie some minutes into the hour that they stand for.</summary>
    public bool FloorsToHour { get; init; }

    /// <summary>Hour 1 starts at midnight.</summary>
    public bool CountsHoursFromOne { get; init; }

    /// <summary>Its rows are a sensor's states, written when they change.</summary>
    public bool IsStates { get; init; }

    /// <summary>Values from this one up stand for a missing value.</summary>
    public double MissingFrom { get; init; } = double.PositiveInfinity;

    public double? PeakKw { get; init; }
}
