using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using NodaTime;
using Twin.Inputs;
using Twin.Kernel;

namespace Twin.Cli.Commands;

/// <summary>Asks one service: waits when it is busy, and turns its errors into one message, never with the token in it.</summary>
internal sealed partial class FetchClient : IDisposable
{
    private const int MostTries = 4;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly FetchRequest _request;
    private readonly Uri _address;
    private readonly string? _token;
    private readonly HttpClient _http;

    public FetchClient(string service, string address, FetchRequest request, string? token = null)
    {
        (Service, _request, _address, _token) = (service, request, request.Url ?? new(address), token);
        _http = new(
            new SocketsHttpHandler
            {
                AutomaticDecompression = DecompressionMethods.All,
                UseProxy = !_address.IsLoopback,
            }
        )
        {
            Timeout = TimeSpan.FromMinutes(5),
            MaxResponseContentBufferSize = Limits.Bytes,
        };
        _http.DefaultRequestHeaders.UserAgent.ParseAdd("twin");
    }

    public string Service { get; }

    public static string Format(long seconds, string pattern) =>
        DateTime.UnixEpoch.AddSeconds(seconds).ToString(pattern, CultureInfo.InvariantCulture);

    /// <summary>Null where the service says that it has no data.</summary>
    public async Task<byte[]?> GetAsync(string path, (string Key, string Value)[] query, CancellationToken cancellation)
    {
        var url =
            $"{_address.AbsoluteUri.TrimEnd('/')}{path}?{string.Join('&', query.Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"))}";
        for (var attempt = 1; ; attempt++)
        {
            using var reply = await SendAsync(url, cancellation);
            var body = await reply.Content.ReadAsByteArrayAsync(cancellation);
            var (status, start) = (
                (int)reply.StatusCode,
                Encoding.UTF8.GetString(body.AsSpan(0, Math.Min(body.Length, 4096)))
            );
            if (
                status is 200 or 204 or 400
                && (NoData().IsMatch(start) || (status != 400 && string.IsNullOrWhiteSpace(start)))
            )
            {
                return null;
            }

            if (
                reply.IsSuccessStatusCode
                && !start.Contains("<Acknowledgement_MarketDocument", StringComparison.Ordinal)
            )
            {
                return body;
            }

            var wait = reply.Headers.RetryAfter?.Delta
                ?? (reply.Headers.RetryAfter?.Date - reply.Headers.Date)
                ?? TimeSpan.FromSeconds(2 << attempt);
            if (status is not (429 or 502 or 503 or 504 or 529) || attempt == MostTries || wait > LongestWait)
            {
                throw Failure(status, start, wait);
            }

            _request.Output.Note(
                $"{Service} is busy ({status}); asking again in {Words.Length((long)Math.Max(wait.TotalSeconds, 0))}."
            );
            await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, cancellation);
        }
    }

    /// <summary>A reply that cannot be read is the service's fault, not the user's.</summary>
    public TimeSeries Read(byte[] reply, Role role, string? column = null)
    {
        try
        {
            return SeriesReader.Read(new(new("its reply", reply, column), role, DateTimeZone.Utc, inspecting: true));
        }
        catch (BadInputException error)
        {
            throw new InvalidDataException(
                Hidden(
                    $"{Service} answered with something unexpected, and nothing was written. Try again later. ({error.Message})"
                ),
                error
            );
        }
    }

    public void Dispose() => _http.Dispose();

    [GeneratedRegex("""No matching data found|"records"\s*:\s*\[\s*\]|"(time|hourly)"\s*:\s*\[\s*\]""")]
    private static partial Regex NoData();

    [GeneratedRegex("""<text>(?<said>[^<]*)|"(message|reason)"\s*:\s*"(?<said>([^"\\]|\\.)*)|^(?<said>[^<{]+)$""")]
    private static partial Regex Explanation();

    private async Task<HttpResponseMessage> SendAsync(string url, CancellationToken cancellation)
    {
        try
        {
            return await _http.GetAsync(url, cancellation);
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException or InvalidDataException
                && !cancellation.IsCancellationRequested
            )
        {
            throw new IOException(
                Hidden(
                    $"{Service} gave no whole answer at {_address.Authority} ({error.Message}). Check the connection, and try again."
                ),
                error
            );
        }
    }

    private Exception Failure(int status, string body, TimeSpan wait)
    {
        var said = Explanation().Match(Hidden(body)) is { Success: true } match
            ? $": {Words.Quote(match.Groups["said"].Value.Trim(), 300)}"
            : "";
        return status switch
        {
            401 or 403 when _token is not null => new BadInputException(
                $"--token: {Service} does not accept it{said}. Copy it again from your account there."
            ),
            200 or 400 or 422 => new BadInputException(
                $"{Service} refused the request{said}. Change the place or the dates, or try the other --source."
            ),
            429 => new IOException(
                $"{Service} limits how often it may be asked{said}. Try again {(wait > LongestWait ? $"in {Words.Length((long)wait.TotalSeconds)}" : "later")}."
            ),
            _ => new IOException(
                $"{Service} failed with HTTP status {status}{said}. Try again later, or try the other --source."
            ),
        };
    }

    private string Hidden(string text) =>
        _token is null
            ? text
            : text.Replace(_token, "***", StringComparison.Ordinal)
                .Replace(Uri.EscapeDataString(_token), "***", StringComparison.Ordinal);
}
