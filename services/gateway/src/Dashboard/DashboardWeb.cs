using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Twin.Gateway.Api;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Ledger.History;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Reports;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// The dashboard's files and routes. They ship with the page and may change with it; scripts use /v1.
/// </summary>
internal static class DashboardWeb
{
    // As many as there are colours that every reader can tell apart.
    private const int MostRunsCompared = 7;

    public static IServiceCollection AddDashboard(this IServiceCollection services) =>
        services
            .AddSingleton<IStories, StoryReader>()
            .AddSingleton<Reporter>()
            .AddSingleton<RunCards>()
            .AddSingleton<RunList>()
            .AddSingleton<HomePages>()
            .AddSingleton<FeederHistory>()
            .AddSingleton<NetworkPages>()
            .AddSingleton<Uploads>()
            .AddSingleton<DraftStarter>()
            .AddSingleton<QuestionPages>()
            .AddSingleton<QuestionDesk>()
            .AddHostedService(provider => provider.GetRequiredService<QuestionDesk>())
            .AddHostedService<WarmUp>();

    public static void MapDashboard(this WebApplication app)
    {
        var routes = new DashboardRoutes(app);
        var own = new Assets(typeof(DashboardWeb).Assembly);
        routes.Asset("/", own.Text("index.html"), "text/html");
        routes.Asset("/dashboard/dashboard.js", own.Text("dashboard.js"), "text/javascript");
        routes.Asset("/dashboard/twin.css", Assets.OfReports.Text("twin.css"), "text/css");
        routes.Asset("/dashboard/icon.svg", own.Text("icon.svg"), "image/svg+xml");
        MapForm(routes);
        MapRuns(routes);
        MapHomes(routes);
        MapQuestions(routes);
    }

    private static void MapForm(DashboardRoutes routes)
    {
        routes.Get("settings", _ => Task.FromResult(SettingHelp.All()));
        routes.Post("start", async page => await page.Use<DraftStarter>().StartAsync(await page.JsonAsync<Draft>()));
        routes.Get("uploads", page => page.Use<Uploads>().ListAsync());
        routes.Post("uploads", async page =>
            await page.Use<Uploads>()
                .KeepAsync(new(page.Required("name"), await page.BytesAsync()), page.Required("input"))
        );
        routes.Act(HttpMethods.Delete, "uploads/{sha256}", page =>
            page.Use<Uploads>().DeleteAsync(page.Required("sha256"))
        );
    }

    private static void MapRuns(DashboardRoutes routes)
    {
        routes.Get("runs", page => page.Use<RunList>().ReadAsync());
        routes.Get("runs/{run}", page => page.Use<RunCards>().GetAsync(page.RunId));
        routes.Get("runs/{run}/story", StoryAsync);
        routes.Get("runs/{run}/draft", async page =>
            Draft.Of((await page.Use<RunCatalog>().GetAsync(page.RunId)).Definition)
        );
        routes.Get("runs/{run}/feeders/{feeder}", page =>
            page.Use<IStories>().FeederAsync(page.RunId, page.Whole("feeder"), page.WholeOrNone("part"))
        );
        routes.Get("runs/{run}/network", page =>
            page.Use<NetworkPages>().ReadAsync(page.RunId, page.WholeOrNone("feeder"))
        );
        routes.Get("runs/{run}/network/{feeder}/{step}", page =>
            page.Use<NetworkPages>().StepAsync(page.RunId, page.Whole("feeder"), page.Whole("step"))
        );
        routes.Report("report", page => page.Use<Reporter>().OfRunsAsync(ChosenRuns(page, least: 1, MostRunsCompared)));
        routes.Report("diff", async page =>
        {
            var runs = await Task.WhenAll(ChosenRuns(page, least: 2, most: 2).Select(page.Use<IStories>().ReadAsync));
            return await page.Use<Reporter>().OfAnswerAsync(RunDiff.Of(runs[0], runs[1]));
        });
    }

    private static void MapHomes(DashboardRoutes routes)
    {
        routes.Report("runs/{run}/standouts", async page => HomesReport.Of(await StoryAsync(page)).ToReport());
        routes.Get("runs/{run}/homes", async page => HomeSheet.Of(await StoryAsync(page)));
        routes.Download("runs/{run}/homes.csv", async page =>
        {
            var csv = HomeSheet.Of(await StoryAsync(page)).ToCsv();
            page.Attach("twin-homes.csv", "text/csv");
            await page.Response.WriteAsync(csv, page.Aborted);
        });
        routes.Get("runs/{run}/homes/{home}", page =>
            page.Use<HomePages>()
                .ReadAsync(page.RunId, page.Home, page.Text("against") is { } other ? Requests.KnownRunId(other) : null)
        );
        routes.Get("runs/{run}/homes/{home}/steps", page =>
            page.Use<HomePages>().StepsAsync(page.RunId, page.Home, page.Whole("day"), page.Whole("days"))
        );
        routes.Download("runs/{run}/homes/{home}/steps.csv", async page =>
        {
            var run = await page.Use<HomePages>().FinishedAsync(page.RunId, page.Home);
            var synthetic = Phrases.SyntheticRoles([run.Definition]).Length > 0 ? "-synthetic" : "";
            page.Attach($"twin-home-{page.Home}{synthetic}.csv", "text/csv");
            await CsvRows.WriteAsync(
                page.Use<IRuns>().ExportAsync(page.RunId, page.Home, page.Aborted),
                page.Response.Body
            );
        });
    }

    private static void MapQuestions(DashboardRoutes routes)
    {
        static string Id(PageRequest page) => page.Required("question");

        routes.Get("questions/{question}", page => page.Use<QuestionPages>().CardAsync(Id(page)));
        routes.Report("questions/{question}/report", page => page.Use<QuestionPages>().ReportAsync(Id(page)));
        routes.Get("questions/{question}/draft", async page =>
            Draft.Of((await page.Use<QuestionDesk>().FindAsync(Id(page))).Record)
        );
        routes.Act(HttpMethods.Post, "questions/{question}/cancel", page =>
            page.Use<QuestionDesk>().CancelAsync(Id(page))
        );
        routes.Act(HttpMethods.Post, "questions/{question}/resume", page =>
            page.Use<QuestionDesk>().ResumeAsync(Id(page))
        );
        routes.Act(HttpMethods.Delete, "questions/{question}", page => page.Use<QuestionDesk>().DeleteAsync(Id(page)));
    }

    private static Task<RunStory> StoryAsync(PageRequest page) => page.Use<IStories>().ReadAsync(page.RunId);

    private static List<string> ChosenRuns(PageRequest page, int least, int most)
    {
        var runIds = (page.Text("runs") ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(Requests.KnownRunId)
            .Distinct()
            .ToList();
        var range = least == most ? $"{most}" : $"{least} to {most}";
        return runIds.Count >= least && runIds.Count <= most
            ? runIds
            : throw new BadInputException(
                $"This page shows {range} runs, and {runIds.Count} were chosen. Choose again from the list."
            );
    }
}
