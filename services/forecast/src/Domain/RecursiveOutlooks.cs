using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>
/// The <c>transformer-recursive</c> method: each forecast hour is fed back, for up to 24 hours.
/// The model reads load and sun together, so each home has its own forecast of the sun.
/// </summary>
internal sealed class RecursiveOutlooks
{
    // The hours of a window: 24 measured, then 24 forecast.
    private const int Tape = 48;

    private readonly DayFrame _frame;
    private readonly Readings _readings;
    private readonly Outlooks _outlooks;
    private readonly float[] _dayOfYear;
    private readonly float[] _hourOfDay;

    private RecursiveOutlooks(HomesMetered metered, int[][] needed)
    {
        _frame = metered.Day.Frame;
        _readings = metered.Readings;
        _outlooks = new(
            Array.ConvertAll(needed, hours => OutlookRows.Blank(hours, _frame)),
            Array.ConvertAll(needed, hours => OutlookRows.Blank(hours, _frame))
        );
        var zone = _frame.Zone;
        var clock = Enumerable
            .Range(1 - _frame.StepsPer24Hours, _frame.Steps + (2 * _frame.StepsPer24Hours))
            .Select(step => _frame.StartOf(step).InZone(zone).LocalDateTime)
            .ToArray();
        _dayOfYear = Array.ConvertAll(clock, time => (float)time.DayOfYear);
        _hourOfDay = Array.ConvertAll(clock, time => time.Hour + (time.Minute / 60f));
    }

    public static Outlooks Forecast(HomesMetered metered, INetwork network)
    {
        var needed = OutlookRows.HoursNeeded(metered);
        var day = new RecursiveOutlooks(metered, needed);

        // Longest first, so that the windows still running are always the first rows of their batch.
        foreach (
            var batch in OutlookRows.Windows(needed).OrderByDescending(window => window.Hours).Chunk(Batches.MostRows)
        )
        {
            day.FeedBack(batch, network);
        }

        return day._outlooks;
    }

    private void FeedBack(Window[] windows, INetwork network)
    {
        var tapes = Tapes(windows);
        float[][] inputs =
        [
            [],
            [],
            [],
            [],
        ];
        for (int hour = 0, running = windows.Length; hour < windows[0].Hours; hour++)
        {
            while (windows[running - 1].Hours <= hour)
            {
                running--;
            }

            for (var feature = 0; feature < inputs.Length; feature++)
            {
                Array.Resize(ref inputs[feature], Batches.Padded(running) * 24);
                for (var row = 0; row < running; row++)
                {
                    tapes[feature].AsSpan((row * Tape) + hour, 24).CopyTo(inputs[feature].AsSpan(row * 24));
                }
            }

            var next = network.Run(inputs);
            for (var row = 0; row < running; row++)
            {
                var (home, origin, _) = windows[row];
                var place = (row * Tape) + 24 + hour;
                tapes[0][place] = (float)
                    Past.Load(_readings, _frame, home, origin)
                        .Spread(hour, next[0][row], _outlooks.LoadKwh[home].Row(origin));
                tapes[1][place] = (float)
                    Past.Sun(_readings, _frame, origin)
                        .Spread(hour, next[1][row], _outlooks.IrradianceWPerM2[home].Row(origin));
            }
        }
    }

    /// <summary>Load, sun, day of year and hour of day.</summary>
    private float[][] Tapes(Window[] windows)
    {
        float[][] tapes = [.. Signature.Recursive.Inputs.Select(_ => new float[windows.Length * Tape])];
        var perHour = _frame.StepsPer24Hours / 24;
        for (var row = 0; row < windows.Length; row++)
        {
            var (home, origin, _) = windows[row];
            Past.Load(_readings, _frame, home, origin).Hours(tapes[0].AsSpan(row * Tape, 24));
            Past.Sun(_readings, _frame, origin).Hours(tapes[1].AsSpan(row * Tape, 24));
            for (var hour = 0; hour < Tape; hour++)
            {
                tapes[2][(row * Tape) + hour] = _dayOfYear[origin + (hour * perHour)];
                tapes[3][(row * Tape) + hour] = _hourOfDay[origin + (hour * perHour)];
            }
        }

        return tapes;
    }
}
