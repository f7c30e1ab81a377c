using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>A series with one value for each step of a run's warm-up, where NaN is none, and of its period.</summary>
internal sealed record LaidSeries(double[] WarmUp, double[] Period);

/// <summary>All the steps that a run needs inputs for.</summary>
/// <param name="Year">The part of <paramref name="Period"/> that <c>period.years</c> repeats, or all of it.</param>
internal sealed record RunSpan(Timeline Year, Timeline Period, Margins Margins)
{
    public LaidSeries Lay(TimeSeries series, Source source)
    {
        var matching = source.Role is Role.Load or Role.Prices or Role.Reserves ? Matching.Weekday : Matching.UtcDate;
        var values = Aligner.Lay(series, Year, matching, source);
        if (Period.Steps > Year.Steps)
        {
            // The later years match the first as they would a file from another year.
            values = Aligner.Lay(
                new("", Year.Start.ToUnixTimeSeconds(), Year.StepMinutes * 60, values, ""),
                Period,
                matching,
                new(new("period.years", []), source.Role, Year.Zone, Spelling.Fields)
            );
        }

        return new(Aligner.LayBefore(series, Year, matching, source, Margins.StepsBefore), values);
    }
}
