using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;

namespace Twin.Cli.Tests;

/// <param name="Missing">Bytes that the reply promises and never sends.</param>
internal sealed record ImitatedReply(int Status, string Body, int? RetryAfterSeconds = null, int Missing = 0);

internal sealed record ImitatedRequest(int Number, string Path, NameValueCollection Query);

/// <summary>A web service on loopback that answers as a test tells it to.</summary>
internal sealed class ImitatedService : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public ImitatedService(Func<ImitatedRequest, ImitatedReply> answer)
    {
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}/api";
        _ = ServeAsync(answer);
    }

    public string Url { get; }

    public ConcurrentQueue<ImitatedRequest> Requests { get; } = [];

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(Func<ImitatedRequest, ImitatedReply> answer)
    {
        // Disposing the listener ends the loop.
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            var url = new Uri(new Uri(Url), (await reader.ReadLineAsync())!.Split(' ')[1]);
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }

            var request = new ImitatedRequest(
                Requests.Count,
                url.AbsolutePath,
                HttpUtility.ParseQueryString(url.Query)
            );
            Requests.Enqueue(request);
            var reply = answer(request);
            var retry = reply.RetryAfterSeconds is { } seconds ? $"Retry-After: {seconds}\r\n" : "";
            var head =
                $"HTTP/1.1 {reply.Status} X\r\nConnection: close\r\n{retry}Content-Length: "
                + $"{Encoding.UTF8.GetByteCount(reply.Body) + reply.Missing}\r\n\r\n";
            await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(head + reply.Body));
        }
    }
}
