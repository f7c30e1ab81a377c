using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Twin.Protocol;

namespace Twin.Gateway.Api;

/// <summary>
/// Lets in whoever has the key, or without a key this machine's own programs, but never another site's page.
/// </summary>
internal sealed class AccessMiddleware(RequestDelegate next, ServerSettings settings)
{
    // Comparing hashes takes the same time whatever the length of the guess.
    private readonly byte[]? _keyHash = settings.Key is null ? null : Hash(settings.Key);

    public Task InvokeAsync(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (context.Request.Path == "/health" || RefusalOf(context.Request) is not { } refusal)
        {
            return next(context);
        }

        if (refusal.Code == StatusCode.Unauthenticated)
        {
            context.Response.Headers.WWWAuthenticate = "Basic realm=\"Twin: any name, and the API key as password\"";
        }

        return refusal.WriteAsync(context);
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static ApiError Forbidden(string message) =>
        new(StatusCode.PermissionDenied, StatusCodes.Status403Forbidden, message);

    private static ApiError Unknown(string message) =>
        new(StatusCode.Unauthenticated, StatusCodes.Status401Unauthorized, message);

    // A site can point its own name at 127.0.0.1, and a browser then takes this server for a part of that site.
    private static bool NamesLoopback(HostString host) =>
        host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host.Host, out var address) && IPAddress.IsLoopback(address));

    // A browser adds a remembered password to any page's requests, so this holds with a key too. Following a link is
    // allowed.
    private static bool ComesFromAnotherSite(HttpRequest request) =>
        (string?)request.Headers["Sec-Fetch-Site"] switch
        {
            "same-origin" or "none" => false,
            null => (string?)request.Headers.Origin is { } origin
                && !origin.EndsWith($"://{request.Host.Value}", StringComparison.OrdinalIgnoreCase),
            _ => !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document"),
        };

    private static string? KeyIn(IHeaderDictionary headers) =>
        (string?)headers["X-Api-Key"] ?? KeyIn(headers.Authorization.ToString());

    private static string? KeyIn(string authorization) =>
        authorization.Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            [var scheme, var pair]
                when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
                    && System.Buffers.Text.Base64.IsValid(pair) => Encoding
                .UTF8.GetString(Convert.FromBase64String(pair))
                .Split(':', 2)[^1],
            _ => null,
        };

    private ApiError? RefusalOf(HttpRequest request)
    {
        if (ComesFromAnotherSite(request))
        {
            return Forbidden("Another site's page may not use this server. Open the server's own address.");
        }

        if (_keyHash is null)
        {
            return NamesLoopback(request.Host)
                ? null
                : Forbidden(
                    "Without an API key this server answers only as localhost or 127.0.0.1. "
                        + $"Use that name, or set {ServerRules.KeyName} on the server."
                );
        }

        return KeyIn(request.Headers) switch
        {
            null => Unknown(
                "This server needs its API key. Send it as 'Authorization: Bearer KEY' or 'X-Api-Key: "
                    + $"KEY'; twin takes it from {ServerRules.KeyName}."
            ),
            var key when CryptographicOperations.FixedTimeEquals(Hash(key), _keyHash) => null,
            _ => Unknown($"The API key is not this server's. Use the one in the server's {ServerRules.KeyName}."),
        };
    }
}
