using System.Globalization;
using NodaTime;
using Twin.Mobility.Fit;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>
/// Sets a year of the <c>sessions</c> drivers, each with a measured driver's car, beside those drivers.
/// </summary>
public sealed class MeasuredDriverTests(ITestOutputHelper output) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Generated_drivers_plug_in_as_the_measured_ones_do()
    {
        var measured = DriverLog.Read(
            Checkout.Shared("data/sessions/norway-sessions.csv"),
            Checkout.Shared("data/sessions/norway-cars-estimated.csv")
        );

        var generated = await SimulateAsync(measured);

        Near(measured, generated, "plug-ins a week", logs => logs.Average(log => log.Sessions.Length / log.Weeks));
        Near(measured, generated, "kWh a session", logs => logs.SelectMany(log => log.Sessions).Average(s => s.Kwh));
        Near(measured, generated, "share plugged in", logs => logs.Average(ShareOfTime));
        Near(measured, generated, "winter over summer", logs => KwhAnHour(logs, 12, 1, 2) / KwhAnHour(logs, 6, 7, 8));
        foreach (var weekend in (bool[])[false, true])
        {
            var missed = ShareByHour(measured, weekend).Zip(ShareByHour(generated, weekend), (a, b) => Math.Abs(a - b));
            output.WriteLine($"by hour, weekend {weekend}: {100 * missed.Average():0.0} points apart");
            Assert.InRange(missed.Average(), 0, 0.03);
        }
    }

    public void Dispose() => _folder.Dispose();

    private static DateTime Clock(int hour) => DateTime.UnixEpoch.AddHours(hour);

    private static IEnumerable<DateTime> Hours(int start, int end) =>
        Enumerable.Range(start, end - start).Select(Clock);

    private static double ShareOfTime(DriverLog log) =>
        (double)log.Sessions.Sum(session => session.End - session.Start) / (log.End - log.Start);

    private static double KwhAnHour(DriverLog[] logs, params int[] months) =>
        logs.SelectMany(log => log.Sessions)
            .Where(session => months.Contains(Clock(session.Start).Month))
            .Sum(session => session.Kwh)
        / logs.Sum(log => Hours(log.Start, log.End).Count(time => months.Contains(time.Month)));

    private static double[] ShareByHour(DriverLog[] logs, bool weekend)
    {
        Dictionary<int, int> Count(IEnumerable<DateTime> times) =>
            times
                .Where(time => time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday == weekend)
                .CountBy(time => time.Hour)
                .ToDictionary();

        var all = Count(logs.SelectMany(log => Hours(log.Start, log.End)));
        var plugged = Count(logs.SelectMany(log => log.Sessions).SelectMany(stay => Hours(stay.Start, stay.End)));
        return [.. Enumerable.Range(0, 24).Select(hour => (double)plugged[hour] / all[hour])];
    }

    private static DriverLog LogOf(DriverLog car, IEnumerable<ExportedRow> rows)
    {
        var zone = DateTimeZoneProviders.Tzdb["Europe/Stockholm"];
        var sessions = new List<Session>();
        var wasPlugged = false;
        var hours = new List<int>();
        foreach (var row in rows)
        {
            var local = Instant.FromDateTimeUtc(row.Time).InZone(zone).ToDateTimeUnspecified();
            var hour = (int)(local - DateTime.UnixEpoch).TotalHours;
            var isPlugged = row.Text("pluggedIn") is "1" or "true";
            hours.Add(hour);
            if (isPlugged && !wasPlugged)
            {
                sessions.Add(new(hour, hour, 0));
            }

            if (isPlugged)
            {
                var kwh = row["gridToVehicleKwh"] + row["pvToVehicleKwh"];
                sessions[^1] = new(sessions[^1].Start, hour + 1, sessions[^1].Kwh + kwh);
            }

            wasPlugged = isPlugged;
        }

        return new(car.CapacityKwh, car.ChargerKw, hours[0], hours[^1] + 1, [.. sessions]);
    }

    private async Task<DriverLog[]> SimulateAsync(DriverLog[] cars)
    {
        var list = cars.Select(car =>
            string.Create(CultureInfo.InvariantCulture, $"{car.CapacityKwh},{car.ChargerKw}")
        );
        await RunAsync([
            "--home-list",
            _folder.Write("cars.csv", $"ev.capacityKwh,ev.chargerKw\n{string.Join('\n', list)}\n"),
            .. Set("preset=field", "strategy=uncontrolled", "forecast.method=persistence"),
            .. Set("ev.minSoe=0", "ev.reserveSoe=0", "ev.maxSoe=1", "ev.targetSoe=1"),
            "--out",
            _folder["run"],
        ]);

        var logs = new DriverLog[cars.Length];
        for (var home = 0; home < cars.Length; home++)
        {
            logs[home] = LogOf(cars[home], await ExportAsync(_folder["run"], "--home", $"{home}"));
        }

        return logs;
    }

    private void Near(DriverLog[] measured, DriverLog[] generated, string name, Func<DriverLog[], double> figure)
    {
        output.WriteLine($"{name}: measured {figure(measured):0.000}, generated {figure(generated):0.000}");
        Assert.InRange(figure(generated) / figure(measured), 0.9, 1.1);
    }
}
