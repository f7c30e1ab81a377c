using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class FeederTests : IDisposable
{
    private const string Start = "2024-01-10T00:00:00Z";

    private readonly ScratchFolder _folder = new();

    private string Out => _folder["run"];

    [Theory]
    [InlineData("auto")]
    [InlineData("or-tools")]
    public async Task Four_cars_keep_to_the_limit_in_a_very_cheap_hour_and_a_very_dear_one(string solver)
    {
        await RunAsync([
            .. Street(4, [100, -500, 100, 2000, 100, 100]),
            .. Set(
                "ev.initialSoe=0.8",
                "feeder.importLimitKw=20",
                "feeder.exportLimitKw=20",
                $"planning.solver={solver}"
            ),
        ]);
        var netKw = await NetKwAsync();

        Assert.Equal(20, netKw[1], 1e-7);
        Assert.Equal(-20, netKw[3], 1e-7);
        Assert.All(netKw, kw => Assert.InRange(kw, -20 - 1e-7, 20 + 1e-7));
    }

    [Theory]
    [InlineData("aging-aware")]
    [InlineData("min-degradation")]
    [InlineData("uncontrolled")]
    public async Task Two_like_cars_each_get_half_and_report_the_rest_short(string strategy)
    {
        var run = await RunAsync([
            .. Street(2, [100, 100]),
            .. Set(
                FormattableString.Invariant($"ev.initialSoe={0.8 - (20 / 60.0)}"),
                "feeder.importLimitKw=10",
                $"strategy={strategy}"
            ),
        ]);

        Assert.All((await ExportAsync(Out)).GroupBy(row => row["home"]), home =>
        {
            Assert.Equal(10, home.Sum(row => row["gridToVehicleKwh"]), 1e-6);
            Assert.Equal(10, home.Sum(row => row["shortfallKwh"]), 1e-6);
        });
        Assert.Equal(1, run.Mean("missedPickups"));
        Assert.Equal(20, Feeder(run, "limitShortfallKwh"), 1e-6);
        Assert.Equal(20, (await ExportAsync(Out, "--feeders")).Sum(row => row["limitShortfallKwh"]), 1e-6);
    }

    [Fact]
    public async Task Houses_that_pass_the_limit_while_the_cars_are_away_are_an_overload_and_the_run_goes_on()
    {
        var trips = _folder.Write("trips.csv", "departure,arrival,km\n2024-01-10T01:00:00Z,2024-01-10T04:00:00Z,5.9\n");

        var run = await RunAsync([
            .. Street(3, [100, 100, 100, 100, 100, 100], [0, 5, 6, 1, 0, 0], trips),
            .. Set("ev.initialSoe=0.8", "feeder.importLimitKw=10"),
        ]);

        Assert.Equal(
            (18, 2, 13),
            (Feeder(run, "peakImportKw"), Feeder(run, "overloadHours"), Feeder(run, "overloadKwh"))
        );
        var netKw = await NetKwAsync();
        Assert.Equal([15, 18, 3], netKw[1..4]);
        Assert.Equal(0, run.Mean("missedPickups"));
    }

    [Theory]
    [InlineData("2022-08-25", "2022-09-01", "--preset paper --set forecast.method=persistence")]
    [InlineData("2022-12-12", "2022-12-17", "--preset realistic")]
    [InlineData("2022-06-01", "2022-06-03", "--set stepMinutes=15 --set forecast.method=persistence")]
    public async Task Fifty_London_homes_overload_150_kW_alone_and_together_neither_pass_it_nor_miss_a_pickup(
        string start,
        string end,
        string flags
    )
    {
        string[] london =
        [
            .. flags.Split(' '),
            "--homes",
            "50",
            "--load",
            Checkout.Shared("data/load/london"),
            "--prices",
            Checkout.Shared("cases/year/prices.csv"),
            "--irradiance",
            Checkout.Shared("cases/year/irradiance.csv"),
            .. Set(
                $"period.start={start}",
                $"period.end={end}",
                "feeder.importLimitKw=150",
                "feeder.exportLimitKw=150"
            ),
        ];

        var alone = await RunAsync([.. london, .. Set("feeder.coordinated=false")]);
        var together = await RunAsync([.. london, "--out", Out]);

        Assert.True(Feeder(alone, "overloadHours") > 0);
        Assert.Equal(150, (await NetKwAsync(together.GetProperty("stepMinutes").GetInt32())).Max(Math.Abs), 1e-7);
        Assert.Equal((0, 0), (Feeder(together, "overloadHours"), together.Mean("missedPickups")));
    }

    [Theory]
    [InlineData("persistence")]
    [InlineData("transformer")]
    public async Task A_limit_that_never_binds_gives_the_digest_of_homes_alone(string method)
    {
        string[] week =
        [
            "--homes",
            "7",
            .. Days("2022-03-24", "2022-03-29"),
            .. Set("feeder.homes=4", "mobility.pickupUncertainty=0.2", $"forecast.method={method}"),
        ];

        Assert.Equal(
            (await RunAsync(week)).Digest(),
            (await RunAsync([.. week, .. Set("feeder.importLimitKw=75", "feeder.exportLimitKw=75")])).Digest()
        );
    }

    [Fact]
    public async Task Home_7_has_the_same_car_load_and_trips_in_fleets_of_10_and_1000()
    {
        async Task<List<ExportedRow>> Home7Async(string homes)
        {
            await RunAsync([
                Example("feeder-population.yaml"),
                "--homes",
                homes,
                "--out",
                _folder[homes],
                .. Days("2022-04-04", "2022-04-06"),
                .. Set("period.warmUpDays=0"),
            ]);
            return await ExportAsync(_folder[homes], "--home", "7");
        }

        var few = await Home7Async("10");
        var many = await Home7Async("1000");

        Assert.Contains(few, row => row["drivenKm"] > 0);
        Assert.Equal(few[0]["capacityKwh"], many[0]["capacityKwh"]);
        Assert.All((string[])["loadKwh", "pvKwh", "pluggedIn", "drivenKm"], column =>
            Assert.Equal(few.Select(row => row.Text(column)), many.Select(row => row.Text(column)))
        );
    }

    [Fact]
    public async Task The_example_tells_its_story()
    {
        var sweep = await Cli.JsonAsync([
            "sweep",
            Example("feeder.yaml"),
            "--vary",
            "strategy=uncontrolled,aging-aware",
            "--vary",
            "feeder.coordinated=false,true",
            .. Set("forecast.method=persistence"),
        ]);
        var points = sweep.GetProperty("points").EnumerateArray().ToList();

        Assert.Equal(
            [true, false, true, false],
            points.Select(point => point.GetProperty("worstFeeder").GetProperty("overloadHours").GetDouble() > 0)
        );
        Assert.Equal(points[2].Mean("missedPickups"), points[3].Mean("missedPickups"), 0.1);
        Assert.InRange(points[3].Mean("finalCostEur"), points[2].Mean("finalCostEur"), points[0].Mean("finalCostEur"));
    }

    public void Dispose() => _folder.Dispose();

    private static string Example(string name) => Path.Combine(Checkout.Root, "examples", name);

    private static double Feeder(JsonElement run, string figure) =>
        run.GetProperty("feeders")[0].GetProperty(figure).GetDouble();

    // Cars of 60 kWh that stay at home unless trips are given, and no sun.
    private string[] Street(int homes, double[] eurPerMwh, double[]? loadKwh = null, string? trips = null) =>
        [
            "--preset",
            "paper",
            "--homes",
            $"{homes}",
            "--out",
            Out,
            .. Set("ev.capacityKwh=60", "pv.peakKw=0", "mobility.tripRate=0", "forecast.method=persistence"),
            "--prices",
            _folder.Series("prices.csv", "price_eur_per_mwh", Start, eurPerMwh),
            "--load",
            _folder.Series("load.csv", "load_kwh", Start, loadKwh ?? new double[eurPerMwh.Length]),
            .. trips is null ? [] : (string[])["--trips", trips],
        ];

    private async Task<double[]> NetKwAsync(int stepMinutes = 60) =>
        [
            .. (await ExportAsync(Out))
                .GroupBy(row => row.Text("time"))
                .Select(step => step.Sum(row => row.ImportKwh - row.ExportKwh) * 60 / stepMinutes),
        ];
}
