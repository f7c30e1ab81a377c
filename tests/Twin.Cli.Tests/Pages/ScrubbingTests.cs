using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Twin.Cli.Tests.Pages;

[Collection(nameof(Browsing))]
public class ScrubbingTests(Browsing browsing)
{
    // Ten local days, in the ninth of which Stockholm's clocks go back from 03:00 to 02:00.
    private const string Start = "2022-10-21T22:00Z";
    private const int Steps = 241;

    [Fact]
    public async Task A_run_from_the_form_is_scrubbed_to_what_replay_prints_and_forked()
    {
        await using var tab = await browsing.OpenAsync("#/new");
        var run = await StartFromTheFormAsync(tab);
        await tab.Field("Home, from 0 to 1").FillAsync("1");
        await tab.PressAsync("Open home");

        await tab.Field("Time").FillAsync("18");
        await AssertShownAsync(tab, "Sat 22 Oct 2022, 18:00", "2022-10-22T18:00", run);
        await tab.Field("Time").PressAsync("PageUp");
        await tab.Field("Time").PressAsync("ArrowRight");
        await AssertShownAsync(tab, "Sun 23 Oct 2022, 19:00", "2022-10-23T19:00", run);

        // The chart shows 22 to 24 October, so this ends in the middle of the 13th of its 72 hours.
        var days = tab[".days .overlay"].Last;
        var box = (await days.BoundingBoxAsync())!;
        await days.HoverAsync();
        await tab.Page.Mouse.DownAsync();
        await days.HoverAsync(
            new()
            {
                Position = new() { X = box.Width * 12.5f / 72, Y = 10 },
            }
        );
        await tab.Page.Mouse.UpAsync();
        await AssertShownAsync(tab, "Sat 22 Oct 2022, 12:00", "2022-10-22T12:00", run);

        await tab.Field("Go to time").FillAsync("2022-10-30T02:00");
        await AssertShownAsync(tab, "02:00–02:00 Europe/Stockholm, UTC+02:00", "2022-10-30T00:00Z", run);
        await tab.PressAsync("A step on");
        await AssertShownAsync(tab, "02:00–03:00 Europe/Stockholm, UTC+01:00", "2022-10-30T01:00Z", run);
        await tab.Page.ReloadAsync();
        await AssertShownAsync(tab, "02:00–03:00 Europe/Stockholm, UTC+01:00", "2022-10-30T01:00Z", run);
        await tab.AssertDrawnAsync(leastPlots: 6);

        await tab.Field("Go to time").FillAsync("2022-10-25T20:00");
        await tab.Field("Strategy").SelectOptionAsync("uncontrolled");
        await tab.PressAsync("Fork");
        await tab.SeeAsync(".scope", "Forked at Tue 25 Oct 2022, 20:00, with strategy = uncontrolled");
        var fork = FolderOf(tab);
        var (forked, original) = await BothAsync("Tue 25 Oct 2022, 20:00", "2022-10-25T20:00");
        Assert.NotEqual(original, forked);
        await tab.PressAsync("A step back");
        (forked, original) = await BothAsync("Tue 25 Oct 2022, 19:00", "2022-10-25T19:00");
        Assert.Equal(original, forked);
        await tab.AssertDrawnAsync(leastPlots: 6);
        tab.AssertNoFaults();

        async Task<(string, string)> BothAsync(string heading, string at) =>
            await AssertShownAsync(tab, heading, at, fork, run) is [var one, var other] ? (one, other) : default;
    }

    /// <summary>
    /// The page's time, address, table and diagrams are those of <c>twin replay</c> for each run. Returns what it
    /// printed.
    /// </summary>
    private static async Task<List<string>> AssertShownAsync(Tab tab, string heading, string at, params string[] runs)
    {
        await tab.SeeAsync(".now", heading);

        // Polled in the page, since WaitForURLAsync misses a change that comes while it starts to listen.
        await tab.Page.WaitForFunctionAsync("end => location.hash.endsWith(end)", $"/homes/1?at={at}");
        var shown = await tab[".replay tbody tr"]
            .EvaluateAllAsync<string[][]>(
                "rows => rows.map(row => [row.dataset.key, ...[...row.querySelectorAll('data')].flatMap(cell => "
                    + "[cell.value, cell.textContent])])"
            );
        var printed = new List<string>();
        foreach (var (column, run) in runs.Index())
        {
            string[] replay = ["replay", run, "--home", "1", "--at", at];
            var row = await Cli.JsonAsync(replay);
            var table = await Cli.TextAsync(replay);
            Assert.Equal(row.GetProperty("time").GetString(), await tab[".now time"].GetAttributeAsync("datetime"));
            Assert.Equal(
                row.EnumerateObject().Select(value => value.Name).Except(["home", "time"]).Order(),
                shown.Select(cells => cells[0]).Order()
            );
            Assert.All(shown, cells =>
            {
                Assert.True(
                    JsonElement.DeepEquals(row.GetProperty(cells[0]), JsonElement.Parse(cells[1 + (2 * column)])),
                    cells[0]
                );
                Assert.Matches($@"│ {cells[0]} +│ +{Regex.Escape(cells[2 + (2 * column)])} │", table);
            });

            var flowsKwh = row.EnumerateObject()
                .Where(value => Regex.IsMatch(value.Name, "To[A-Z]"))
                .Select(value => value.Value.GetDouble())
                .Where(kwh => kwh >= 0.005);
            var arrows = await tab[".flows"].Nth(column).Locator(".amount").AllTextContentsAsync();
            Assert.Equal(
                flowsKwh.Order(),
                arrows.Select(text => double.Parse(text, CultureInfo.InvariantCulture)).Order(),
                (one, other) => Math.Abs(one - other) < 0.0051
            );
            printed.Add(table);
        }

        return printed;
    }

    private async Task<string> StartFromTheFormAsync(Tab tab)
    {
        using var files = new ScratchFolder();
        IEnumerable<double> Hourly(Func<int, double> value) =>
            Enumerable.Range(0, Steps).Select(step => Math.Round(value(step), 3));

        var prices = files.Series(
            "prices.csv",
            "price_eur_per_mwh",
            Start,
            Hourly(step => (step % 24 is >= 17 and < 22 ? 420 : 60) + (step * 0.37))
        );
        string[] loads =
        [
            files.Series("a.csv", "load_kwh", Start, Hourly(step => 0.4 + (step % 5 * 0.1))),
            files.Series("b.csv", "load_kwh", Start, Hourly(step => 1 + (step % 7 * 0.21))),
        ];
        var sun = files.Series(
            "sun.csv",
            "ghi_w_per_m2",
            Start,
            Hourly(step => Math.Max(0, 400 - (80 * Math.Abs((step % 24) - 12))))
        );
        await tab.Field("Prices").SetInputFilesAsync(prices);
        await tab.Field("Household load").SetInputFilesAsync([loads[1], loads[0]]);
        await tab.Field("Irradiance").SetInputFilesAsync(sun);
        await tab.Field("Homes").FillAsync("2");
        await tab.Field("Assumptions").SelectOptionAsync("realistic");
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.PressAsync("Add a setting");
        await tab.Field("Setting").FillAsync("ev.reserveSoe");
        await tab.Field("Value").PressSequentiallyAsync("0.3\n");
        await tab.SeeAsync(".answer", "the average home");

        var same = await Runs.RunAsync([
            "--prices",
            prices,
            "--load",
            loads[0],
            "--load",
            loads[1],
            "--irradiance",
            sun,
            "--homes",
            "2",
            .. Runs.Set("forecast.method=persistence", "ev.reserveSoe=0.3"),
        ]);
        Assert.Contains(same.Digest(), await tab[".basis"].TextContentAsync());
        Assert.Equal(0, await tab[".synthetic"].CountAsync());
        await tab.AssertDrawnAsync(leastPlots: 6);
        return FolderOf(tab);
    }

    private string FolderOf(Tab tab) => browsing.Folder[tab.Page.Url.Split("#/runs/")[1].Split('/')[0]];
}
