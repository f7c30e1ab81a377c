using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Twin.Gateway.Api;
using Twin.Kernel;

namespace Twin.Gateway.Dashboard;

/// <summary>The parts of a request from the dashboard, each from the path or else from the query.</summary>
internal sealed class PageRequest(HttpContext context)
{
    public HttpResponse Response => context.Response;

    public CancellationToken Aborted => context.RequestAborted;

    public string RunId => Requests.KnownRunId(Text("run")!);

    public int Home => Whole("home");

    public T Use<T>()
        where T : notnull => context.RequestServices.GetRequiredService<T>();

    public string? Text(string name) =>
        (string?)context.Request.RouteValues[name] ?? context.Request.Query[name].FirstOrDefault();

    public int Whole(string name) =>
        WholeOrNone(name)
        ?? throw new BadInputException($"{name} is missing from the address. Go back to the list of runs.");

    public int? WholeOrNone(string name) =>
        Text(name) switch
        {
            null => null,
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number,
            var text => throw new BadInputException($"{name}: '{text}' is not a whole number. Count from 0."),
        };
}
