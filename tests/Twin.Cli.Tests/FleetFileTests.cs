using System.Globalization;
using NodaTime;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>A utility's own files, through whole runs.</summary>
public sealed class FleetFileTests(ITestOutputHelper output) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Each_home_follows_its_own_measured_driver()
    {
        var log = Checkout.Shared("data/sessions/norway-sessions.csv");
        var start = Time("2020-01-13T00:00+01:00");
        var end = Time("2020-02-24T00:00+01:00");
        var run = await RunAsync([
            .. Days("2020-01-13", "2020-02-24"),
            .. Set("strategy=uncontrolled", "timeZone=Europe/Oslo", "ev.capacityKwh=200", "ev.initialSoe=0.8"),
            .. Set("ev.chargerKw=200", "grid.importLimitKw=none", "period.openEnd=true"),
            .. (string[])["--trips", log, "--homes", "100", "--out", _folder["run"]],
        ]);

        var drivers = await NamesAsync("driver");
        var sessions = File.ReadLines(log).Skip(1).Select(Session.Of).ToLookup(session => session.Driver);
        var homes = (await ExportAsync(_folder["run"])).ToLookup(row => drivers[(int)row["home"]]);
        var covering = drivers.FindAll(driver =>
            sessions[driver].Min(session => session.From) < start
            && sessions[driver].Max(session => session.From) > end
            && sessions[driver].All(session => session.Until is not null)
        );

        Assert.Equal(100, drivers.Distinct().Count());
        Assert.InRange(covering.Count, 10, 100);
        Assert.Contains(
            "had whole weeks repeated: '",
            run.GetProperty("warnings").ToString(),
            StringComparison.Ordinal
        );
        var agreeing = new List<double>();
        Assert.All(covering, driver =>
        {
            // Both sides round to the hour, and a stay needs a whole step to charge in.
            bool IsLogged(DateTime time) =>
                sessions[driver].Any(session => session.From <= time && time < session.Until);
            var rows = homes[driver].ToList();
            agreeing.Add(
                rows.Average(row => row.Text("pluggedIn") == "true" == IsLogged(row.Time.AddMinutes(30)) ? 1 : 0)
            );
            var lastStay = rows.FindLast(row => row.Text("pluggedIn") == "true")!.Time.AddMinutes(30);
            var logged = sessions[driver].Where(session => session.From > start && session.From <= lastStay);
            var chargedKwh = rows.Sum(row => row["gridToVehicleKwh"] + row["pvToVehicleKwh"]);
            Assert.Equal(logged.Sum(session => session.Kwh), chargedKwh, (0.01 * chargedKwh) + 1);
        });
        output.WriteLine(
            $"{covering.Count} drivers; hours that agree: {agreeing.Average():P2}, least {agreeing.Min():P2}"
        );
        Assert.InRange(agreeing.Min(), 0.97, 1);
    }

    [Fact]
    public async Task Listed_homes_get_their_meters_and_logs_and_no_second_roof()
    {
        var (meters, _) = WriteFleet(_folder);
        var list = _folder.Write("homes.csv", "meter,trips,Remarks\nwest,logs/b.csv,has PV\neast,logs/a.csv,\n");

        var run = await RunAsync([
            .. Days("2022-06-01", "2022-06-04"),
            .. Set("preset=field", "pv.onExportingMeters=false"),
            .. (string[])["--load", meters, "--load-stamps", "end", "--home-list", list, "--out", _folder["run"]],
        ]);

        var homes = (await ExportAsync(_folder["run"])).ToLookup(row => row["home"]);
        Assert.Equal(["west", "east"], await NamesAsync("meter"));
        Assert.Equal(["b.csv", "a.csv"], (await NamesAsync("driver")).Select(Path.GetFileName));
        Assert.Equal([2, 1], homes.Select(home => home.Average(row => row["loadKwh"])));
        Assert.Equal([false, true], homes.Select(home => home.Any(row => row["pvKwh"] > 0)));
        Assert.Contains("'Remarks'", run.GetProperty("warnings").ToString(), StringComparison.Ordinal);
        await Cli.TextAsync("verify", _folder["run"]);
    }

    [Fact]
    public async Task A_bill_never_takes_a_files_import_for_its_export()
    {
        var (meters, _) = WriteFleet(_folder);
        var prices = _folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2022-05-31T00:00Z",
            Enumerable.Repeat(50.0, 200)
        );
        string[] bill = ["bill", "--prices", prices, "--load", meters, "--load-column", "west", "--load-stamps", "end"];

        var refusal = await Cli.RefusalAsync([
            .. bill,
            "--export",
            meters,
            "--export-column",
            "west",
            "--export-stamps",
            "end",
        ]);

        Assert.Contains("Pick the export with --export-column", refusal, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Two meters in one file whose times are ends, and two logs, from 1 to 4 June 2022.</summary>
    internal static (string Meters, string[] Logs) WriteFleet(ScratchFolder folder)
    {
        static string At(int hours) => FormattableString.Invariant($"{new DateTime(2022, 6, 1).AddHours(hours):s}");
        var readings = Enumerable.Range(1, 80).Select(hour => $"east,{At(hour)},1,0\nwest,{At(hour)},2,{hour % 2}\n");
        string Log(string name, int plugIn) =>
            folder.Write(
                $"logs/{name}.csv",
                "plug_in,plug_out,kWh\n"
                    + string.Concat(
                        Enumerable.Range(-1, 6).Select(day => $"{At((24 * day) + plugIn)},{At((24 * day) + 31)},9\n")
                    )
            );
        var meters = folder.Write("meters.csv", $"meter,time,import kWh,export kWh\n{string.Concat(readings)}");
        return (meters, [Log("a", 17), Log("b", 21)]);
    }

    /// <summary>The same run as a form or a request that names these files makes.</summary>
    internal static string[] FlagsOf(string meters, string[] logs) =>
        [
            .. Days("2022-06-01", "2022-06-04"),
            .. (string[])
                ["--homes", "2", "--load", meters, "--load-stamps", "end", "--trips", logs[0], "--trips", logs[1]],
        ];

    private async Task<List<string>> NamesAsync(string column)
    {
        await Cli.TextAsync("homes", _folder["run"], "--out", _folder["out.csv"]);
        var rows = File.ReadLines(_folder["out.csv"]).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(cells => cells[Array.IndexOf(rows[0], column)])];
    }

    private sealed record Session(string Driver, DateTime From, DateTime? Until, double Kwh)
    {
        public static Session Of(string line)
        {
            static DateTime Utc(string local) =>
                LocalDateTime
                    .FromDateTime(DateTime.Parse(local, CultureInfo.InvariantCulture))
                    .InZoneLeniently(DateTimeZoneProviders.Tzdb["Europe/Oslo"])
                    .ToDateTimeUtc();
            var cells = line.Replace(',', '.').Split(';');
            var kwh = double.Parse(cells[6], CultureInfo.InvariantCulture);
            return new(cells[1].Trim('"'), Utc(cells[3]), cells[4] == "NA" ? null : Utc(cells[4]), kwh);
        }
    }
}
