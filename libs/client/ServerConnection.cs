using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using Twin.Kernel;
using Twin.Protocol;
using V1 = Twin.Api.V1;

namespace Twin.Client;

/// <summary>
/// Calls to a server. Each can be made twice without harm, so it is made again when the server comes back from a
/// restart.
/// </summary>
internal sealed class ServerConnection : IDisposable
{
    private const string WaitVariable = "TWIN_SERVER_WAIT_SECONDS";

    private readonly ConcurrentBag<ServerChannel> _channels = [];
    private readonly string? _key = ServerRules.CheckedKey(Variable(ServerRules.KeyName));
    private readonly int _waitSeconds = WaitSeconds();
    private readonly Uri _url;
    private readonly Action<string> _note;
    private readonly CancellationToken _cancellation;
    private ServerChannel _channel = null!;
    private bool _hasAnswered;
    private int _away;

    private ServerConnection(Uri url, Action<string> note, CancellationToken cancellation)
    {
        _url = url;
        _note = note;
        _cancellation = cancellation;
    }

    public string Url => _url.OriginalString;

    public V1.Limits Limits => _channel.Limits;

    /// <param name="note">Hears when the server goes away and comes back.</param>
    public static async Task<ServerConnection> OpenAsync(
        string url,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var parsed)
            || parsed is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
        )
        {
            throw new BadInputException(
                "this is not a server's URL. "
                    + $"Write it like {ServerRules.DefaultUrl}, and put its key in {ServerRules.KeyName}."
            );
        }

        var connection = new ServerConnection(parsed, note, cancellation);
        try
        {
            await connection.DiscoverAsync();
            return connection;
        }
        catch (TransientException error)
        {
            throw new InvalidOperationException(
                $"No server answers at {url} ({error.Message}). Check the URL, or start one with 'twin serve'."
            );
        }
    }

    /// <summary>Refuses a request before it is uploaded in vain.</summary>
    public TRequest Sized<TRequest>(TRequest request)
        where TRequest : IMessage =>
        request.CalculateSize() <= (long)Limits.RequestMb << 20
            ? request
            : throw new BadInputException(ServerRules.RequestTooLarge(Limits.RequestMb), Refusal.OverLimit);

    public async Task<TAnswer> CallAsync<TAnswer>(
        Func<V1.TwinService.TwinServiceClient, CallOptions, AsyncUnaryCall<TAnswer>> call
    )
    {
        var outage = new Stopwatch();
        while (true)
        {
            try
            {
                using var pending = call(_channel.Client, Options(_cancellation));
                var answer = await pending;
                Answered(outage);
                return answer;
            }
            catch (RpcException error)
            {
                await RecoverAsync(error, outage, _cancellation);
            }
        }
    }

    /// <summary>Reads one of the dashboard's routes, which have no gRPC form.</summary>
    public async Task<TAnswer> GetAsync<TAnswer>(string path)
    {
        var outage = new Stopwatch();
        while (true)
        {
            try
            {
                var answer = await ServerChannel.GetAsync<TAnswer>(_url, path, _key, _cancellation);
                Answered(outage);
                return answer;
            }
            catch (TransientException error)
            {
                await RecoverAsync(new(new Status(StatusCode.Unavailable, error.Message)), outage, _cancellation);
            }
        }
    }

    /// <summary>After a restart the stream begins again, and so does the index.</summary>
    public async IAsyncEnumerable<(int Index, TMessage Message)> StreamAsync<TMessage>(
        Func<V1.TwinService.TwinServiceClient, CallOptions, AsyncServerStreamingCall<TMessage>> call,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var outage = new Stopwatch();
        while (true)
        {
            using var pending = call(_channel.Client, Options(cancellation));
            for (var index = 0; ; index++)
            {
                try
                {
                    if (!await pending.ResponseStream.MoveNext(cancellation))
                    {
                        yield break;
                    }
                }
                catch (RpcException error)
                {
                    await RecoverAsync(error, outage, cancellation);
                    break;
                }

                Answered(outage);
                yield return (index, pending.ResponseStream.Current);
            }
        }
    }

    public void Dispose()
    {
        foreach (var channel in _channels)
        {
            channel.Dispose();
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;

    private static int WaitSeconds() =>
        Variable(WaitVariable) switch
        {
            null => 180,
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) =>
                seconds,
            var text => throw new BadInputException(
                $"{WaitVariable}: '{text}' is not a number of seconds. Give a whole number, or 0 not to wait."
            ),
        };

    private CallOptions Options(CancellationToken cancellation) =>
        new(_key is null ? null : new() { { "x-api-key", _key } }, cancellationToken: cancellation);

    private async Task DiscoverAsync()
    {
        _channel = await ServerChannel.DiscoverAsync(_url, _key, _cancellation);
        _channels.Add(_channel);
    }

    private void Answered(Stopwatch outage)
    {
        _hasAnswered = true;
        if (outage.IsRunning && Interlocked.Exchange(ref _away, 0) == 1)
        {
            _note("The server is back.");
        }

        outage.Reset();
    }

    /// <summary>
    /// Returns when the call is worth making again, and otherwise throws what the same failure would be in this
    /// process.
    /// </summary>
    private async Task RecoverAsync(RpcException error, Stopwatch outage, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // Only a status that the client made up itself has an exception behind it.
        var lost = error.Status.DebugException?.GetBaseException().Message;
        if (lost is null && error.StatusCode != StatusCode.Unavailable)
        {
            var refused =
                error.StatusCode
                is StatusCode.InvalidArgument
                    or StatusCode.NotFound
                    or StatusCode.ResourceExhausted
                    or StatusCode.Unauthenticated
                    or StatusCode.PermissionDenied;
            throw refused
                ? new BadInputException(error.Status.Detail)
                : new InvalidOperationException(error.Status.Detail);
        }

        var cause = (lost ?? error.Status.Detail).TrimEnd('.');
        var target = _channel.Target;
        if (
            lost is not null
            && !_hasAnswered
            && !outage.IsRunning
            && await TryDiscoverAsync()
            && _channel.Target == target
        )
        {
            throw new InvalidOperationException(
                $"{Url} answers, but its gRPC port at {target} does not ({cause}). "
                    + "Open that port, or set TWIN_GRPC_URL on the server."
            );
        }

        outage.Start();
        if (Interlocked.Exchange(ref _away, 1) == 0)
        {
            _note($"The server is away ({cause}). Waiting up to {_waitSeconds} s for it.");
        }

        do
        {
            await Task.Delay(TimeSpan.FromMilliseconds(500), cancellation);
            if (outage.Elapsed.TotalSeconds > _waitSeconds)
            {
                throw new InvalidOperationException(
                    $"The server at {Url} did not come back in {_waitSeconds} s ({cause}). "
                        + "It goes on with its runs when it does; resume one to follow it."
                );
            }
        } while (!await TryDiscoverAsync());
    }

    private async Task<bool> TryDiscoverAsync()
    {
        try
        {
            await DiscoverAsync();
            return true;
        }
        catch (TransientException)
        {
            return false;
        }
    }
}
