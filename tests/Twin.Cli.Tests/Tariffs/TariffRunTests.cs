using System.Text.Json;
using Twin.Scenarios;
using static System.FormattableString;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests.Tariffs;

public sealed class TariffRunTests : IDisposable
{
    private static readonly string[] Week = [.. Days("2022-05-28", "2022-06-04"), .. Set("pv.eurPerKwYear=0")];

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Shipped => [.. ShippedTariffs.Names];

    [Theory]
    [MemberData(nameof(Shipped))]
    public async Task A_shipped_tariff_is_billed_as_the_rows_say_and_planning_for_it_beats_planning_for_spot(
        string name
    )
    {
        string[] january = [.. Days("2022-01-01", "2022-02-01"), .. Set($"tariff.use={name}", "pv.eurPerKwYear=0")];
        var spotAlone = Set("tariff.parts=[{kind: import, spot: 1}, {kind: export, spot: 1}]");

        var aware = await RunAsync([.. january, "--out", _folder["aware"]]);
        var blind = await RunAsync([.. january, .. spotAlone, "--out", _folder["blind"]]);

        var billEur = PriceLists.BillEur(name, await ExportAsync(_folder["aware"]));
        var blindEur = PriceLists.BillEur(name, await ExportAsync(_folder["blind"])) + blind.Mean("batteryCostEur");
        Assert.Equal(billEur, BillEur(aware), tolerance: 1e-4);
        Assert.Equal(billEur, PaidOutEur(aware), tolerance: 1e-4);
        Assert.True(
            aware.Mean("finalCostEur") < blindEur,
            Invariant($"{aware.Mean("finalCostEur")} against {blindEur}")
        );
    }

    [Fact]
    public async Task The_shorthand_and_its_parts_give_the_same_run()
    {
        var random = new Random(16);
        for (var trial = 0; trial < 8; trial++)
        {
            var vat = random.Next(30) / 100.0;
            var fees = random.Next(200) / 1000.0;
            var dayFee = random.Next(-20, 100) / 1000.0;
            var monthly = random.Next(20);
            var ratio = random.Next(5, 15) / 10.0;
            var perKw = trial % 2 * random.Next(1, 9);
            var window = Invariant($"from: {random.Next(24)}, to: {random.Next(24)}, weekdays: mon-fri");
            var peaks = Invariant($"peaks: {random.Next(1, 4)}, weights: [{{{window}, weight: 0.5}}]");
            var shorthand = Invariant(
                $$"""
                tariff={vat: {{vat}}, feesEurPerKwh: {{fees}}, monthlyEur: {{monthly}}, v2gPriceRatio: {{ratio}},
                  timeOfUse: [{ {{window}}, eurPerKwh: {{dayFee}} }], capacity: {eurPerKwMonth: {{perKw}}, {{peaks}} } }
                """
            );
            var peak =
                perKw == 0
                    ? ""
                    : Invariant($"{{kind: peak, payee: network, perKw: {perKw}, {peaks}, vatIncluded: true}},");
            var parts = Invariant(
                $$"""
                tariff={vat: {{vat}}, parts: [ {{peak}}
                  {kind: import, spot: 1},
                  {kind: import, payee: network, perKwh: {{fees}} },
                  {kind: import, payee: network, perKwh: {{dayFee}}, when: { {{window}} } },
                  {kind: fixed, payee: network, perMonth: {{monthly}}, vatIncluded: true},
                  {kind: export, source: pv, spot: 1},
                  {kind: export, source: car, spot: {{ratio}} } ] }
                """
            );
            string[] days = [.. Days("2022-08-30", "2022-09-03"), .. Set($"seed={trial}")];

            var byKeys = await RunAsync([.. days, .. Set(shorthand)]);
            var byParts = await RunAsync([.. days, .. Set(parts)]);

            Assert.Equal(byKeys.Digest(), byParts.Digest());
            Assert.All(byKeys.GetProperty("mean").EnumerateObject(), figure =>
                Assert.Equal(figure.Value.GetDouble(), byParts.Mean(figure.Name), tolerance: 1e-9)
            );
        }
    }

    [Fact]
    public async Task The_network_is_paid_the_shorthands_fees_and_charges_before_vat()
    {
        var run = await RunAsync([.. Week, .. Set("tariff.capacity.eurPerKwMonth=3")]);

        var withVatEur = run.Mean("capacityChargeEur") + run.Mean("fixedCostEur");
        Assert.Equal((0.0498 * run.Mean("importKwh")) + (withVatEur / 1.25), run.Mean("networkRevenueEur"), 1e-9);
        Assert.Equal(BillEur(run), PaidOutEur(run), tolerance: 1e-9);
    }

    [Fact]
    public async Task Each_home_of_a_mixed_fleet_does_what_it_would_if_all_had_its_tariff_also_in_a_fork()
    {
        string[] tariffs = ["octopus-agile-2026", "goteborg-energi-2026", "octopus-agile-2026"];
        string[] fleet = [.. Week, "--homes", "3", .. Set("timeZone=Europe/Stockholm", "feeder.homes=2")];
        var mixed = Set($"population.list.tariff.use=[{string.Join(", ", tariffs)}]");

        var run = await RunAsync([.. fleet, .. mixed, "--out", _folder["mixed"]]);
        var fork = await Cli.JsonAsync([
            "fork",
            _folder["mixed"],
            "--at",
            "2022-05-30T12:00",
            "--out",
            _folder["fork"],
        ]);

        foreach (var home in (int[])[1, 2])
        {
            await RunAsync([.. fleet, .. Set($"tariff.use={tariffs[home]}"), "--out", _folder[tariffs[home]]]);
            Assert.Equal(
                await Cli.TextAsync("export", _folder[tariffs[home]], "--home", $"{home}"),
                await Cli.TextAsync("export", _folder["mixed"], "--home", $"{home}")
            );
        }

        Assert.Equal(run.Digest(), fork.Digest());
        Assert.Equal(run.Mean("finalCostEur"), fork.Mean("finalCostEur"), tolerance: 1e-9);
        Assert.True((await Cli.JsonAsync("verify", _folder["mixed"])).GetProperty("ok").GetBoolean());
    }

    [Fact]
    public async Task A_fork_may_change_the_parts_within_a_day_but_not_a_peak_charge()
    {
        await RunAsync([
            .. Week,
            .. Set("tariff={vat: 0, parts: [{kind: import, perKwh: 0.1}]}"),
            "--out",
            _folder["run"],
        ]);
        string[] fork = ["fork", _folder["run"], "--at", "2022-06-01T19:00Z", "--out", _folder["fork"]];

        var refusal = await Cli.RefusalAsync([
            .. fork,
            .. Set("tariff.parts=[{kind: import, perKwh: 0.1}, {kind: peak, perKw: 3}]"),
        ]);
        var forked = await Cli.JsonAsync([.. fork, .. Set("tariff.parts=[{kind: import, payee: state, perKwh: 0.3}]")]);

        var byPhase = (await ExportAsync(_folder["fork"])).ToLookup(row => row.Time >= Time("2022-06-01T19:00Z"));
        Assert.Contains("billed by whole months", refusal, StringComparison.Ordinal);
        Assert.Equal(0.1 * byPhase[false].Sum(row => row.ImportKwh), forked.Mean("supplierRevenueEur"), 1e-9);
        Assert.Equal(0.3 * byPhase[true].Sum(row => row.ImportKwh), forked.Mean("stateRevenueEur"), 1e-9);
        Assert.Equal(PaidOutEur(forked), BillEur(forked), tolerance: 1e-9);
    }

    [Fact]
    public async Task Past_a_volume_cap_the_bill_and_the_next_days_plans_go_without_the_part()
    {
        // The support makes the evening cheapest, until it is used up on the first day and the night is.
        const string Parts =
            "[{kind: import, perKwh: 0.5}, {kind: import, perKwh: -0.2, when: {from: 1, to: 3}},"
            + " {kind: import, perKwh: -0.4, when: {from: 21, to: 24}, firstKwh: 30}]";
        var run = await RunAsync([
            .. Days("2022-01-28", "2022-02-03"),
            .. Set("tariff.vat=0", $"tariff.parts={Parts}", "pv.peakKw=0", "strategy=unidirectional", "timeZone=UTC"),
            "--out",
            _folder["run"],
        ]);

        var rows = await ExportAsync(_folder["run"]);
        var billEur = 0.0;
        foreach (var month in rows.GroupBy(row => row.Time.Month))
        {
            var leftKwh = 30.0;
            foreach (var row in month)
            {
                billEur += row.ImportKwh * (row.Time.Hour is 1 or 2 ? 0.3 : 0.5);
                billEur -= row.Time.Hour >= 21 ? 0.4 * Math.Clamp(leftKwh, 0, row.ImportKwh) : 0;
                leftKwh -= row.ImportKwh;
            }
        }

        double EveningKwh(int day) =>
            rows.Where(row => row.Time.Day == day && row.Time.Hour >= 21).Sum(row => row["gridToVehicleKwh"]);
        Assert.Equal(billEur, run.Mean("netEnergyCostEur"), tolerance: 1e-9);
        Assert.Equal(0, EveningKwh(30));
        Assert.True(EveningKwh(28) > 1 && EveningKwh(1) > 1);
    }

    [Fact]
    public async Task What_pv_earns_is_sealed()
    {
        async Task<string> DigestAsync(string pvEur) =>
            (
                await RunAsync([
                    .. Week,
                    .. Set("strategy=uncontrolled"),
                    .. Set($"tariff.parts=[{{kind: import, spot: 1}}, {{kind: export, source: pv, perKwh: {pvEur}}}]"),
                ])
            ).Digest();

        Assert.NotEqual(await DigestAsync("0.05"), await DigestAsync("0.06"));
    }

    [Fact]
    public async Task Cheap_weekends_stay_on_weekends_through_four_repeated_years()
    {
        static bool IsWeekend(DateTime time) => time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        var start = Time("2022-01-01T00:00Z");
        var prices = Enumerable.Range(0, 8760).Select(hour => IsWeekend(start.AddHours(hour)) ? 10.0 : 100);

        await RunAsync([
            "--prices",
            _folder.Series("prices.csv", "price_eur_per_mwh", "2022-01-01T00:00Z", prices),
            .. Set("period.years=4", "timeZone=UTC", "strategy=uncontrolled", "forecast.method=persistence"),
            "--out",
            _folder["run"],
        ]);

        var rows = await ExportAsync(_folder["run"]);
        Assert.Equal((4 * 8760) + 24, rows.Count);
        Assert.DoesNotContain(rows, row => IsWeekend(row.Time) != (row["spotEurPerKwh"] == 0.01));
    }

    public void Dispose() => _folder.Dispose();

    private static double BillEur(JsonElement run) =>
        run.Mean("netEnergyCostEur") + run.Mean("capacityChargeEur") + run.Mean("fixedCostEur");

    private static double PaidOutEur(JsonElement run) =>
        run.Mean("supplierRevenueEur")
        + run.Mean("networkRevenueEur")
        + run.Mean("stateRevenueEur")
        + run.Mean("vatEur");
}
