using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests.Tariffs;

/// <summary>Small tariffs that users of other tools could not express, planned and billed by a whole run.</summary>
public sealed class TariffEdgeTests : IDisposable
{
    private const string Start = "2024-06-03T10:00Z";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_fixed_export_price_is_earned_also_at_negative_spot_and_nothing_is_curtailed()
    {
        var (run, rows) = await TwoHoursAsync(
            loadKwh: 0,
            sunWPerM2: 500,
            "pv.peakKw=10",
            "ev.initialSoe=0.8",
            "strategy=unidirectional",
            "tariff.parts=[{kind: import, perKwh: 0.3}, {kind: export, perKwh: 0.08}]"
        );

        Assert.Equal(-0.80, run.Mean("netEnergyCostEur"), tolerance: 1e-9);
        Assert.All(rows, row => Assert.Equal(0, row["pvCurtailedKwh"]));
    }

    [Theory]
    [InlineData("aging-aware")]
    [InlineData("uncontrolled")]
    public async Task A_window_dims_the_charger_and_not_the_house(string strategy)
    {
        var (run, rows) = await TwoHoursAsync(
            loadKwh: 3.6,
            sunWPerM2: 0,
            $"strategy={strategy}",
            "ev.initialSoe=0.66",
            $"feeder.windows=[{{start: '{Start}', end: '2024-06-03T12:00Z', chargerLimitKw: 4.2}}]"
        );

        Assert.All(rows, row => Assert.Equal(4.2, row["gridToVehicleKwh"], tolerance: 1e-6));
        Assert.Equal(0, run.Mean("shortfallKwh"));
    }

    public void Dispose() => _folder.Dispose();

    private async Task<(System.Text.Json.JsonElement Run, List<ExportedRow> Rows)> TwoHoursAsync(
        double loadKwh,
        double sunWPerM2,
        params string[] settings
    )
    {
        var trips = _folder.Write("trips.csv", "departure,arrival,km\n2024-06-03T12:00Z,2024-06-03T13:00Z,5\n");
        var run = await RunAsync([
            .. (string[])["--preset", "paper", "--trips", trips, "--out", _folder["run"]],
            .. (string[])["--prices", _folder.Series("prices.csv", "price_eur_per_mwh", Start, [100, -50])],
            .. (string[])["--load", _folder.Series("load.csv", "load_kwh", Start, [loadKwh, loadKwh])],
            .. (string[])["--irradiance", _folder.Series("sun.csv", "ghi_w_per_m2", Start, [sunWPerM2, sunWPerM2])],
            .. Set(["forecast.method=perfect", "tariff.vat=0", "ev.capacityKwh=60", .. settings]),
        ]);
        return (run, await ExportAsync(_folder["run"]));
    }
}
