using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;

namespace Twin.Cli.Tests.Api;

/// <summary>A real <c>twin serve</c> process on loopback, and its JSON routes.</summary>
internal sealed class TwinServer : IDisposable
{
    private readonly StringBuilder _notes = new();
    private readonly Process _process;

    private TwinServer(Process process, string url)
    {
        _process = process;
        Url = url;
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };
    }

    public string Url { get; }

    public HttpClient Http { get; }

    /// <summary>What it has written to standard error.</summary>
    public string Notes
    {
        get
        {
            lock (_notes)
            {
                return _notes.ToString();
            }
        }
    }

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    /// <param name="variables">NAME=VALUE each.</param>
    public static Task<TwinServer> StartAsync(
        string folder,
        string url = "http://127.0.0.1:0",
        params string[] variables
    ) => StartAsync(Command([Runs.Executable, "serve", folder, "--urls", url, "--threads", "2"], variables));

    public static async Task<TwinServer> StartAsync(ProcessStartInfo command)
    {
        var process = Process.Start(command)!;
        var url = await process.StandardOutput.ReadLineAsync(Stop)
            ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync(Stop));
        var server = new TwinServer(process, url);
        process.ErrorDataReceived += (_, line) =>
        {
            lock (server._notes)
            {
                server._notes.AppendLine(line.Data);
            }
        };
        process.BeginErrorReadLine();
        return server;
    }

    public static ProcessStartInfo Command(string[] words, params string[] variables)
    {
        var command = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            var name in command
                .Environment.Keys.Where(name => name.StartsWith("TWIN_", StringComparison.Ordinal))
                .ToList()
        )
        {
            command.Environment.Remove(name);
        }

        foreach (var pair in variables.Select(variable => variable.Split('=', 2)))
        {
            command.Environment[pair[0]] = pair[1];
        }

        return command;
    }

    /// <summary>Runs <c>twin</c> in a process of its own, for what it takes from its environment.</summary>
    public static async Task<CliResult> TwinAsync(string[] args, params string[] variables)
    {
        using var process = Process.Start(Command([Runs.Executable, .. args], variables))!;
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var killing = deadline.Token.Register(process.Kill);
        var results = process.StandardOutput.ReadToEndAsync(Stop);
        var notes = process.StandardError.ReadToEndAsync(Stop);
        await process.WaitForExitAsync(Stop);
        return new(process.ExitCode, await results, await notes);
    }

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        for (var waited = Stopwatch.StartNew(); !await holds(); await Task.Delay(20, Stop))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(3), "What the test waits for did not happen.");
        }
    }

    public Task<Answer> GetAsync(string path, params (string Name, string Value)[] headers) =>
        SendAsync(new(HttpMethod.Get, path), headers);

    /// <param name="body">JSON as text, or an object to write as JSON.</param>
    public Task<Answer> PostAsync(string path, object? body = null, params (string Name, string Value)[] headers) =>
        SendAsync(
            new(HttpMethod.Post, path)
            {
                Content = body is null
                    ? null
                    : new StringContent(
                        body as string ?? JsonSerializer.Serialize(body),
                        Encoding.UTF8,
                        "application/json"
                    ),
            },
            headers
        );

    public async Task<Answer> SendAsync(HttpRequestMessage request, params (string Name, string Value)[] headers)
    {
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await Http.SendAsync(request, Stop);
        return new(response.StatusCode, await response.Content.ReadAsStringAsync(Stop));
    }

    /// <summary>Watches a run to its end, and returns it.</summary>
    public async Task<JsonElement> EndOfAsync(string runId)
    {
        Assert.NotEmpty((await GetAsync($"/v1/runs/{runId}/watch")).Lines);
        return (await GetAsync($"/v1/runs/{runId}")).Json;
    }

    /// <summary>Kills it, as <c>kill -9</c> does.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
    }
}

internal sealed record Answer(HttpStatusCode Status, string Body)
{
    public JsonElement Json => Assert.Single(Lines);

    public JsonElement[] Lines
    {
        get
        {
            Assert.True(Status == HttpStatusCode.OK, $"{Status}: {Body}");
            return [.. Body.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
        }
    }

    public void IsRefused(HttpStatusCode status, string because)
    {
        Assert.True(Status == status, $"{Status}: {Body}");
        Assert.Contains(because, JsonElement.Parse(Body).GetProperty("message").GetString());
        Assert.DoesNotContain("Exception", Body);
    }
}
