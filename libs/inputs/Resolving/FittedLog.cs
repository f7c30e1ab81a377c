using Twin.Inputs.Trips;

namespace Twin.Inputs.Resolving;

/// <summary>
/// One of several drivers' logs, made to last a run's year. It is moved there by whole weeks, and repeated by whole
/// weeks where it is too short: a car parked at home for the missing months would overstate what it can give the grid.
/// </summary>
internal sealed class FittedLog
{
    public const int FewestWeeks = 8;

    private const int Week = WallClock.Week;
    private const int WeeksInYear = 52;

    private readonly WallClock _clock;
    private readonly long _first;
    private readonly long _last;
    private readonly long _start;
    private readonly long _end;
    private readonly long _shift;

    public FittedLog(TripLog log, RunSpan span)
    {
        // A session without a plug-out would otherwise keep the car plugged in until the next one.
        var usualSeconds = log.UsualSeconds();
        Log = log with
        {
            Entries = Array.ConvertAll(log.Entries, entry =>
                entry with
                {
                    End = entry.End ?? entry.Start + usualSeconds,
                }
            ),
        };
        _clock = new(span.Year.Zone);
        _start = span.Year.Start.ToUnixTimeSeconds();
        _end = span.Year.End.ToUnixTimeSeconds();
        _first = Log.Entries[0].Start;
        _last = Log.Entries[^1].End!.Value;
        Weeks = Math.Max(1, (int)Math.Round((double)(_last - _first) / Week));

        // Its own dates are kept unless another year has far more of it.
        var best = TripAligner
            .YearShifts(_first, _last, _start, _end)
            .MaxBy(shift => (Overlap(shift), -Math.Abs(shift)));
        var keepsDates = Overlap(0) > 0 && (Weeks >= WeeksInYear || 2 * Overlap(0) >= Overlap(best));
        _shift = keepsDates ? 0 : best;
    }

    public TripLog Log { get; }

    public int Weeks { get; }

    public bool IsMoved => _shift != 0;

    /// <summary>Whether it reaches both ends of the period, but for a pause such as it has elsewhere.</summary>
    public bool Covers
    {
        get
        {
            var pauses = Log.Entries.Zip(Log.Entries.Skip(1), (entry, next) => next.Start - entry.End!.Value);
            var slack = Math.Clamp(pauses.DefaultIfEmpty().Max(), 3 * WallClock.Day, 2 * Week);
            return Overlap(_shift) > 0 && _first + _shift <= _start + slack && _last + _shift >= _end - slack;
        }
    }

    public bool IsUsable => Weeks >= FewestWeeks || Covers;

    /// <summary>The trips that meet a span of time, in order.</summary>
    /// <param name="weeksLater">How much later in the log a copy is.</param>
    public List<LoggedTrip> Trips(long from, long until, int weeksLater)
    {
        var shift = _shift - ((long)weeksLater * Week);

        // A cycle of 52 weeks keeps the seasons of a longer log.
        var cycle = (long)Math.Min(Weeks, WeeksInYear) * Week;
        var firstStart = _clock.ToLocal(_first);
        var lastStart = _clock.ToLocal(Log.Entries[^1].Start);
        var head = Array.FindAll(Log.Entries, entry => _clock.ToLocal(entry.Start) < firstStart + cycle);
        var tail = Array.FindAll(Log.Entries, entry => _clock.ToLocal(entry.Start) > lastStart - cycle);
        var entries = Moved(Log.Entries, shift).ToList();
        for (var earlier = shift; _first + earlier > from - WallClock.Day; earlier -= cycle)
        {
            entries.AddRange(Moved(head, earlier - cycle));
        }

        for (var later = shift; Log.Entries[^1].Start + later < until + WallClock.Day; later += cycle)
        {
            entries.AddRange(Moved(tail, later + cycle));
        }

        var lasting = Log with { Entries = [.. entries.OrderBy(entry => entry.Start)] };
        return [.. lasting.Trips.Where(trip => trip.Arrival > from && trip.Departure < until)];
    }

    /// <summary>Below 0 by as much as the log misses the period.</summary>
    private long Overlap(long shift) => Math.Min(_last + shift, _end) - Math.Max(_first + shift, _start);

    private IEnumerable<LogEntry> Moved(LogEntry[] entries, long shift) =>
        shift == 0
            ? entries
            : entries.Select(entry =>
                entry with
                {
                    Start = _clock.Moved(entry.Start, shift),
                    End = _clock.Moved(entry.End!.Value, shift),
                }
            );
}
