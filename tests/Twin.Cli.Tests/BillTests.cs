using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class BillTests : IDisposable
{
    private static readonly TimeZoneInfo Stockholm = TimeZoneInfo.FindSystemTimeZoneById("Europe/Stockholm");

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_capacity_charge_is_billed_as_the_exported_hours_say_and_planning_for_it_pays()
    {
        string[] year = [.. ReferenceYear, .. Set("forecast.method=persistence")];

        var aware = await RunAsync([.. year, .. Set("tariff.capacity.eurPerKwMonth=3.3"), "--out", _folder["aware"]]);
        var blind = await RunAsync([.. year, "--out", _folder["blind"]]);

        Assert.Equal(ChargeEur(await ExportAsync(_folder["aware"])), aware.Mean("capacityChargeEur"), tolerance: 1e-6);
        Assert.True(
            aware.Mean("finalCostEur") < blind.Mean("finalCostEur") + ChargeEur(await ExportAsync(_folder["blind"]))
        );

        static double ChargeEur(List<ExportedRow> rows) =>
            rows.GroupBy(row => TimeZoneInfo.ConvertTimeFromUtc(row.Time, Stockholm).Date, row => row.ImportKwh)
                .GroupBy(day => day.Key.Month, day => day.Max())
                .Sum(month => 3.3 * month.OrderDescending().Take(3).Average());
    }

    [Fact]
    public async Task Hourly_prices_repeated_as_quarters_cost_the_same()
    {
        // The reserve holds from the end of a stay's middle step, which is earlier with shorter steps, so it is taken
        // out of play.
        string[] months =
        [
            .. ReferenceYear,
            "--preset",
            "paper",
            .. Set("forecast.method=perfect", "period.end=2022-04-01", "ev.reserveSoe=0.1"),
        ];

        var hours = await RunAsync(months);
        var quarters = await RunAsync([.. months, .. Set("stepMinutes=15")]);

        Assert.Equal(4 * hours.GetProperty("steps").GetInt32(), quarters.GetProperty("steps").GetInt32());
        Assert.Equal(1, quarters.Mean("netEnergyCostEur") / hours.Mean("netEnergyCostEur"), tolerance: 0.01);
    }

    [Fact]
    public async Task Sundays_prices_change_nothing_before_they_are_published_on_saturday()
    {
        // From Friday 7 June; the car is home from 17:00 that day to 07:00 on Monday.
        var trips = _folder.Write(
            "trips.csv",
            "departure,arrival,km\n2024-06-07T05:00Z,2024-06-07T15:00Z,200\n2024-06-10T05:00Z,2024-06-10T15:00Z,30\n"
        );
        async Task<List<string>> SoeAsync(double sunday)
        {
            var prices = Enumerable.Range(0, 96).Select(step => step / 24 == 2 ? sunday : 100 + (60 * Math.Sin(step)));
            var run = _folder[$"run{sunday}"];
            await RunAsync([
                "--prices",
                _folder.Series("prices.csv", "price_eur_per_mwh", "2024-06-06T22:00Z", prices),
                "--trips",
                trips,
                "--out",
                run,
                .. Set("forecast.method=persistence", "tariff.publishedAt=13:00", "pv.peakKw=0"),
            ]);
            return (await ExportAsync(run)).ConvertAll(row => row.Text("soe"));
        }

        var cheap = await SoeAsync(-100);
        var dear = await SoeAsync(900);

        Assert.Equal(cheap[..37], dear[..37]);
        Assert.NotEqual(cheap[37..48], dear[37..48]);
    }

    [Fact]
    public async Task A_trip_longer_than_the_battery_buys_the_rest_and_is_counted_once()
    {
        var trips = _folder.Write("trips.csv", "departure,arrival,km\n2022-06-01T10:00Z,2022-06-02T10:00Z,1000\n");

        var run = await RunAsync([
            "--preset",
            "paper",
            "--trips",
            trips,
            .. Days("2022-06-01", "2022-06-04"),
            .. Set("strategy=uncontrolled", "ev.kmPerKwh=5"),
        ]);

        Assert.Equal(0.55 * (200 - (0.8 * 79)), run.Mean("publicChargeEur"), tolerance: 1e-6);
        Assert.Equal(1, run.Mean("publicChargeTrips"));
    }

    [Fact]
    public async Task Random_homes_balance_keep_their_limits_and_never_regain_capacity()
    {
        var random = new Random(5);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        for (var trial = 0; trial < 30; trial++)
        {
            var minutes = Any(60, 30, 15);
            var charger = Any(2.3, 11, 22);
            var efficiency = Any(1, 0.92, 0.8);
            var fuse = Any(3.0, 17.25);
            var exportLimit = Any(0, 4.0, 17.25);
            var start = new DateOnly(2022, 1, 1).AddDays(random.Next(355));
            var run = _folder[$"run{trial}"];
            var hours = minutes / 60.0;
            var result = await RunAsync([
                "--homes",
                "3",
                "--out",
                run,
                .. Days($"{start:O}", $"{start.AddDays(6):O}"),
                .. Set(
                    $"seed={trial}",
                    $"stepMinutes={minutes}",
                    $"ev.chargerKw={charger}",
                    $"ev.chargerEfficiency={efficiency}",
                    $"grid.importLimitKw={fuse}",
                    $"grid.exportLimitKw={exportLimit}",
                    $"strategy={Any("aging-aware", "aging-aware", "unidirectional", "min-energy-cost", "min-degradation", "uncontrolled")}",
                    $"battery.model={Any("paper", "nmc", "nmc-50ah", "lfp-250ah", "nca-3ah")}",
                    $"battery.ageYears={Any(0, 6)}",
                    $"ev.capacityKwh={Any(8, 40, 110)}",
                    $"ev.initialSoe={Any(0.02, 0.6, 1)}",
                    $"pv.peakKw={Any(0, 10, 30)}",
                    $"tariff.v2gPriceBasis={Any("spot", "retail")}",
                    $"planning.horizonHours={Any(3, 96)}",
                    $"mobility.pickupUncertainty={Any(0, 0.5)}",
                    $"mobility.plugInRate={Any(1, 0.6)}",
                    $"mobility.tripRate={Any(1, 0.5)}"
                ),
            ]);

            var rows = await ExportAsync(run);
            Assert.Equal(rows.Sum(row => row.ImportKwh) / 3, result.Mean("importKwh"), tolerance: 1e-6);
            foreach (
                var (before, row) in rows.Zip(rows.Skip(1)).Where(pair => pair.First["home"] == pair.Second["home"])
            )
            {
                var charged = row["gridToVehicleKwh"] + row["pvToVehicleKwh"];
                var discharged = row["vehicleToGridKwh"] + row["vehicleToHomeKwh"];
                var storedKwh =
                    (efficiency * charged)
                    - (discharged / efficiency)
                    - (row["drivenKm"] / 5.9)
                    + row["publicChargeKwh"];
                Assert.Equal(storedKwh, (row["soe"] - before["soe"]) * before["capacityKwh"], tolerance: 1e-6);
                Assert.Equal(
                    row["loadKwh"] + charged + row.ExportKwh + row["pvCurtailedKwh"],
                    row["pvKwh"] + discharged + row.ImportKwh,
                    tolerance: 1e-6
                );
                Assert.InRange(charged + discharged, 0, row.Text("pluggedIn") == "true" ? (charger * hours) + 1e-6 : 0);
                Assert.InRange(row.ImportKwh, 0, Math.Max(fuse * hours, row["loadKwh"] - row["pvKwh"]) + 1e-6);
                Assert.InRange(row.ExportKwh, 0, (exportLimit * hours) + 1e-6);
                Assert.InRange(row["soe"], discharged > 0 ? 0.1 - 1e-6 : 0, charged > 0 ? 0.9 + 1e-6 : 1);
                Assert.True(
                    row["calendarLossPct"] >= before["calendarLossPct"]
                        && row["cycleLossPct"] >= before["cycleLossPct"]
                        && row["capacityKwh"] <= before["capacityKwh"]
                );
            }
        }
    }

    public void Dispose() => _folder.Dispose();
}
