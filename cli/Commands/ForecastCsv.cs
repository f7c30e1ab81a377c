using System.Globalization;
using Twin.Forecast;
using Twin.Kernel;

namespace Twin.Cli.Commands;

/// <summary>
/// The file that <c>twin forecast --out</c> writes: a row for each step and horizon, at full precision.
/// </summary>
internal static class ForecastCsv
{
    public static async Task WriteAsync(Stream stream, Timeline timeline, Hindcast load, Hindcast sun)
    {
        await using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        await writer.WriteAsync("origin,horizon,loadKwh,irradianceWPerM2\n");
        for (var origin = 0; origin < timeline.Steps; origin++)
        {
            var time = Clocks.Iso(timeline.StartOf(origin));
            for (var horizon = 1; horizon <= Backtest.Horizons; horizon++)
            {
                await writer.WriteAsync(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{time},{horizon},{load.Forecast(origin, horizon)},{sun.Forecast(origin, horizon)}\n"
                    )
                );
            }
        }
    }
}
