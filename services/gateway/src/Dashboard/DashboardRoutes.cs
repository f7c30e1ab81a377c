using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Twin.Reports;

namespace Twin.Gateway.Dashboard;

/// <summary>The kinds of route below /dashboard.</summary>
internal sealed class DashboardRoutes(WebApplication app)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public void Get<T>(string route, Func<PageRequest, Task<T>> read) => Json(HttpMethods.Get, route, read);

    public void Post<T>(string route, Func<PageRequest, Task<T>> act) => Json(HttpMethods.Post, route, act);

    /// <summary>For what has nothing to answer.</summary>
    public void Act(string method, string route, Func<PageRequest, Task> act) => Json(method, route, async page =>
        {
            await act(page);
            return new { };
        });

    /// <summary>A report for the dashboard to draw, and the same as a file under .html.</summary>
    public void Report(string route, Func<PageRequest, Task<Report>> read)
    {
        Get(route, read);
        Download($"{route}.html", async page =>
        {
            var html = ReportPage.Write(await read(page));
            page.Attach("twin-report.html", "text/html");
            await page.Response.Body.WriteAsync(html, page.Aborted);
        });
    }

    public void Download(string route, Func<PageRequest, Task> write) => Map(HttpMethods.Get, route, write);

    public void Asset(string path, string text, string type)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var tag = Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];
        var file = TypedResults.Bytes(bytes, $"{type}; charset=utf-8", entityTag: new($"\"{tag}\""));
        app.MapGet(path, context =>
        {
            context.Response.Headers.ContentSecurityPolicy = Policy;
            context.Response.Headers.CacheControl = "no-cache";
            return file.ExecuteAsync(context);
        });
    }

    private void Json<T>(string method, string route, Func<PageRequest, Task<T>> answer) =>
        Map(method, route, async page =>
            await page.Response.WriteAsJsonAsync(await answer(page), JsonSerializerOptions.Web, page.Aborted)
        );

    private void Map(string method, string route, Func<PageRequest, Task> answer) =>
        app.MapMethods($"/dashboard/{route}", [method], context =>
        {
            context.Response.Headers.CacheControl = "no-store";
            return answer(new(context));
        });
}
