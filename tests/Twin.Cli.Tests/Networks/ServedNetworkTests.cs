using System.Net;
using Twin.Cli.Tests.Pages;

namespace Twin.Cli.Tests.Networks;

/// <summary>Networks through a server: its API, its form and its pages.</summary>
[Collection(nameof(Browsing))]
public class ServedNetworkTests(Browsing browsing)
{
    private string[] Server => ["--server", browsing.Server.Url];

    [Fact]
    public async Task A_server_gives_the_same_flow_figures_and_exports()
    {
        using var folder = new ScratchFolder();
        string[] flow =
        [
            "flow",
            NetworkRunTests.Master,
            "--loads",
            Checkout.Path("examples/street/evening.csv"),
            "--json",
        ];
        string[] street =
        [
            .. NetworkRunTests.Street,
            .. Runs.Set("feeder.outages=[{start: 2022-01-11T18:00, end: 2022-01-11T20:00}]"),
        ];

        var here = await Runs.RunAsync([.. street, "--out", folder["run"]]);
        var there = await Runs.RunAsync([.. street, .. Server]);

        Assert.Equal(await Cli.TextAsync(flow), await Cli.TextAsync([.. flow, .. Server]));
        Assert.Equal(here.Digest(), there.Digest());
        Assert.Equal(here.GetProperty("feeders").ToString(), there.GetProperty("feeders").ToString());
        foreach (
            var what in (string[][])
                [
                    ["--feeders"],
                    ["--home", "3"],
                ]
        )
        {
            Assert.Equal(
                await Cli.TextAsync(["export", folder["run"], .. what]),
                await Cli.TextAsync(["export", there.GetProperty("runId").GetString()!, .. what, .. Server])
            );
        }
    }

    [Fact]
    public async Task An_uploaded_script_reads_none_of_the_servers_files()
    {
        var beside = browsing.Folder.Write("beside.dss", "New Circuit.C BasekV=0.4\nNew Load.Home Bus1=sourcebus");
        foreach (
            var (path, why) in new[] { (beside, "leads out of"), ("beside.dss", "is not among the network's files") }
        )
        {
            var master = new
            {
                name = "Master.dss",
                content = System.Text.Encoding.UTF8.GetBytes($"Redirect \"{path}\""),
            };

            var answer = await browsing.Server.PostAsync(
                "/v1/runs",
                new { inputs = new { network = new[] { master } } }
            );

            answer.IsRefused(HttpStatusCode.BadRequest, why);
        }
    }

    [Fact]
    public async Task The_form_takes_a_network_and_its_page_follows_the_slider()
    {
        await using var tab = await browsing.OpenAsync("#/new");
        await tab.ChooseAsync("What happens, and which homes stand out?");
        await tab.Page.EvaluateAsync("() => document.querySelectorAll('details').forEach(each => each.open = true)");
        await tab.Field("Network").SetInputFilesAsync(Directory.GetFiles(Checkout.Path("examples/street")));
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.Field("From").FillAsync("2022-01-10");
        await tab.Field("Until").FillAsync("2022-01-12");
        await tab.PressAsync("Start");
        await tab.SeeAsync(".answer", "The weakest home is home");
        await tab.SeeAsync(".scope", "18 homes");

        await tab.FollowAsync("See the network");
        await tab.AssertDrawnAsync(leastPlots: 3);
        var runId = tab.Page.Url.Split('/')[^2];
        var rows = await Runs.ExportAsync([runId, .. Server]);
        var colours = new List<string?>();
        foreach (var step in (int[])[3, 12])
        {
            var volts = rows.Where(row => row.Time == rows[step].Time).Select(row => row["minVolts"]).ToList();

            await tab.Field("Time").FillAsync($"{step}");

            await tab.SeeAsync(
                ".summary",
                FormattableString.Invariant($"Homes have {volts.Min():F1} to {volts.Max():F1} V")
            );
            Assert.Contains(
                FormattableString.Invariant($"house12: {volts[11]:F1} V"),
                await tab[".network .home"].Nth(11).TextContentAsync()
            );
            colours.Add(await tab[".network .home"].Nth(11).GetAttributeAsync("fill"));
        }

        await tab.Page.WaitForFunctionAsync("() => location.hash.endsWith('/network?feeder=0&at=2022-01-10T12:00')");
        Assert.NotEqual(colours[0], colours[1]);
        Assert.Equal(18, await tab[".network .home"].CountAsync());
        tab.AssertNoFaults();
    }
}
