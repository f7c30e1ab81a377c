using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Http.Resilience;
using NodaTime;
using Polly;
using Polly.Timeout;
using Twin.Inputs.Series;
using Twin.Kernel;

namespace Twin.Inputs.Fetch;

/// <summary>
/// Asks one service. It waits when that is busy, and turns its errors into one message, never with the token in it.
/// </summary>
internal sealed partial class ServiceClient : IDisposable
{
    private const int MostRetries = 3;
    private const int ExplainingBytes = 4096;

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LongestTry = TimeSpan.FromMinutes(5);

    private readonly FetchRequest _request;
    private readonly Uri _address;
    private readonly string? _token;
    private readonly HttpClient _http;

    public ServiceClient(string service, string address, FetchRequest request, string? token = null)
    {
        Service = service;
        _request = request;
        _address = request.Url ?? new(address);
        _token = token;
        var sockets = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !_address.IsLoopback,
        };
        _http = new(new ResilienceHandler(Retries()) { InnerHandler = sockets })
        {
            // A try's own time ends with the headers; this one also bounds the body.
            Timeout = (MostRetries * LongestWait) + LongestTry,
            MaxResponseContentBufferSize = Limits.Bytes,
        };
        _http.DefaultRequestHeaders.UserAgent.ParseAdd("twin");
    }

    public string Service { get; }

    public static string Format(long seconds, string pattern) =>
        DateTime.UnixEpoch.AddSeconds(seconds).ToString(pattern, CultureInfo.InvariantCulture);

    /// <summary>Null where the service says that it has no data.</summary>
    public async Task<byte[]?> GetAsync(string path, Dictionary<string, string> query, CancellationToken cancellation)
    {
        var parameters = string.Join('&', query.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"));
        using var reply = await SendAsync($"{_address.AbsoluteUri.TrimEnd('/')}{path}?{parameters}", cancellation);
        var body = await reply.Content.ReadAsByteArrayAsync(cancellation);
        var status = (int)reply.StatusCode;
        var opening = Encoding.UTF8.GetString(body.AsSpan(0, Math.Min(body.Length, ExplainingBytes)));
        var saysNoData = status is 200 or 204 or 400 && NoData().IsMatch(opening);
        var isEmpty = status is 200 or 204 && string.IsNullOrWhiteSpace(opening);
        if (saysNoData || isEmpty)
        {
            return null;
        }

        var isRefusal = opening.Contains("<Acknowledgement_MarketDocument", StringComparison.Ordinal);
        return reply.IsSuccessStatusCode && !isRefusal ? body : throw Failure(reply, opening);
    }

    /// <summary>A reply that cannot be read is the service's fault, not the user's.</summary>
    public TimeSeries Read(byte[] reply, Role role, string? column = null)
    {
        try
        {
            return SeriesReader.Read(new(new("its reply", reply, column), role, DateTimeZone.Utc, _request.Spelling));
        }
        catch (BadInputException error)
        {
            var message = $"{Service} answered with something unexpected, and nothing was written. Try again later.";
            throw new InvalidDataException(WithoutToken($"{message} ({error.Message})"), error);
        }
    }

    public void Dispose() => _http.Dispose();

    [GeneratedRegex("""No matching data found|"records"\s*:\s*\[\s*\]|"(time|hourly)"\s*:\s*\[\s*\]""")]
    private static partial Regex NoData();

    [GeneratedRegex("""<text>(?<said>[^<]*)|"(message|reason)"\s*:\s*"(?<said>([^"\\]|\\.)*)|^(?<said>[^<{]+)$""")]
    private static partial Regex Explanation();

    /// <summary>Zero where the reply does not say.</summary>
    private static TimeSpan WaitAskedFor(HttpResponseMessage reply) =>
        reply.Headers.RetryAfter?.Delta ?? (reply.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow) ?? TimeSpan.Zero;

    private static bool IsWorthWaitingFor(HttpResponseMessage? reply) =>
        reply is not null
        && (int)reply.StatusCode is 429 or 502 or 503 or 504 or 529
        && WaitAskedFor(reply) <= LongestWait;

    private ResiliencePipeline<HttpResponseMessage> Retries()
    {
        var retry = new HttpRetryStrategyOptions
        {
            MaxRetryAttempts = MostRetries,
            Delay = FirstWait,
            UseJitter = false,
            ShouldHandle = attempt => ValueTask.FromResult(IsWorthWaitingFor(attempt.Outcome.Result)),
            OnRetry = attempt =>
            {
                var wait = Words.Length((long)attempt.RetryDelay.TotalSeconds);
                _request.Note(
                    $"{Service} is busy ({(int)attempt.Outcome.Result!.StatusCode}); asking again in {wait}."
                );
                return ValueTask.CompletedTask;
            },
        };
        return new ResiliencePipelineBuilder<HttpResponseMessage>().AddRetry(retry).AddTimeout(LongestTry).Build();
    }

    private async Task<HttpResponseMessage> SendAsync(string url, CancellationToken cancellation)
    {
        try
        {
            return await _http.GetAsync(url, cancellation);
        }
        catch (Exception error)
            when (error
                    is HttpRequestException
                        or TaskCanceledException
                        or TimeoutRejectedException
                        or InvalidDataException
                && !cancellation.IsCancellationRequested
            )
        {
            var message = $"{Service} gave no whole answer at {_address.Authority} ({error.Message}).";
            throw new IOException(WithoutToken($"{message} Check the connection, and try again."), error);
        }
    }

    private Exception Failure(HttpResponseMessage reply, string body)
    {
        var explanation = Explanation().Match(WithoutToken(body));
        var said = explanation.Success ? $": {Words.Quote(explanation.Groups["said"].Value.Trim(), 300)}" : "";
        var wait = WaitAskedFor(reply);
        var when = wait > LongestWait ? $"in {Words.Length((long)wait.TotalSeconds)}" : "later";
        var otherSource = $"try the other {_request.Option("source")}";
        return (int)reply.StatusCode switch
        {
            401 or 403 when _token is not null => new BadInputException(
                $"{_request.Option("token")}: {Service} does not accept it{said}. "
                    + "Copy it again from your account there."
            ),
            200 or 400 or 422 => new BadInputException(
                $"{Service} refused the request{said}. Change the place or the dates, or {otherSource}."
            ),
            429 => new IOException($"{Service} limits how often it may be asked{said}. Try again {when}."),
            var status => new IOException(
                $"{Service} failed with HTTP status {status}{said}. Try again later, or {otherSource}."
            ),
        };
    }

    private string WithoutToken(string text) =>
        _token is null
            ? text
            : text.Replace(_token, "***", StringComparison.Ordinal)
                .Replace(Uri.EscapeDataString(_token), "***", StringComparison.Ordinal);
}
