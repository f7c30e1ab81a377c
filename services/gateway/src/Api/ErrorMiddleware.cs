using Microsoft.AspNetCore.Http;

namespace Twin.Gateway.Api;

/// <summary>
/// Refuses a body that is too large before it is read, and answers for any route that throws a refusal.
/// </summary>
internal sealed class ErrorMiddleware(RequestDelegate next, ServerSettings settings)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await (
                context.Request.ContentLength > settings.RequestBytes
                    ? ApiError.TooLarge(settings.RequestMb).WriteAsync(context)
                    : next(context)
            );
        }
        catch (Exception error) when (!context.Response.HasStarted && ApiError.Of(error, settings) is { } answer)
        {
            context.Response.Clear();
            await answer.WriteAsync(context);
        }
    }
}
