using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Which homes have a car, what it uses, and what it gives.</summary>
public sealed class CarTests : IDisposable
{
    private const string Sessions =
        "plug-in,plug-out,kWh\n2022-01-10T00:00Z,2022-01-10T08:00Z,1\n2022-01-10T12:00Z,2022-01-10T20:00Z,10\n";

    private static readonly string[] Week = Days("2022-08-15", "2022-08-22");

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("departure,arrival,km\n2022-01-10T08:00Z,2022-01-10T12:00Z,59\n", true, 14.5)]
    [InlineData("departure,arrival,km\n2022-01-10T08:00Z,2022-01-10T12:00Z,59\n", false, 10)]
    [InlineData(Sessions, true, 10)]
    public async Task Cold_raises_the_use_of_a_distance_but_not_of_a_measured_energy(
        string trips,
        bool follows,
        double kwh
    )
    {
        var air = _folder.Series("air.csv", "temp_c", "2022-01-10T00:00Z", Enumerable.Repeat(-15.0, 20));
        await RunAsync([
            .. Days("2022-01-10T00:00Z", "2022-01-10T20:00Z"),
            .. Set("preset=paper", $"ev.useFollowsTemperature={(follows ? "true" : "false")}"),
            "--temperature",
            air,
            "--trips",
            _folder.Write("trips.csv", trips),
            "--out",
            _folder["run"],
        ]);

        var rows = await ExportAsync(_folder["run"]);
        Assert.Equal(kwh, (rows[7]["soe"] - rows[11]["soe"]) * 79, 1e-9);
    }

    [Fact]
    public async Task A_higher_share_only_adds_cars_and_a_home_without_one_has_no_wear()
    {
        async Task<ILookup<double, ExportedRow>> HomesAsync(string share)
        {
            string[] street = Set("homes=20", $"ev.share={share}", "feeder.importLimitKw=500");
            await RunAsync(["--preset", "field", .. Week, .. street, "--out", _folder[share]]);
            return (await ExportAsync(_folder[share])).ToLookup(row => row["home"]);
        }

        static HashSet<double> Owners(ILookup<double, ExportedRow> homes) =>
            [.. homes.Where(rows => rows.First()["capacityKwh"] > 0).Select(rows => rows.Key)];

        var few = await HomesAsync("0.25");
        var most = await HomesAsync("0.75");

        Assert.InRange(Owners(few).Count, 4, 6);
        Assert.InRange(Owners(most).Count, 14, 16);
        Assert.ProperSubset(Owners(most), Owners(few));
        var without = few.First(rows => !Owners(few).Contains(rows.Key));
        Assert.True(without.Sum(row => row.ImportKwh) > 0);
        Assert.All(without, row => Assert.Equal(0, row["soe"] + row["drivenKm"] + row["gridToVehicleKwh"]));
    }

    [Fact]
    public async Task With_no_car_at_all_no_strategy_matters()
    {
        var compared = await Cli.JsonAsync(["compare", "--preset", "field", .. Week, .. Set("ev.share=0")]);

        var run = compared.GetProperty("strategies").GetProperty("aging-aware");
        Assert.Equal(0, run.Mean("batteryCostEur") + run.Mean("missedPickups"));
        Assert.All(compared.GetProperty("gainEur").EnumerateObject(), gain => Assert.Equal(0, gain.Value.GetDouble()));
    }

    [Fact]
    public async Task Discharge_is_counted_in_energy_and_in_hours()
    {
        var run = await RunAsync([.. Week, .. Set("stepMinutes=15"), "--out", _folder["run"]]);

        var givenKwh = (await ExportAsync(_folder["run"]))
            .Select(row => row["vehicleToGridKwh"] + row["vehicleToHomeKwh"])
            .Where(kwh => kwh > 0)
            .ToList();
        Assert.NotEmpty(givenKwh);
        Assert.Equal(givenKwh.Sum(), run.Mean("dischargedKwh"), 1e-6);
        Assert.Equal(givenKwh.Count / 4.0, run.Mean("dischargingHours"));
    }

    [Theory]
    [InlineData("The preset field", "seed=1")]
    [InlineData("mobility.km have no effect", "preset=field", "mobility.km.mean=50")]
    [InlineData("mobility.plugInBoost has an effect only", "preset=realistic", "mobility.plugInBoost=1")]
    [InlineData("ev.useFollowsTemperature has no effect", "preset=field", "syntheticYear=volatile")]
    public async Task A_run_says_what_it_assumes_and_what_it_leaves_unused(string warning, params string[] settings)
    {
        Assert.Contains(warning, (await Cli.RunAsync(["run", .. Week, .. Set(settings)])).Notes);
        Assert.DoesNotContain(warning, (await Cli.RunAsync(["run", .. Week, "--preset", "field"])).Notes);
    }

    public void Dispose() => _folder.Dispose();
}
