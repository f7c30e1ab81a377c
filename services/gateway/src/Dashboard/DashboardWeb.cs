using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Twin.Gateway.Api;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Protocol;
using Twin.Reports;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// The dashboard's files and what they read. These routes ship with the page and may change with it; whatever changes a
/// run goes through /v1.
/// </summary>
internal static class DashboardWeb
{
    // As many as there are colours that every reader can tell apart.
    private const int MostRunsCompared = 7;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public static IServiceCollection AddDashboard(this IServiceCollection services) =>
        services
            .AddSingleton<StoryReader>()
            .AddSingleton<RunCards>()
            .AddSingleton<HomePages>()
            .AddHostedService<WarmUp>();

    public static void MapDashboard(this WebApplication app)
    {
        var own = new Assets(typeof(DashboardWeb).Assembly);
        app.MapAsset("/", own.Text("index.html"), "text/html");
        app.MapAsset("/dashboard/dashboard.js", own.Text("dashboard.js"), "text/javascript");
        app.MapAsset("/dashboard/twin.css", Assets.OfReports.Text("twin.css"), "text/css");
        app.MapAsset("/dashboard/icon.svg", own.Text("icon.svg"), "image/svg+xml");
        app.MapJson("settings", _ => Task.FromResult(SettingHelp.All()));
        app.MapJson("runs", page => page.Use<RunCards>().GroupsAsync());
        app.MapJson("runs/{run}", page => page.Use<RunCards>().GetAsync(page.RunId));
        app.MapJson("runs/{run}/story", page => page.Use<StoryReader>().ReadAsync(page.RunId));
        app.MapJson("runs/{run}/feeders/{feeder}", page =>
            page.Use<StoryReader>().FeederAsync(page.RunId, page.Whole("feeder"), page.WholeOrNone("part"))
        );
        app.MapJson("runs/{run}/homes/{home}", page =>
            page.Use<HomePages>()
                .ReadAsync(page.RunId, page.Home, page.Text("against") is { } other ? Requests.KnownRunId(other) : null)
        );
        app.MapJson("runs/{run}/homes/{home}/steps", page =>
            page.Use<HomePages>().StepsAsync(page.RunId, page.Home, page.Whole("day"), page.Whole("days"))
        );
        app.MapJson("report", ReportAsync);
        app.MapPage("runs/{run}/homes/{home}/steps.csv", async page =>
        {
            var synthetic =
                Phrases
                    .SyntheticRoles([(await page.Use<HomePages>().FinishedAsync(page.RunId, page.Home)).Definition])
                    .Length > 0;
            Attach(page.Response, $"twin-home-{page.Home}{(synthetic ? "-synthetic" : "")}.csv", "text/csv");
            await CsvRows.WriteAsync(
                page.Use<IRuns>().ExportAsync(page.RunId, page.Home, page.Aborted),
                page.Response.Body
            );
        });
        app.MapPage("report.html", async page =>
        {
            var html = ReportPage.Write(await ReportAsync(page));
            Attach(page.Response, "twin-report.html", "text/html");
            await page.Response.Body.WriteAsync(html, page.Aborted);
        });
    }

    private static async Task<Report> ReportAsync(PageRequest page)
    {
        var runIds = (page.Text("runs") ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(Requests.KnownRunId)
            .Distinct()
            .ToList();
        if (runIds.Count is 0 or > MostRunsCompared)
        {
            throw new BadInputException(
                $"A page shows 1 to {MostRunsCompared} runs, and {runIds.Count} were chosen. "
                    + "Choose again from the list."
            );
        }

        var stories = await Task.WhenAll(runIds.Select(page.Use<StoryReader>().ReadAsync));
        return stories is [var only] ? RunReport.Of(only) : ComparisonReport.Of(stories);
    }

    private static void Attach(HttpResponse response, string fileName, string type)
    {
        response.ContentType = $"{type}; charset=utf-8";
        response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
    }

    private static void MapPage(this WebApplication app, string route, Func<PageRequest, Task> answer) =>
        app.MapGet($"/dashboard/{route}", context =>
        {
            context.Response.Headers.CacheControl = "no-store";
            return answer(new(context));
        });

    private static void MapJson<T>(this WebApplication app, string route, Func<PageRequest, Task<T>> read) =>
        app.MapPage(route, async page =>
            await page.Response.WriteAsJsonAsync(await read(page), JsonSerializerOptions.Web, page.Aborted)
        );

    private static void MapAsset(this WebApplication app, string route, string text, string type)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var file = TypedResults.Bytes(
            bytes,
            $"{type}; charset=utf-8",
            entityTag: new($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes))[..16]}\"")
        );
        app.MapGet(route, context =>
        {
            context.Response.Headers.ContentSecurityPolicy = Policy;
            context.Response.Headers.CacheControl = "no-cache";
            return file.ExecuteAsync(context);
        });
    }
}
