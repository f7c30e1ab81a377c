using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Household;

/// <summary>
/// Reads the meters of a cohort: each home's load over the window, and the PV available to it during the day.
/// </summary>
internal static class Metering
{
    public static HomesMetered Read(TripsDrawn drawn)
    {
        var day = drawn.Day;
        var order = drawn.Meters;
        var generator = order.LoadOfHome is null ? new LoadGenerator(day.Seed, LoadWindow.Of(day.Frame, order)) : null;
        var pvOfSetup = Array.ConvertAll(day.Setups, setup => AvailablePvKwh(setup.Pv, order, day.Frame));
        var loadKwh = new double[day.Homes][];
        var pvKwh = new double[day.Homes][];
        for (var i = 0; i < loadKwh.Length; i++)
        {
            var unscaled = generator?.LoadKwh(day.FirstHome + i) ?? order.LoadsKwh[order.LoadOfHome![i]];
            loadKwh[i] = Scaled(unscaled, day.Setup(i).Load.Scale);
            pvKwh[i] = pvOfSetup[day.SetupOfHome[i]];
        }

        return new(
            day,
            drawn.Cars,
            new(order.History, loadKwh, order.IrradianceWPerM2, pvKwh),
            drawn.Forecast,
            drawn.Dispatch,
            drawn.Booking
        );
    }

    private static double[] AvailablePvKwh(PvSettings pv, MeterOrder order, DayFrame frame)
    {
        var kwh = new double[frame.Steps];
        for (var step = 0; step < kwh.Length; step++)
        {
            kwh[step] = Physics.AvailablePvKwh(pv, order.IrradianceWPerM2[order.History + step], frame.StepHours);
        }

        return kwh;
    }

    private static double[] Scaled(double[] kwh, double scale)
    {
        if (scale == 1)
        {
            return kwh;
        }

        var scaled = new double[kwh.Length];
        for (var step = 0; step < kwh.Length; step++)
        {
            scaled[step] = kwh[step] * scale;
        }

        return scaled;
    }
}
