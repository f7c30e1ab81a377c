using System.Net;
using System.Security.Authentication;
using System.Text.Json;
using Google.Protobuf;
using Grpc.Net.Client;
using Twin.Kernel;
using Twin.Protocol;
using V1 = Twin.Api.V1;

namespace Twin.Client;

/// <summary>A gRPC channel to where a server says that its gRPC port is now.</summary>
internal sealed class ServerChannel(V1.ServerInfo info, GrpcChannel channel) : IDisposable
{
    public V1.Limits Limits => info.Limits;

    public V1.TwinService.TwinServiceClient Client { get; } = new(channel);

    public string Target => channel.Target;

    /// <exception cref="TransientException">Nothing answers at the URL.</exception>
    public static async Task<ServerChannel> DiscoverAsync(Uri url, string? key, CancellationToken cancellation)
    {
        var (status, body) = await AskAsync(url, "v1/server", key, mostBytes: 1 << 20, cancellation);
        var info = Read(url, status, body);
        var address = info.HasGrpcUrl ? new Uri(info.GrpcUrl) : new UriBuilder(url.Scheme, url.Host, info.GrpcPort).Uri;
        if (url.Scheme == Uri.UriSchemeHttps && address.Scheme != Uri.UriSchemeHttps)
        {
            throw new BadInputException(
                $"{url} uses TLS and its gRPC port does not, so nothing was sent there. "
                    + "Set TWIN_GRPC_URL on the server to an https address."
            );
        }

        return new(
            info,
            GrpcChannel.ForAddress(
                address,
                new()
                {
                    HttpHandler = Handler(address),
                    DisposeHttpClient = true,
                    MaxReceiveMessageSize = null,
                }
            )
        );
    }

    /// <exception cref="TransientException">The server is away.</exception>
    public static async Task<TAnswer> GetAsync<TAnswer>(
        Uri url,
        string path,
        string? key,
        CancellationToken cancellation
    )
    {
        var (status, body) = await AskAsync(url, path, key, mostBytes: 1 << 28, cancellation);
        return status switch
        {
            HttpStatusCode.OK => JsonSerializer.Deserialize<TAnswer>(body, JsonSerializerOptions.Web)!,
            > HttpStatusCode.InternalServerError => throw new TransientException($"HTTP status {(int)status}"),
            < HttpStatusCode.InternalServerError when body.StartsWith('{') => throw new BadInputException(
                $"{JsonElement.Parse(body).GetProperty("message")}"
            ),
            _ => throw new InvalidOperationException(
                $"{url} answered with HTTP status {(int)status} for /{path}. Its log says why."
            ),
        };
    }

    public void Dispose() => channel.Dispose();

    // Pings tell a server that has vanished from one that is busy. A redirect would take the key elsewhere.
    private static SocketsHttpHandler Handler(Uri address) =>
        new()
        {
            ConnectTimeout = TimeSpan.FromSeconds(5),
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
            EnableMultipleHttp2Connections = true,
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
        };

    private static async Task<(HttpStatusCode Status, string Body)> AskAsync(
        Uri url,
        string path,
        string? key,
        int mostBytes,
        CancellationToken cancellation
    )
    {
        using var http = new HttpClient(Handler(url))
        {
            Timeout = TimeSpan.FromSeconds(20),
            MaxResponseContentBufferSize = mostBytes,
        };
        http.DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
        try
        {
            using var response = await http.GetAsync($"{url.AbsoluteUri.TrimEnd('/')}/{path}", cancellation);
            return (response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException refusal)
        {
            throw new BadInputException(
                $"{url} cannot be trusted ({refusal.Message.TrimEnd('.')}). "
                    + "Check that the server speaks TLS under this name. "
                    + "If its authority is your own, add it to this machine's, or on Linux name it in SSL_CERT_FILE."
            );
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new TransientException(
                error is HttpRequestException ? error.GetBaseException().Message : "it timed out",
                error
            );
        }
    }

    private static V1.ServerInfo Read(Uri url, HttpStatusCode status, string body)
    {
        try
        {
            switch (status)
            {
                case HttpStatusCode.OK
                    when Messages.Parser.Parse<V1.ServerInfo>(body) is { GrpcPort: > 0, Limits: not null } info:
                    return info;
                case HttpStatusCode.Unauthorized
                or HttpStatusCode.Forbidden when JsonElement.Parse(body).TryGetProperty("message", out var message):
                    throw new BadInputException($"{message}");
                case >= HttpStatusCode.InternalServerError:
                    throw new TransientException($"HTTP status {(int)status}");
            }
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidJsonException
                        or InvalidProtocolBufferException
                        or InvalidOperationException
            )
        {
            // Whatever answered in other words than ours is refused below.
        }

        throw new BadInputException(
            $"{url} answers, but not as a Twin server (HTTP status {(int)status}). "
                + "Give the URL that 'twin serve' or 'deploy/local up' printed."
        );
    }
}
