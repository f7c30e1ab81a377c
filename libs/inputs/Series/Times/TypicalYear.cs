namespace Twin.Inputs.Series;

/// <summary>
/// A typical year takes each month from a different real year. It is laid on the year of its first row.
/// </summary>
internal static class TypicalYear
{
    /// <summary>The same times unless they are such a year.</summary>
    public static long[] Lay(long[] times, Source source)
    {
        var jumps = false;
        for (var row = 1; row < times.Length; row++)
        {
            if (Math.Abs(times[row] - times[row - 1]) > 300 * WallClock.Day)
            {
                var before = WallClock.DateOf(times[row - 1]);
                var after = WallClock.DateOf(times[row]);
                if (after.Day != 1 || after.Month != (before.Month % 12) + 1)
                {
                    return times;
                }

                jumps = true;
            }
        }

        if (!jumps || times.Length > 366 * 24 * 60)
        {
            return times;
        }

        var first = WallClock.DateOf(times[0]);
        var hasLeapDay = Array.Exists(times, time => WallClock.DateOf(time) is { Month: 2, Day: 29 });
        var year = first.Year;
        while (hasLeapDay && !DateTime.IsLeapYear(year + (first.Month > 2 ? 1 : 0)))
        {
            year++;
        }

        source.Warnings.Add($"it is a typical year, with months from different years, and was laid on {year}.");
        return Array.ConvertAll(times, time =>
        {
            var date = WallClock.DateOf(time);
            return time
                - WallClock.Midnight(date)
                + WallClock.Midnight(WallClock.InYear(date, year + (date.Month < first.Month ? 1 : 0)));
        });
    }
}
