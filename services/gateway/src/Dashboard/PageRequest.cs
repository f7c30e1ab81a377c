using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Twin.Gateway.Api;
using Twin.Kernel;

namespace Twin.Gateway.Dashboard;

/// <summary>The parts of a request from the dashboard, each from the path or else from the query.</summary>
internal sealed class PageRequest(HttpContext context)
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public HttpResponse Response => context.Response;

    public CancellationToken Aborted => context.RequestAborted;

    public string RunId => Requests.KnownRunId(Text("run")!);

    public int Home => Whole("home");

    public T Use<T>()
        where T : notnull => context.RequestServices.GetRequiredService<T>();

    public string? Text(string name) =>
        (string?)context.Request.RouteValues[name] ?? context.Request.Query[name].FirstOrDefault();

    public string Required(string name) => Text(name) ?? throw Missing(name);

    public int Whole(string name) => WholeOrNone(name) ?? throw Missing(name);

    public int? WholeOrNone(string name) =>
        Text(name) switch
        {
            null => null,
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
            var text => throw new BadInputException($"{name}: '{text}' is not a whole number. Count from 0."),
        };

    public async Task<byte[]> BytesAsync()
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, Aborted);
        return body.ToArray();
    }

    public async Task<T> JsonAsync<T>()
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(context.Request.Body, Strict, Aborted)
                ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException("The form is not as this server's page sends it. Load the page again.");
        }
    }

    /// <summary>Makes the answer a file to save.</summary>
    public void Attach(string fileName, string type)
    {
        Response.ContentType = $"{type}; charset=utf-8";
        Response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
    }

    private static BadInputException Missing(string name) =>
        new($"{name} is missing from the address. Go back to the list of runs.");
}
