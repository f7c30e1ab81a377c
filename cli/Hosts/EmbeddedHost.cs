using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Twin.BatteryTwin;
using Twin.Coordinator;
using Twin.Forecast;
using Twin.Hosting;
using Twin.Household;
using Twin.Kernel;
using Twin.Mobility;
using Twin.Network;
using Twin.Optimizer;
using Twin.Protocol;
using Twin.Reports;
using Twin.Storage;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Hosts;

/// <summary>The services in this process, on the in-memory transport, with a SQLite file for each run.</summary>
internal sealed class EmbeddedHost : ITwinHost
{
    private readonly ServiceProvider _services;
    private readonly RunFiles _files;
    private IBusControl? _bus;

    private EmbeddedHost(IServiceCollection services)
    {
        _services = services.BuildServiceProvider();
        _files = _services.GetRequiredService<RunFiles>();
    }

    public IRuns Runs => _services.GetRequiredService<IRuns>();

    public IStories Stories => ActivatorUtilities.CreateInstance<StoryReader>(_services);

    public IServiceProvider Services => _services;

    public int Parallelism => Math.Max(5, 2 * _services.GetRequiredService<Workers>().Count);

    public static async Task<EmbeddedHost> StartAsync(int threads, Action<IServiceCollection>? configure = null)
    {
        if (threads > 1)
        {
            HeadStart.Take();
        }

        var services = Add(new ServiceCollection(), threads, root: null);
        if (Environment.GetEnvironmentVariable("TWIN_DEBUG") is not null)
        {
            services.AddLogging(log => log.SetMinimumLevel(LogLevel.Warning).AddStandardError());
        }

        configure?.Invoke(services);
        var host = new EmbeddedHost(services);
        host._bus = host._services.GetRequiredService<IBusControl>();
        await host._bus.StartAsync();
        return host;
    }

    /// <summary>
    /// For reading stored runs: no service but the coordinator is loaded, and the bus is not started.
    /// </summary>
    public static EmbeddedHost ForReading() =>
        new(
            AddStores(new ServiceCollection(), root: null)
                .AddRing(threads: 1, bus =>
                {
                    CoordinatorService.AddTo(bus);
                    bus.UsingMemory();
                })
        );

    /// <param name="root">Where new runs get their folders, unless they have one reserved.</param>
    /// <param name="addMore">Adds what a server needs besides.</param>
    public static IServiceCollection Add(
        IServiceCollection services,
        int threads,
        string? root,
        Action<IBusRegistrationConfigurator>? addMore = null
    ) =>
        AddStores(services, root)
            .AddRing(threads, bus =>
            {
                CoordinatorService.AddTo(bus);
                MobilityService.AddTo(bus);
                HouseholdService.AddTo(bus);
                ForecastService.AddTo(bus);
                OptimizerService.AddTo(bus);
                NetworkService.AddTo(bus);
                BatteryTwinService.AddTo(bus);
                addMore?.Invoke(bus);
                bus.UsingMemory();
            });

    public void Reserve(string runId, string? folder)
    {
        if (folder is not null)
        {
            _files.Reserve(runId, folder);
        }
    }

    public Task<bool> HoldsAsync(string runId, string? folder)
    {
        if (folder is null)
        {
            return Task.FromResult(false);
        }

        RunFiles.RemoveUnfilled(folder);
        if (!RunFiles.HoldsRun(folder))
        {
            return Task.FromResult(false);
        }

        return _files.Attach(folder) == runId
            ? Task.FromResult(true)
            : throw new BadInputException($"{folder} holds another run than belongs there. Move that one away.");
    }

    public string Open(string run)
    {
        var folder =
            File.Exists(run) && Path.GetFileName(run) == RunFile.FileName
                ? Path.GetDirectoryName(Path.GetFullPath(run))!
                : run;
        if (RunFiles.HoldsRun(folder))
        {
            return _files.Attach(folder);
        }

        var inner = Directory.Exists(folder)
            ? Directory.GetDirectories(folder).Where(RunFiles.HoldsRun).Order(StringComparer.Ordinal).FirstOrDefault()
            : null;
        throw new BadInputException(
            inner is null
                ? $"{run} holds no run. Name a folder that --out wrote, or give a run's id with --server."
                : $"{run} holds a run in each subfolder. Name one of them, such as {inner}."
        );
    }

    public void Release(string runId) => _files.Close(runId);

    public async ValueTask DisposeAsync()
    {
        if (_bus is not null)
        {
            // The other cohorts of a run that has failed may be deep in a slow day.
            _services.GetRequiredService<Workers>().Stop(_ => true);
            await _bus.StopAsync();
        }

        await _services.DisposeAsync();
    }

    private static IServiceCollection AddStores(IServiceCollection services, string? root) =>
        services
            .AddSingleton(_ => new RunFiles(root))
            .AddSingleton<IEventStore, SqliteEventStore>()
            .AddSingleton<IEventWriter, SqliteEventStore>()
            .AddSingleton<IRunLocks, NoRunLocks>()
            .AddSingleton<IRunStore, SqliteRunStore>();
}
