using System.Globalization;
using System.Net;
using Microsoft.Extensions.Configuration;
using Twin.Kernel;
using Twin.Protocol;
using static Twin.Protocol.ServerRules;

namespace Twin.Gateway.Api;

/// <summary>Where a coordinator listens, whom it lets in and how much it takes on.</summary>
/// <param name="Grpc">Without TLS one port cannot speak both HTTP/1.1 and HTTP/2, so gRPC has its own.</param>
/// <param name="GrpcUrl">Where clients reach the gRPC port, if a proxy or a container moves it.</param>
internal sealed record ServerSettings(
    IPEndPoint Http,
    IPEndPoint Grpc,
    string? GrpcUrl,
    string? Key,
    int RequestMb,
    RunLimits Limits,
    ReopenPolicy Reopening
)
{
    public const string UrlName = "TWIN_URLS";

    private const string DefaultTlsUrl = "https://127.0.0.1:5080";

    /// <summary>Set where both ports speak TLS.</summary>
    public ServerCertificate? Certificate { get; init; }

    public int RequestBytes => RequestMb << 20;

    public static ServerSettings Read(IConfiguration configuration)
    {
        string? Text(string name) => configuration[name]?.Trim() is { Length: > 0 } text ? text : null;
        long Number(string name, long fallback, long least, long most) =>
            Text(name) switch
            {
                null => fallback,
                var text
                    when long.TryParse(text, CultureInfo.InvariantCulture, out var value)
                        && value >= least
                        && value <= most => value,
                var text => throw new BadInputException(
                    $"{name}: '{text}' is out of range. Give a whole number from {least} to {most}."
                ),
            };

        var certificate = ServerCertificate.Read(configuration);
        var url = Text(UrlName) ?? Text("ASPNETCORE_URLS") ?? (certificate is null ? DefaultUrl : DefaultTlsUrl);
        var key = CheckedKey(Text(KeyName));
        var grpcUrl = Text("TWIN_GRPC_URL");
        var http = EndPointOf(url);
        var usesTls = url.StartsWith("https:", StringComparison.OrdinalIgnoreCase);
        if (usesTls && certificate is null)
        {
            throw new BadInputException(
                $"{url} needs TLS, and no certificate is named. "
                    + $"Set {ServerCertificate.PathName} to its file, or listen on an http:// address."
            );
        }

        if (key is null && !IPAddress.IsLoopback(http.Address))
        {
            throw new BadInputException(
                $"Other machines could reach {url}, and no API key is set. "
                    + $"Set {KeyName} to a long random secret, or listen on {DefaultUrl}."
            );
        }

        if (
            grpcUrl is not null
            && !(Uri.TryCreate(grpcUrl, UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https")
        )
        {
            throw new BadInputException(
                $"TWIN_GRPC_URL: '{grpcUrl}' is not a URL. Write it like http://127.0.0.1:5081."
            );
        }

        return new(
            http,
            new(http.Address, (int)Number("TWIN_GRPC_PORT", 0, 0, IPEndPoint.MaxPort)),
            grpcUrl,
            key,
            (int)Number("TWIN_MAX_REQUEST_MB", 128, 1, 1024),
            new(
                (int)Number("TWIN_MAX_RUNNING_RUNS", 5, 1, 1000),
                (int)Number("TWIN_MAX_QUEUED_RUNS", 100, 1, 100_000),
                (int)Number("TWIN_MAX_HOMES", 10_000, 1, int.MaxValue),
                Number("TWIN_MAX_HOME_STEPS", 400_000_000, 1, long.MaxValue)
            ),
            new(
                TimeSpan.FromSeconds(Number("TWIN_REOPEN_AFTER_SECONDS", 30, 1, 86_400)),
                (int)Number("TWIN_REOPEN_ATTEMPTS", 8, 1, 1000)
            )
        )
        {
            Certificate = usesTls ? certificate : null,
        };
    }

    private static IPEndPoint EndPointOf(string url)
    {
        var spelled = url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
            .Replace("://+", "://0.0.0.0", StringComparison.Ordinal);
        if (
            !Uri.TryCreate(spelled, UriKind.Absolute, out var parsed)
            || parsed is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
        )
        {
            throw new BadInputException(
                $"'{url}' is not an address to listen on. Give one URL without a path, such as {DefaultUrl}."
            );
        }

        if (parsed.Host == "localhost")
        {
            return new(IPAddress.Loopback, parsed.Port);
        }

        return IPAddress.TryParse(parsed.DnsSafeHost, out var address)
            ? new(address, parsed.Port)
            : throw new BadInputException(
                $"{url}: a server listens on an IP address, and '{parsed.Host}' is a name. "
                    + "Give localhost, an address, or 0.0.0.0 for all."
            );
    }
}
