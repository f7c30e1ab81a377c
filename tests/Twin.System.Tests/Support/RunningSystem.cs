using System.Globalization;
using Npgsql;
using Twin.Storage;
using Twin.Storage.Marten;
using Twin.SystemTests;

[assembly: AssemblyFixture(typeof(RunningSystem))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Twin.SystemTests;

/// <summary>
/// The one system that all tests share, one test at a time. deploy/local runs its services, and its servers too unless
/// a container engine answers.
/// </summary>
public sealed class RunningSystem : IAsyncDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private readonly SpanReceiver _receiver = new();
    private Containers? _containers;
    private Task? _started;

    public static string[] Services { get; } =
    ["coordinator", "ev-mobility", "household-sim", "forecast", "optimizer", "network", "battery-twin"];

    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"twin system {Guid.NewGuid():N}");

    /// <summary>What deploy/local printed last.</summary>
    public string Url { get; private set; } = "";

    public string Postgres => Variable("TWIN_POSTGRES");

    public string RabbitMq => Variable("TWIN_RABBITMQ");

    public bool InContainers => _containers is not null;

    internal IEnumerable<Span> Spans => _receiver.Spans;

    public static Task<HttpResponseMessage> GetAsync(string url) =>
        Http.GetAsync(url, TestContext.Current.CancellationToken);

    public static async Task<string> ReadAsync(string url)
    {
        using var answer = await GetAsync(url);
        return await answer.Content.ReadAsStringAsync();
    }

    /// <summary>Starts the system for the first test that needs it.</summary>
    public Task ReadyAsync() => _started ??= StartAsync();

    /// <summary>Starts whatever has died.</summary>
    /// <param name="copies">Such as <c>optimizer=2</c>.</param>
    public async Task UpAsync(params string[] copies)
    {
        await (_containers?.ReviveAsync() ?? Task.CompletedTask);
        var environment = new Dictionary<string, string?>
        {
            ["TWIN_POSTGRES"] = _containers?.Postgres,
            ["TWIN_RABBITMQ"] = _containers?.RabbitMq,
            ["TWIN_API_KEY"] = null,
            ["TWIN_REOPEN_AFTER_SECONDS"] = "4",
            ["TWIN_REOPEN_ATTEMPTS"] = "100",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = _receiver.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "500",
        };

#if !DEBUG
        // The hosts were built with these tests.
        copies = [.. copies, "--no-build"];
#endif
        Url = (await Shell.RunAsync([Checkout.Path("deploy/local"), "up", Folder, .. copies], environment))
            .TrimEnd()
            .Split('\n')[^1];
    }

    public string UrlOf(string name) => File.ReadAllText(Path.Combine(Folder, $"{name}.url")).Trim();

    public string PidOf(string name) => File.ReadAllText(Path.Combine(Folder, $"{name}.pid")).Trim();

    public Task SignalAsync(string name, string signal) =>
        Shell.RunAsync(["sh", "-c", $"kill -{signal} {PidOf(name)}"]);

    /// <summary>Returns when the process is gone.</summary>
    public async Task KillAsync(string name)
    {
        if (_containers is null || !await _containers.TryKillAsync(name))
        {
            await SignalAsync(name, "KILL");
            await Eventually.TrueAsync($"{name} is gone", () =>
                Task.FromResult(CommandLineOf($"/proc/{PidOf(name)}") == "")
            );
        }
    }

    /// <summary>The sum of a metric's series in one process.</summary>
    public async Task<double> MetricAsync(string name, string metric) =>
        (await ReadAsync($"{UrlOf(name)}/metrics"))
            .Split('\n')
            .Where(line => line.StartsWith($"{metric}{{", StringComparison.Ordinal))
            .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 2)..].Split(' ')[0], CultureInfo.InvariantCulture));

    /// <summary>The first value that a statement gives, with its parameters $1, $2, … bound.</summary>
    public async Task<object?> SqlAsync(string sql, params object[] values)
    {
        await using var connection = new NpgsqlConnection($"{Postgres};Pooling=false;Command Timeout=300;Timeout=300");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        return await command.ExecuteScalarAsync();
    }

    internal async Task<RunState> RunStateAsync(string runId)
    {
        await using var database = new Database(Postgres);
        return (await new MartenRunStore(database).FindStateAsync(runId))!;
    }

    public async ValueTask DisposeAsync()
    {
        if (Directory.Exists(Folder))
        {
            var pids = Directory.GetFiles(Folder, "*.pid").Select(file => File.ReadAllText(file).Trim()).ToList();
            await Shell.RunAsync([Checkout.Path("deploy/local"), "down", Folder]);
            Assert.All(pids, pid => Assert.Empty(CommandLineOf($"/proc/{pid}")));
            Directory.Delete(Folder, recursive: true);
        }

        await (_containers?.DisposeAsync() ?? ValueTask.CompletedTask);
        await _receiver.DisposeAsync();
    }

    private static string CommandLineOf(string process)
    {
        try
        {
            return File.ReadAllText($"{process}/cmdline");
        }
        catch (IOException)
        {
            return "";
        }
    }

    private async Task StartAsync()
    {
        Checkout.Require(OperatingSystem.IsLinux(), "deploy/local runs on Linux.");
        if (await Containers.EngineAnswersAsync())
        {
            _containers = new();
            await _containers.StartAsync();
        }
        else
        {
            Checkout.Require(
                Directory.Exists("/usr/lib/postgresql") && File.Exists("/usr/lib/rabbitmq/bin/rabbitmq-server"),
                "No container engine answers, and PostgreSQL and RabbitMQ are not installed. Run scripts/install-tools."
            );
        }

        await _receiver.StartAsync();
        await UpAsync();
    }

    private string Variable(string name) =>
        File.ReadLines(Path.Combine(Folder, "environment"))
            .Single(line => line.StartsWith($"{name}=", StringComparison.Ordinal))[(name.Length + 1)..]
            .Trim('\'');
}
