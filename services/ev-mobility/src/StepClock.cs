using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Mobility;

/// <summary>
/// Turns local clock times into steps counted from a day's first. Dates are days since 1970-01-01. The zone is asked
/// once for each date, however many homes share the clock, and whole seconds keep the rounding the same from every day.
/// </summary>
internal sealed class StepClock
{
    private const int DaySeconds = NodaConstants.SecondsPerDay;

    private readonly DateTimeZone _zone;
    private readonly long _startSeconds;
    private readonly int _stepSeconds;
    private readonly Dictionary<int, DateOffsets> _offsets = [];

    public StepClock(DayFrame frame)
    {
        _zone = frame.Zone;
        _startSeconds = frame.StartUnixSeconds;
        _stepSeconds = frame.StepMinutes * 60;
        Today = (int)FloorDivide(
            _startSeconds + _zone.GetUtcOffset(Instant.FromUnixTimeSeconds(_startSeconds)).Seconds,
            DaySeconds
        );
        BeforeRun = (int)FloorDivide(UnixSecondsOf(-frame.FirstStep), DaySeconds) - 1;
        AfterRun = (int)FloorDivide(UnixSecondsOf(frame.StepsLeft), DaySeconds) + 1;
    }

    public int Today { get; }

    /// <summary>A date no later than the run's first, in any zone.</summary>
    public int BeforeRun { get; }

    /// <summary>A date no earlier than the run's last, in any zone.</summary>
    public int AfterRun { get; }

    public long UnixSecondsOf(int step) => _startSeconds + ((long)step * _stepSeconds);

    public int FirstStepOf(int date) => (int)FloorDivide(SecondsFromStart(date, 0) + _stepSeconds - 1, _stepSeconds);

    /// <param name="clockHours">From the date's midnight; past 24 is the next date.</param>
    public int NearestStep(int date, double clockHours) =>
        (int)FloorDivide(
            SecondsFromStart(date, (int)(Math.Clamp(clockHours, 0, 48) * 3600)) + (_stepSeconds / 2),
            _stepSeconds
        );

    private static long FloorDivide(long value, int divisor) => (value >= 0 ? value : value - divisor + 1) / divisor;

    /// <summary>
    /// A time that occurs twice is its first occurrence; one that is skipped is the moment of the change.
    /// </summary>
    private long SecondsFromStart(int date, int clockSeconds)
    {
        var local = ((long)date * DaySeconds) + clockSeconds;
        if (!_offsets.TryGetValue(date, out var offsets))
        {
            _offsets[date] = offsets = OffsetsAround(date);
        }

        var utc =
            local - offsets.Before < offsets.ChangeSeconds
                ? local - offsets.Before
                : Math.Max(offsets.ChangeSeconds, local - offsets.After);
        return utc - _startSeconds;
    }

    private DateOffsets OffsetsAround(int date)
    {
        var interval = _zone.GetZoneInterval(Instant.FromUnixTimeSeconds((date - 1L) * DaySeconds));
        return interval.HasEnd
            ? new(
                interval.WallOffset.Seconds,
                interval.End.ToUnixTimeSeconds(),
                _zone.GetUtcOffset(interval.End).Seconds
            )
            : new(interval.WallOffset.Seconds, long.MaxValue, interval.WallOffset.Seconds);
    }

    /// <summary>The zone's next change, and its offsets in seconds on either side.</summary>
    private readonly record struct DateOffsets(int Before, long ChangeSeconds, int After);
}
