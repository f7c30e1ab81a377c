using Twin.Reports;

namespace Twin.Cli.Tests.Asking;

/// <summary>A report's first sentences must not mislead.</summary>
public sealed class OpeningTests : IDisposable
{
    private static readonly string[] Week = Runs.Days("2022-01-10", "2022-01-17");
    private static readonly string[] Street =
    [
        .. Week,
        "--homes",
        "6",
        .. Runs.Set("feeder.importLimitKw=30", "feeder.coordinated=false"),
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Broken_limits_come_before_any_cost()
    {
        var compared = await AnswerAsync(["compare", .. Street]);
        var swept = await AnswerAsync(["sweep", .. Street, "--vary", "ev.share=0,1"]);

        Assert.Matches(@"^On synthetic inputs, limits are broken in [^€]* on a 30\u00A0kW feeder", compared);
        Assert.StartsWith("On synthetic inputs, a limit is broken: ev.share = 1 puts", swept);
    }

    [Fact]
    public async Task Strategies_that_cost_the_same_tie()
    {
        var answer = await AnswerAsync(["compare", .. Week, .. Runs.Set("ev.dischargeKw=0")]);

        Assert.Matches("unidirectional.* tie for it", answer);
    }

    [Fact]
    public async Task A_week_that_bears_a_months_charge_is_not_ranked()
    {
        var answer = await AnswerAsync(["compare", .. Week, .. Runs.Set("tariff.capacity.eurPerKwMonth=4")]);

        Assert.Contains("not ranked, because 7 days bear a whole month's capacity charge", answer);
    }

    [Theory]
    [InlineData("Built-in data stands in for: load. Give your own with --load.", "Built-in data stands in for: load.")]
    [InlineData(
        "m/a.csv, m/b.csv and 3 more: name it with inputs.loads.zone.",
        "a.csv, b.csv and 3 more: give the zone of the load file."
    )]
    [InlineData("Up to 3 €/kWh: see --prices.", "Up to 3 €/kWh: see the prices file.")]
    [InlineData(
        "/data/2022/a b.csv: if wrong, use --load-zone (inputs.load.zone in a scenario).",
        "a b.csv: if wrong, give the zone of the load file."
    )]
    [InlineData(@"C:\data\a.csv: if wrong, use inputs.loads.unit.", "a.csv: if wrong, give the unit of the load file.")]
    [InlineData("Prices in EUR/MWh are low: use --set timeZone=UTC.", "Prices in EUR/MWh are low: set timeZone=UTC.")]
    public void A_page_names_no_flag_and_no_folder(string stored, string shown) =>
        Assert.Equal([shown], PageWarnings.Of([stored]));

    private async Task<string> AnswerAsync(string[] command)
    {
        await Cli.TextAsync([.. command, "--out", _folder[command[0]]]);
        return (await Cli.JsonAsync("report", _folder[command[0]])).GetProperty("answer").GetString()!;
    }
}
