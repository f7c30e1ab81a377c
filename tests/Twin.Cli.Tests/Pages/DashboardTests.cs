using System.Net;
using Twin.Cli.Tests.Api;

namespace Twin.Cli.Tests.Pages;

[Collection(nameof(Browsing))]
public class DashboardTests(Browsing browsing)
{
    private static readonly string[] Week = Runs.Days("2022-03-24", "2022-03-31");

    [Fact]
    public async Task A_comparison_from_the_form_is_the_one_that_the_command_left_in_the_folder()
    {
        var printed = await Cli.JsonAsync([
            "compare",
            .. Week,
            "--homes",
            "2",
            .. Runs.Set("name=From the terminal"),
            "--out",
            browsing.Folder["comparison"],
        ]);
        await using var tab = await browsing.OpenAsync("#/");
        await tab.FollowAsync("From the terminal");
        await tab.AssertDrawnAsync(leastPlots: 9);
        var figures = await tab[".numeric"].InnerTextAsync();
        Assert.Contains(
            FormattableString.Invariant(
                $"Gain over unidirectional (€)\t{printed.GetProperty("gainEur").GetProperty("aging-aware").GetDouble():N2}\t0.00"
            ),
            figures
        );

        await tab.FollowAsync("Ask");
        await tab.ChooseAsync("Which way of charging is best?");
        await tab.Field("Assumptions").SelectOptionAsync("realistic");
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.Field("Homes").FillAsync("2");
        await tab.Field("From").FillAsync("2022-03-24");
        await tab.Field("Until").FillAsync("2022-03-31");
        await tab.PressAsync("Start");
        await tab.SeeAsync(".answer", "On synthetic inputs");
        Assert.Equal(figures, await tab[".numeric"].InnerTextAsync());

        await tab[".further a[href*=against]"].Last.ClickAsync();
        await tab.SeeAsync("figcaption", "Flows: uncontrolled");
        await tab.SeeAsync(".synthetic", "prices, load, irradiance");
        tab.AssertNoFaults();
    }

    [Theory]
    [InlineData("</script></title><script>alert(1)</script><img src=x onerror=alert(2)> \"&amp;")]
    [InlineData("=1+1")]
    public async Task A_name_stays_text_in_every_page_and_export(string name)
    {
        using var saved = new ScratchFolder();
        await using var tab = await browsing.OpenAsync("#/new");
        async Task AssertTextAsync(Tab shown, string selector)
        {
            await shown.SeeAsync(selector, name);
            Assert.Equal(0, await shown["main script, main img"].CountAsync());
        }

        var prices = File.ReadAllBytes(
            saved.Series(
                "prices.csv",
                "price_eur_per_mwh",
                "2022-06-01T00:00Z",
                Enumerable.Range(50, 72).Select(eur => (double)eur)
            )
        );
        await tab.Field("Prices")
            .SetInputFilesAsync(
                new Microsoft.Playwright.FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = prices,
                }
            );
        await tab.Field("Name").FillAsync(name);
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.PressAsync("Start");
        await tab.SeeAsync(".answer", "synthetic inputs");
        Assert.Equal(name, await tab["h1"].TextContentAsync());
        await tab[".basis summary"].ClickAsync();
        await tab.SeeAsync(".basis td", name.Split('/')[^1]);
        Assert.Equal(0, await tab["main script, main img"].CountAsync());

        await using var report = await browsing.OpenAsync(
            new Uri(await tab.DownloadAsync("Download report", saved)).AbsoluteUri
        );
        await AssertTextAsync(report, "h1");
        Assert.Equal($"{name} · Twin report", await report.Page.TitleAsync());
        report.AssertNoFaults();

        await tab.FollowAsync("Drag through time");
        await tab.SeeAsync("h1", "Home 0");
        await AssertTextAsync(tab, ".crumbs");
        var cells = File.ReadAllLines(await tab.DownloadAsync("Download CSV", saved))
            .Skip(1)
            .SelectMany(line => line.Split(','))
            .ToList();
        Assert.Equal(72 * 24, cells.Count);
        Assert.All(cells, cell => Assert.Matches(@"^(true|false|-?\d[-\d.:ETZ]*)$", cell));

        // Set beside another run, a name is also a label in charts, and so a part of a report's data block.
        var named = tab.Page.Url.Split('/')[^3];
        var other = (await Runs.RunAsync([.. Week, "--server", browsing.Server.Url])).GetProperty("runId").GetString();
        await tab.FollowAsync("Runs");
        await AssertTextAsync(tab, "article h2");
        await tab[$"input[value='{named}']"].CheckAsync();
        await tab[$"input[value='{other}']"].CheckAsync();
        await tab.PressAsync("Compare ticked runs");
        await AssertTextAsync(tab, ".legend");
        await using var both = await browsing.OpenAsync(
            new Uri(await tab.DownloadAsync("Download report", saved)).AbsoluteUri
        );
        await AssertTextAsync(both, ".legend");
        both.AssertNoFaults();
        tab.AssertNoFaults();
    }

    [Fact]
    public async Task Empty_refused_stopped_and_missing_say_what_to_do()
    {
        using var folder = new ScratchFolder();
        using var server = await TwinServer.StartAsync(folder["runs"]);
        await using var tab = await browsing.OpenAsync($"{server.Url}/");
        await tab.SeeAsync("h1", "No runs yet");
        await tab.FollowAsync("What happens, and which homes stand out?");

        var hours = Enumerable
            .Range(0, 48)
            .Select(hour =>
                FormattableString.Invariant(
                    $"{Runs.Time("2022-06-01T00:00Z").AddHours(hour):s}Z,{50 + hour},{90 - hour}\n"
                )
            );
        await tab.Field("Prices")
            .SetInputFilesAsync(
                folder.Write("areas.csv", "time,north price (EUR/MWh),south price (EUR/MWh)\n" + string.Concat(hours))
            );
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.PressAsync("Start");
        await tab.SeeAsync("[role=alert]", "areas.csv");
        await tab.Page.Keyboard.TypeAsync("south\n");
        await tab.FollowAsync("Drag through time");
        await tab.Field("Time").FillAsync("0");
        await tab.SeeAsync("[data-key=spotEurPerKwh]:has(data[value='0.09'])", "0.09");

        // Far too long to finish before it is cancelled.
        Assert.NotEmpty(
            (
                await server.PostAsync(
                    "/v1/runs",
                    """{"runId": "long", "settings": {"homes": 200, "period.years": 20}}"""
                )
            ).Lines
        );
        await tab.Page.GotoAsync($"{server.Url}/#/runs/long");
        await tab.SeeAsync(".progress", "Running");
        await tab.PressAsync("Cancel");
        await tab.PressAsync("Resume");
        await tab.PressAsync("Cancel");
        await tab.SeeAsync(".progress", "Cancelled");

        await tab.Page.GotoAsync($"{server.Url}/#/runs/absent");
        await tab.SeeAsync(".notice", "There is no run 'absent'");
        await tab.FollowAsync("All runs");
        await tab.SeeAsync(".status", "Cancelled");
        tab.AssertNoFaults(400, 404);
    }

    [Fact]
    public async Task The_reports_of_a_run_a_comparison_and_a_sweep_draw_from_their_file_alone()
    {
        using var folder = new ScratchFolder();
        await Cli.TextAsync([
            "compare",
            .. Week,
            "--homes",
            "3",
            .. Runs.Set("feeder.importLimitKw=30", "feeder.coordinated=false"),
            "--out",
            folder["compare"],
        ]);
        await Cli.TextAsync(["sweep", .. Week, "--vary", "ev.chargerKw=3.7,11", "--out", folder["sweep"]]);

        Dictionary<string, int> plotsOfReport = new()
        {
            ["compare/aging-aware"] = 6,
            ["compare"] = 9,
            ["sweep"] = 4,
        };
        foreach (var (report, plots) in plotsOfReport)
        {
            await using var tab = await browsing.OpenAsync(new Uri(folder[$"{report}/report.html"]).AbsoluteUri);
            await tab.AssertDrawnAsync(plots);
            tab.AssertNoFaults();
        }

        await using var preview = await browsing.OpenAsync(
            new Uri(folder["compare/report.html"]).AbsoluteUri,
            scripts: false
        );
        Assert.Contains("lowest cost", await preview[".answer"].InnerTextAsync());
    }

    [Fact]
    public async Task The_page_may_run_only_its_own_script_and_bad_addresses_are_refused()
    {
        var server = browsing.Server;
        var runId = (await Runs.RunAsync([.. Week, "--server", browsing.Server.Url])).GetProperty("runId");
        using var page = await server.Http.GetAsync("/", TestContext.Current.CancellationToken);

        Assert.StartsWith(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            Assert.Single(page.Headers.GetValues("Content-Security-Policy"))
        );
        (await server.GetAsync($"/dashboard/runs/{runId}/homes/1")).IsRefused(HttpStatusCode.NotFound, "no home 1");
        (await server.GetAsync($"/dashboard/runs/{runId}/homes/1/steps.csv")).IsRefused(
            HttpStatusCode.NotFound,
            "no home 1"
        );
        (await server.GetAsync($"/dashboard/runs/{runId}/homes/0/steps?day=7&days=1")).IsRefused(
            HttpStatusCode.BadRequest,
            "7 days"
        );
        (await server.GetAsync($"/dashboard/runs/{runId}/feeders/x")).IsRefused(
            HttpStatusCode.BadRequest,
            "not a whole number"
        );
        (await server.GetAsync($"/dashboard/runs/{runId}/feeders/0?part=1")).IsRefused(
            HttpStatusCode.NotFound,
            "no part 1"
        );
        (await server.GetAsync("/dashboard/report?runs=a,b,c,d,e,f,g,h")).IsRefused(
            HttpStatusCode.BadRequest,
            "1 to 7 runs"
        );
    }
}
