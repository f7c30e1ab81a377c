using Twin.Contracts;

namespace Twin.Forecast;

/// <summary>The <c>transformer</c> method: a week in and 24 hours out, for each home's load and once for the cohort's sun.</summary>
internal static class DirectOutlooks
{
    private const int WeekHours = 168;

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
        Batch loads = new(window => Past.Load(readings, frame, window.Home, window.Origin), outlooks.LoadKwh);
        Batch suns = new(window => Past.Sun(readings, frame, window.Origin), outlooks.IrradianceWPerM2);

        // A step that needs the sun needs some home's load, so the sun's windows run out first.
        for (var first = 0; first < loadWindows.Length; first += Batches.MostRows)
        {
            loads.Fill(loadWindows, first);
            suns.Fill(sunWindows, first);
            var forecasts = network.Run(loads.Weeks, loads.MeasuredHours, suns.Weeks, suns.MeasuredHours);
            loads.Write(forecasts[0]);
            suns.Write(forecasts[1]);
        }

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
