using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>
/// The <c>transformer</c> method: a week in and 24 hours out, for each home's load and once for the cohort's sun.
/// </summary>
internal static class DirectOutlooks
{
    private const int WeekHours = 168;

    /// <summary>So many windows go through one pair of buffers, on one core.</summary>
    private const int PartWindows = 4 * Batches.MostRows;

    public static Outlooks Forecast(HomesMetered metered, INetwork network)
    {
        var frame = metered.Day.Frame;
        var readings = metered.Readings;
        var needed = OutlookRows.HoursNeeded(metered);
        var sunNeeded = OutlookRows.Longest(needed, frame.Steps);
        var outlooks = new Outlooks(
            Array.ConvertAll(needed, hours => OutlookRows.Blank(hours, frame)),
            [OutlookRows.Blank(sunNeeded, frame)]
        );
        Window[] loadWindows = OutlookRows.Windows(needed),
            sunWindows = OutlookRows.Windows([sunNeeded]);

        // A step that needs the sun needs some home's load, so the sun's windows run out first.
        void ForecastPart(int start)
        {
            Batch loads = new(window => Past.Load(readings, frame, window.Home, window.Origin), outlooks.LoadKwh);
            Batch suns = new(window => Past.Sun(readings, frame, window.Origin), outlooks.IrradianceWPerM2);
            for (
                var first = start;
                first < Math.Min(start + PartWindows, loadWindows.Length);
                first += Batches.MostRows
            )
            {
                loads.Fill(loadWindows, first);
                suns.Fill(sunWindows, first);
                var forecasts = network.Run(loads.Weeks, loads.MeasuredHours, suns.Weeks, suns.MeasuredHours);
                loads.Write(forecasts[0]);
                suns.Write(forecasts[1]);
            }
        }

        var parts = (loadWindows.Length + PartWindows - 1) / PartWindows;
        Crew.Current.ForEach([.. Enumerable.Range(0, parts).Select(part => part * PartWindows)], ForecastPart);
        return outlooks;
    }

    private sealed class Batch(Func<Window, Past> pastOf, Outlook[] outlooks)
    {
        private ArraySegment<Window> _windows;

        public float[] Weeks { get; private set; } = [];

        public float[] MeasuredHours { get; private set; } = [];

        public void Fill(Window[] all, int first)
        {
            _windows =
                first < all.Length
                    ? new ArraySegment<Window>(all, first, Math.Min(Batches.MostRows, all.Length - first))
                    : [];
            var rows = Batches.Padded(_windows.Count);
            if (rows != MeasuredHours.Length)
            {
                Weeks = new float[rows * WeekHours];
                MeasuredHours = new float[rows];
            }

            for (var row = 0; row < _windows.Count; row++)
            {
                var past = pastOf(_windows[row]);
                past.Hours(Weeks.AsSpan(row * WeekHours, WeekHours));
                MeasuredHours[row] = past.MeasuredHours;
            }
        }

        public void Write(float[] forecasts)
        {
            for (var row = 0; row < _windows.Count; row++)
            {
                var window = _windows[row];
                var past = pastOf(window);
                var steps = outlooks[window.Home].Row(window.Origin);
                for (var hour = 0; hour < window.Hours; hour++)
                {
                    past.Spread(hour, forecasts[(row * 24) + hour], steps);
                }
            }
        }
    }
}
