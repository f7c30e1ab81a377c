using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Plans that value the energy that the car leaves with.</summary>
public sealed class PastPickupTests : IDisposable
{
    private const string Start = "2022-05-01T00:00Z";
    private const int Days = 12;

    /// <summary>The car leaves at 06:00 on the ninth day. The next day's prices come out at 13:00.</summary>
    private const int PickupHour = (8 * 24) + 6;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData(900, "aging-aware", 0.9)]
    [InlineData(100, "aging-aware", 0.8)]
    [InlineData(900, "unidirectional", 0.8)]
    [InlineData(900, "uncontrolled", 0.8)]
    public async Task A_car_leaves_full_only_for_an_evening_in_which_it_can_sell_dear(
        double eveningEurPerMwh,
        string strategy,
        double soe
    )
    {
        double Price(int hour) => hour - PickupHour is >= 10 and < 18 ? eveningEurPerMwh : 100;

        var rows = await RowsAsync("run", Price, Commute, Set($"strategy={strategy}", "pv.peakKw=0"));

        Assert.Equal(0.8, rows[PickupHour - 25]["soe"], 1e-6);
        Assert.Equal(soe, rows[PickupHour - 1]["soe"], 1e-6);
    }

    [Theory]
    [InlineData("transformer", 60)]
    [InlineData("persistence", 15)]
    public async Task Later_trips_prices_and_load_do_not_reach_back(string method, int stepMinutes)
    {
        const int UnpublishedHour = PickupHour + 16;
        static double Price(int hour) => hour % 24 is >= 16 and < 22 ? 600 : 40 + hour;
        static double OtherPrice(int hour) => hour < UnpublishedHour ? Price(hour) : 5;
        static Outing OtherTrip(int day) => 24 * day < PickupHour - 6 ? Commute(day) : new(6, 23, 200);
        string[] settings = Set($"forecast.method={method}", $"stepMinutes={stepMinutes}");
        var kept = PickupHour * 60 / stepMinutes;

        var before = await RowsAsync("before", Price, Commute, settings);
        var after = await RowsAsync("after", OtherPrice, OtherTrip, settings, laterLoadKwh: 6);

        Assert.InRange(before[kept - 1]["soe"], 0.81, 0.9 + 1e-9);
        Assert.Equal(before[..kept].Select(row => row.Line), after[..kept].Select(row => row.Line));
        Assert.NotEqual(before[kept].Line, after[kept].Line);
    }

    [Fact]
    public async Task With_ordinary_knowledge_it_lowers_the_cost_of_field_homes()
    {
        string[] homes = ["--preset", "field", "--homes", "6", .. Set("forecast.method=persistence")];

        var with = await RunAsync(homes);
        var without = await RunAsync([.. homes, .. Set("planning.pastPickup=false")]);

        Assert.True(with.Mean("finalCostEur") < without.Mean("finalCostEur"));
        Assert.True(with.Mean("missedPickups") <= without.Mean("missedPickups"));
    }

    public void Dispose() => _folder.Dispose();

    private static Outing Commute(int day) => new(6, 16, 30);

    private async Task<List<ExportedRow>> RowsAsync(
        string name,
        Func<int, double> eurPerMwh,
        Func<int, Outing> outingOn,
        string[] settings,
        double laterLoadKwh = 1
    )
    {
        var hours = Enumerable.Range(0, Days * 24);
        var trips = Enumerable.Range(0, Days).Select(day => outingOn(day).Row(Time(Start).AddDays(day)));
        await RunAsync([
            "--prices",
            _folder.Series("prices.csv", "eur_per_mwh", Start, hours.Select(eurPerMwh)),
            "--load",
            _folder.Series("load.csv", "load_kwh", Start, hours.Select(hour => hour < PickupHour ? 1 : laterLoadKwh)),
            "--trips",
            _folder.Write("trips.csv", $"departure,arrival,km\n{string.Concat(trips)}"),
            .. Set("preset=realistic", "planning.pastPickup=true", "forecast.method=persistence"),
            .. settings,
            "--out",
            _folder[name],
        ]);
        return await ExportAsync(_folder[name]);
    }

    private sealed record Outing(int DepartureHour, int ArrivalHour, int Km)
    {
        public string Row(DateTime date) => $"{date.AddHours(DepartureHour):s}Z,{date.AddHours(ArrivalHour):s}Z,{Km}\n";
    }
}
