using NodaTime;

namespace Twin.Inputs;

/// <summary>
/// Converts between Unix seconds and a zone's clock time, counted the same way. It remembers the offset last used,
/// because a file's times come in order; so an instance belongs to one thread.
/// </summary>
internal sealed class WallClock(DateTimeZone zone)
{
    public const int Hour = 3600;
    public const int Day = 86400;
    public const int Week = 7 * Day;

    private static readonly int EpochDay = new DateOnly(1970, 1, 1).DayNumber;
    private long _from;
    private long _until;
    private int _offset;

    public static long Midnight(DateOnly date) => (long)(date.DayNumber - EpochDay) * Day;

    public static DateOnly DateOf(long seconds) =>
        DateOnly.FromDayNumber((int)Math.Floor(seconds / (double)Day) + EpochDay);

    /// <summary>The same date in another year; 29 February becomes the 28th where there is none.</summary>
    public static DateOnly InYear(DateOnly date, int year) => date.AddYears(year - date.Year);

    public static long Floor(long seconds, long step) => seconds - (((seconds % step) + step) % step);

    public long ToLocal(long utc)
    {
        if (utc < _from || utc >= _until)
        {
            var interval = zone.GetZoneInterval(Instant.FromUnixTimeSeconds(utc));
            _from = interval.HasStart ? interval.Start.ToUnixTimeSeconds() : long.MinValue / 2;
            _until = interval.HasEnd ? interval.End.ToUnixTimeSeconds() : long.MaxValue / 2;
            _offset = interval.WallOffset.Seconds;
        }

        return utc + _offset;
    }

    /// <summary>
    /// How often the clock shows a time (0, 1 or 2), and when. A skipped time is read with the offset before the
    /// change.
    /// </summary>
    public (int Count, long First, long Last) Map(long local)
    {
        var utc = local - _offset;
        if (utc >= _from + Day && utc < _until - Day)
        {
            return (1, utc, utc);
        }

        var mapping = zone.MapLocal(Instant.FromUnixTimeSeconds(local).InUtc().LocalDateTime);
        var first = local - mapping.EarlyInterval.WallOffset.Seconds;
        ToLocal(first);
        return (mapping.Count, first, mapping.Count == 2 ? local - mapping.LateInterval.WallOffset.Seconds : first);
    }

    public long ToUtc(long local) => Map(local).First;

    /// <summary>The instant so many seconds later on the clock, which keeps the time of day over whole days.</summary>
    public long Moved(long utc, long seconds) => ToUtc(ToLocal(utc) + seconds);
}
