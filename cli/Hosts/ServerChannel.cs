using System.Net;
using System.Text.Json;
using Google.Protobuf;
using Grpc.Net.Client;
using Twin.Kernel;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Hosts;

/// <summary>A gRPC channel to where a server says that its gRPC port is now.</summary>
internal sealed class ServerChannel(V1.ServerInfo info, GrpcChannel channel) : IDisposable
{
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public V1.Limits Limits => info.Limits;

    public V1.TwinService.TwinServiceClient Client { get; } = new(channel);

    public string Target => channel.Target;

    /// <exception cref="TransientException">Nothing answers at the URL.</exception>
    public static async Task<ServerChannel> DiscoverAsync(Uri url, string? key, CancellationToken cancellation)
    {
        var info = await AskAsync(url, key, cancellation);
        var address = info.HasGrpcUrl ? new Uri(info.GrpcUrl) : new UriBuilder(Uri.UriSchemeHttp, url.Host, info.GrpcPort).Uri;
        if (url.Scheme == Uri.UriSchemeHttps && address.Scheme != Uri.UriSchemeHttps)
        {
            throw new BadInputException($"--server: {url} uses TLS and its gRPC port does not, so nothing was sent there. Set TWIN_GRPC_URL on the server to an https address.");
        }

        return new(info, GrpcChannel.ForAddress(address, new() { HttpHandler = Handler(address), DisposeHttpClient = true, MaxReceiveMessageSize = null }));
    }

    public void Dispose() => channel.Dispose();

    // Pings tell a server that has vanished from one that is busy. A redirect would take the key elsewhere.
    private static SocketsHttpHandler Handler(Uri address) => new()
    {
        ConnectTimeout = TimeSpan.FromSeconds(5),
        KeepAlivePingDelay = TimeSpan.FromSeconds(15),
        KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
        EnableMultipleHttp2Connections = true,
        AllowAutoRedirect = false,
        UseProxy = !address.IsLoopback,
    };

    private static async Task<V1.ServerInfo> AskAsync(Uri url, string? key, CancellationToken cancellation)
    {
        using var http = new HttpClient(Handler(url)) { Timeout = TimeSpan.FromSeconds(20), MaxResponseContentBufferSize = 1 << 20 };
        http.DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
        try
        {
            using var response = await http.GetAsync($"{url.AbsoluteUri.TrimEnd('/')}/v1/server", cancellation);
            return Read(url, response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new TransientException(error is HttpRequestException ? error.GetBaseException().Message : "it timed out", error);
        }
    }

    private static V1.ServerInfo Read(Uri url, HttpStatusCode status, string body)
    {
        try
        {
            switch (status)
            {
                case HttpStatusCode.OK when Parser.Parse<V1.ServerInfo>(body) is { GrpcPort: > 0, Limits: not null } info:
                    return info;
                case HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden when JsonElement.Parse(body).TryGetProperty("message", out var message):
                    throw new BadInputException($"--server: {message}");
                case >= HttpStatusCode.InternalServerError:
                    throw new TransientException($"HTTP status {(int)status}");
            }
        }
        catch (Exception error) when (error is JsonException or InvalidJsonException or InvalidProtocolBufferException or InvalidOperationException)
        {
            // Whatever answered in other words than ours is refused below.
        }

        throw new BadInputException($"--server: {url} answers, but not as a Twin server (HTTP status {(int)status}). Give the URL that 'twin serve' or 'deploy/local up' printed.");
    }
}
