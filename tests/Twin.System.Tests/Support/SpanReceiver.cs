using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Twin.SystemTests;

/// <param name="Service">The resource's service.name.</param>
/// <param name="Scope">The library that made the span.</param>
internal sealed record Span(
    string Service,
    string Scope,
    string TraceId,
    string Id,
    string ParentId,
    string Name,
    Dictionary<string, string> Attributes
);

/// <summary>
/// An OTLP/HTTP endpoint that keeps the spans it is sent. The numbers below are the fields of OTLP's trace.proto.
/// </summary>
internal sealed class SpanReceiver : IAsyncDisposable
{
    private readonly WebApplication _app;

    public SpanReceiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(ReceiveAsync);
    }

    public ConcurrentQueue<Span> Spans { get; } = new();

    public string Url => _app.Urls.Single();

    public Task StartAsync() => _app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    /// <summary>A message's strings, bytes and inner messages, by field number.</summary>
    private static ILookup<int, ByteString> Fields(ByteString? message)
    {
        var fields = new List<(int Number, ByteString Value)>();
        using var input = (message ?? ByteString.Empty).CreateCodedInput();
        for (var tag = input.ReadTag(); tag != 0; tag = input.ReadTag())
        {
            if (WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited)
            {
                fields.Add((WireFormat.GetTagFieldNumber(tag), input.ReadBytes()));
            }
            else
            {
                input.SkipLastField();
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }

    private static string Text(IEnumerable<ByteString> field) => field.FirstOrDefault()?.ToStringUtf8() ?? "";

    private static string Id(IEnumerable<ByteString> field) => field.FirstOrDefault()?.ToBase64() ?? "";

    private static Dictionary<string, string> Attributes(IEnumerable<ByteString> pairs) =>
        pairs
            .Select(Fields)
            .DistinctBy(pair => Text(pair[1]))
            .ToDictionary(pair => Text(pair[1]), pair => Text(Fields(pair[2].FirstOrDefault())[1]));

    private async Task ReceiveAsync(HttpContext http)
    {
        var body = await ByteString.FromStreamAsync(http.Request.Body);
        if (http.Request.Path != "/v1/traces")
        {
            return;
        }

        var spans =
            from resource in Fields(body)[1].Select(Fields)
            let service = Attributes(Fields(resource[1].Single())[1])["service.name"]
            from scope in resource[2].Select(Fields)
            from span in scope[2].Select(Fields)
            select new Span(
                service,
                Text(Fields(scope[1].Single())[1]),
                Id(span[1]),
                Id(span[2]),
                Id(span[4]),
                Text(span[5]),
                Attributes(span[9])
            );
        foreach (var span in spans)
        {
            Spans.Enqueue(span);
        }
    }
}
