using System.Diagnostics;
using System.Text.RegularExpressions;
using Twin.Benchmarks;
using Twin.Cli.Tests.Api;
using Twin.Cli.Tests.Asking;

namespace Twin.Cli.Tests.Pages;

[Collection(nameof(Browsing))]
public sealed partial class QuestionPageTests(Browsing browsing) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_four_questions_are_answered_from_an_empty_server_without_a_key()
    {
        using var server = await TwinServer.StartAsync(_folder["runs"]);
        await using var tab = await browsing.OpenAsync($"{server.Url}/");
        string[] prices =
        [
            _folder.Prices("2021.csv", "2020-12-31T23:00Z", 365),
            _folder.Prices("2022.csv", "2021-12-31T23:00Z", 365),
        ];

        await tab.FollowAsync("Is V2G worth it, and does it pay back?");
        await tab.Field("Prices").SetInputFilesAsync(prices);
        await tab.Field("From").FillAsync("2021-12-20");
        await StartAsync(tab, homes: 2, days: false);
        await tab.SeeAsync(".answer", "the one whole year");
        var study = await Cli.JsonAsync([
            "study",
            "--preset",
            "field",
            "--homes",
            "2",
            "--prices",
            prices[0],
            "--prices",
            prices[1],
            .. Runs.Set("forecast.method=persistence", "period.start=2021-12-20"),
        ]);
        await tab.SeeAsync(".tile", Reports.Money.Euro.Say(study.Number("medianGainEur")));
        await AssertFirstPageAsync(tab);

        await tab.FollowAsync("Ask");
        await tab.ChooseAsync("How many cars does the street take?");
        await tab.Field("Prices: a file sent before")
            .SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue { Label = "2022.csv" });
        await tab.Field("Feeder import limit (kW)").FillAsync("25");
        await StartAsync(tab, homes: 5);
        await tab.SeeAsync(".answer", "that are coordinated");
        await tab.SeeAsync(".assumptions", "2022.csv");
        await tab.AssertDrawnAsync(leastPlots: 1);
        await AssertFirstPageAsync(tab);

        await tab.FollowAsync("Ask");
        await tab.ChooseAsync("Which tariff is better, and who loses?");
        await tab.Field("Other tariff").SelectOptionAsync(new Microsoft.Playwright.SelectOptionValue { Index = 1 });
        await StartAsync(tab, homes: 5);
        await tab.SeeAsync(".answer", "the network's revenue");
        await AssertFirstPageAsync(tab);

        await tab.FollowAsync("Ask");
        await tab.Field("Feeder import limit (kW)").FillAsync("12");
        await StartAsync(tab, homes: 12);
        await tab.SeeAsync(".assumptions", "each car plans alone");
        await AssertFirstPageAsync(tab);
        await tab.FollowAsync("Which homes stand out?");
        await tab.SeeAsync(".answer", "has the highest cost");
        await AssertFirstPageAsync(tab);
        await SortFilterAndOpenAsync(tab);
        tab.AssertNoFaults();
    }

    [Fact]
    public async Task A_sweep_is_run_again_with_changes_found_and_deleted()
    {
        using var server = await TwinServer.StartAsync(_folder["runs"]);
        await using var tab = await browsing.OpenAsync($"{server.Url}/");
        await tab.FollowAsync("How much does a setting matter?");
        await tab.Field("Its values").FillAsync("0.5,1");
        await tab.Field("Name").FillAsync("First: try");
        await tab.Field("Prices").SetInputFilesAsync(_folder.Prices("winter.csv", "2021-12-31T23:00Z", 70));
        await tab.Field("Feeder import limit (kW)").FillAsync("9");
        await StartAsync(tab, homes: 3);
        await tab.SeeAsync(".legend", "Limit, 9");
        await AssertFirstPageAsync(tab);

        await tab.FollowAsync("Run again with changes");
        Assert.Equal("First: try", await tab.Field("Name").InputValueAsync());
        await tab.Field("Name").FillAsync("Second try");
        await tab.ChooseAsync("Which way of charging is best?");
        await tab.PressAsync("Start");
        await tab.SeeAsync("h1", "Strategies compared: Second try");
        await tab.SeeAsync(".assumptions", "winter.csv");
        await tab.SeeAsync(".assumptions", "each car plans alone");
        await AssertFirstPageAsync(tab);

        await tab.FollowAsync("Runs");
        await tab.Field("Search the runs").FillAsync("first");
        Assert.Equal(["ev.share = 0.5", "ev.share = 1"], await tab["article:visible .run a"].AllInnerTextsAsync());
        await tab.PressAsync("Delete First: try");
        await tab.PressAsync("Delete for good");
        await tab.SeeAsync(".scope:visible", "Nothing matches");
        Assert.Equal(5, (await server.GetAsync("/v1/runs")).Json.Items("runs").Count);

        await tab.FollowAsync("Files");
        await tab.PressAsync("Delete winter.csv");
        await tab.PressAsync("Delete for good");
        await tab.SeeAsync("h1", "No files yet");
        tab.AssertNoFaults();
    }

    [Fact]
    public async Task A_server_that_is_killed_finishes_its_question_when_it_starts_again()
    {
        string[] settings = ["homes=20", "preset=paper", "forecast.method=persistence"];
        var draft = new
        {
            kind = "study",
            files = Array.Empty<object>(),
            settings = settings
                .Select(text => text.Split('='))
                .Select(pair => new
                {
                    key = pair[0],
                    value = pair[1],
                    where = "test",
                }),
        };
        string route;
        using (var killed = await TwinServer.StartAsync(_folder["runs"]))
        {
            var started = await killed.PostAsync("/dashboard/start", draft);
            route = $"/dashboard/questions/{started.Json.GetProperty("questionId")}";
        }

        Assert.Empty(Directory.GetFiles(_folder["runs"], "result.json", SearchOption.AllDirectories));
        using var server = await TwinServer.StartAsync(_folder["runs"]);
        await TwinServer.UntilAsync(async () =>
            (await server.GetAsync(route)).Json.GetProperty("status").GetString() != "running"
        );

        var answer = (await server.GetAsync($"{route}/report")).Json.GetProperty("answer").GetString()!;
        Assert.Contains(answer, await Cli.TextAsync(["study", .. Runs.Set(settings)]));
    }

    private static async Task StartAsync(Tab tab, int homes, bool days = true)
    {
        await tab.Field("Homes").FillAsync($"{homes}");
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        if (days)
        {
            await tab.Field("From").FillAsync("2022-02-01");
            await tab.Field("Until").FillAsync("2022-03-01");
        }

        await tab.PressAsync("Start");
    }

    private static async Task SortFilterAndOpenAsync(Tab tab)
    {
        await tab.PressAsync("House uses (kWh)");
        var uses = await tab[".homes tbody td:nth-of-type(2)"].AllInnerTextsAsync();
        var usesKwh = uses.Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture))
            .ToList();
        Assert.Equal(12, usesKwh.Count);
        Assert.Equal(usesKwh.OrderDescending(), usesKwh);

        await tab.Field("Filter the homes").FillAsync("1");
        await tab.SeeAsync(".homes caption", "1 of 12 homes");
        await tab.FollowAsync("Home 1");
        await tab.SeeAsync(".about", "of 12 by final cost");
    }

    /// <summary>Text is compared without its white space, which depends on where lines break.</summary>
    private static string Dense(string text) => Space().Replace(text, "");

    [GeneratedRegex(@"\s")]
    private static partial Regex Space();

    /// <summary>
    /// Prints the view's report to A4, and finds its answer, chart and assumptions on the first sheet.
    /// </summary>
    private async Task AssertFirstPageAsync(Tab view)
    {
        var pdfToText = Chromium.OnPath("pdftotext");
        Checkout.Require(pdfToText is not null, "pdftotext is not installed. It is in Debian's poppler-utils.");
        await using var report = await browsing.OpenAsync(
            new Uri(await view.DownloadAsync("Download report", _folder)).AbsoluteUri
        );
        await report.Page.PdfAsync(new() { Format = "A4", Path = _folder["report.pdf"] });
        using var reader = Process.Start(
            new ProcessStartInfo(pdfToText!, ["-l", "1", "-raw", _folder["report.pdf"], "-"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        var sheet = Dense(await reader.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken));

        foreach (var part in (string[])[".answer", "#lead figcaption strong", ".first-page > :last-child"])
        {
            Assert.Contains(Dense(await report[part].InnerTextAsync()), sheet);
        }

        Assert.True(await report["#lead .track, #lead canvas"].CountAsync() > 0);
        Assert.DoesNotContain("Appendix:", sheet);
        report.AssertNoFaults();
    }
}
