using System.Text.Json;
using Twin.Cli.Tests.Api;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests.Tariffs;

[Collection(typeof(SharedServer))]
public sealed class MeterBillTests(SharedServer.Fixture shared) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_real_invoice_is_met_line_by_line()
    {
        var bill = await Cli.JsonAsync(
            "bill",
            Path.Combine(Checkout.Root, "examples", "bkk-invoice.yaml"),
            "--load",
            Checkout.Shared("cases/bill/load.csv"),
            "--prices",
            Checkout.Shared("cases/bill/prices.csv")
        );

        double[] expected = [298.62, 94.87, 250, 157.85, -1551.31];
        Assert.Equal(expected, Amounts(bill), (left, right) => Math.Abs(left - right) <= 0.01);
        Assert.Equal("NOK", bill.GetProperty("currency").GetString());
        Assert.Equal(Amounts(bill).Sum(), bill.GetProperty("total").GetDouble(), tolerance: 1e-5);
        Assert.Equal("state", bill.GetProperty("parts")[4].GetProperty("payee").GetString());
    }

    [Fact]
    public async Task Each_month_has_its_own_peak_cap_and_dated_rate()
    {
        // January and February at 1 kW, with one hour of 5.1 kW in January.
        var kwh = Enumerable.Range(0, 59 * 24).Select(hour => hour == 100 ? 5.1 : 1);

        var bill = await BillAsync(
            Meter("2026-01-01T00:00Z", kwh),
            "{kind: import, perKwh: 0.1, when: {end: 2026-02-15}}",
            "{kind: import, perKwh: -0.05, firstKwh: 100}",
            "{kind: peak, steps: [{fromKw: 2, perMonth: 17}, {fromKw: 5, perMonth: 28}]}",
            "{kind: fixed, perMonth: 3}"
        );

        var months = bill.GetProperty("months");
        Assert.Equal([74.81, -5, 28, 3], Amounts(months[0]));
        Assert.Equal([33.6, -5, 0, 3], Amounts(months[1]));
        Assert.Equal([108.41, -10, 28, 6], Amounts(bill));
    }

    [Theory]
    [InlineData("2025-12-25", 0, 0)]
    [InlineData("2025-12-18", 16, 40)]
    public async Task A_working_days_fee_and_peak_do_not_apply_on_christmas_day(string day, double fee, double peak)
    {
        const string Working = "when: {from: 6, to: 22, weekdays: mon-fri, holidays: false}";

        var bill = await BillAsync(
            Meter($"{day}T00:00Z", Enumerable.Repeat(10.0, 24)),
            $"{{kind: import, perKwh: 0.1, {Working}}}",
            $"{{kind: peak, perKw: 4, {Working}}}"
        );

        Assert.Equal([fee, peak], Amounts(bill));
    }

    [Fact]
    public async Task A_runs_own_meter_is_billed_as_the_run_was()
    {
        var tariff = Set("tariff.use=goteborg-energi-2026", "pv.eurPerKwYear=0", "strategy=unidirectional");
        var run = await RunAsync([.. Days("2022-04-25", "2022-05-06"), .. tariff, "--out", _folder["run"]]);
        var rows = await ExportAsync(_folder["run"]);
        string Column(string header, Func<ExportedRow, double> value) =>
            _folder.Series($"{header}.csv", header, rows[0].Text("time"), rows.Select(value));

        var bill = await Cli.JsonAsync([
            "bill",
            .. tariff,
            .. (string[])["--load", Column("import_kwh", row => row.ImportKwh)],
            .. (string[])["--export", Column("export_kwh", row => row.ExportKwh)],
            .. (string[])["--prices", Column("price_eur_per_kwh", row => row["spotEurPerKwh"])],
        ]);

        var runEur = run.Mean("netEnergyCostEur") + run.Mean("capacityChargeEur") + run.Mean("fixedCostEur");
        var networkSek = bill.GetProperty("payees").GetProperty("network").GetDouble();
        Assert.Equal(11 * runEur, bill.GetProperty("total").GetDouble(), tolerance: 1e-4);
        Assert.Equal(11 * run.Mean("networkRevenueEur"), networkSek, tolerance: 1e-4);
    }

    [Fact]
    public async Task A_server_prints_the_same_bill_for_a_tariff_that_it_knows_by_name()
    {
        var prices = _folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2026-01-30T00:00Z",
            Enumerable.Repeat(90.0, 96)
        );
        var load = Meter("2026-01-30T00:00Z", Enumerable.Range(0, 96).Select(hour => 1.0 + (hour % 5)));
        string[] bill = ["bill", .. Set("tariff.use=elvia-2026"), "--load", load, "--prices", prices];
        string[] server = ["--server", shared.Server.Url];

        var table = await Cli.TextAsync(bill);

        Assert.Contains("All months", table, StringComparison.Ordinal);
        Assert.Equal(table, await Cli.TextAsync([.. bill, .. server]));
        Assert.Equal(await Cli.TextAsync([.. bill, "--json"]), await Cli.TextAsync([.. bill, "--json", .. server]));
    }

    [Fact]
    public async Task A_missing_meter_and_missing_or_other_prices_are_refused()
    {
        var load = Meter("2026-01-01T00:00Z", Enumerable.Repeat(1.0, 48));
        var earlier = _folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2025-01-01T00:00Z",
            Enumerable.Repeat(9.0, 48)
        );

        Assert.Contains("--load FILE", await Cli.RefusalAsync("bill"), StringComparison.Ordinal);
        Assert.Contains("with --prices", await Cli.RefusalAsync("bill", "--load", load), StringComparison.Ordinal);
        Assert.Contains(
            "but the bill is for",
            await Cli.RefusalAsync("bill", "--load", load, "--prices", earlier),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _folder.Dispose();

    private static double[] Amounts(JsonElement bill) =>
        [
            .. bill.GetProperty("parts")
                .EnumerateArray()
                .Select(part => Math.Round(part.GetProperty("amount").GetDouble(), 6)),
        ];

    private static Task<JsonElement> BillAsync(string load, params string[] parts) =>
        Cli.JsonAsync([
            "bill",
            "--load",
            load,
            .. Set(
                "timeZone=UTC",
                "tariff.vat=0",
                "tariff.holidays=[SE]",
                $"tariff.parts=[{string.Join(", ", parts)}]"
            ),
        ]);

    private string Meter(string start, IEnumerable<double> kwh) => _folder.Series("load.csv", "load_kwh", start, kwh);
}
