using System.Reflection;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Twin.Cli.Hosts;
using Twin.Coordinator;
using Twin.Coordinator.Runs;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Storage;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// The distributed host on one thread. The services are the real ones, found as a server registers them, so a new one
/// takes part by itself. The broker, the way to the store and the clock are simulated.
/// </summary>
internal sealed class SimulatedSystem : IDisposable
{
    public const int Threads = 2;

    public static readonly ReopenPolicy Reopening = new(TimeSpan.FromSeconds(3), Attempts: 4);

    private static readonly IServiceCollection Registered = Register();
    private static readonly Dictionary<Type, Type> Consumers = FindConsumers();
    private static readonly Assembly Coordinator = typeof(CoordinatorService).Assembly;

    private readonly TaskCompletionSource _broken = new();
    private readonly List<SimulatedProcess> _started = [];

    /// <param name="seed">Null for a schedule without faults.</param>
    public SimulatedSystem(int? seed)
    {
        Faults = new(Clock, seed);
        Broker = new(this, Consumers);
        Store = new(this);
    }

    public Scheduler Clock { get; } = new();

    public Faults Faults { get; }

    public SimulatedBroker Broker { get; }

    public SimulatedStore Store { get; }

    /// <summary>False leaves coordinators without the locks that keep them from each other's runs.</summary>
    public bool HasRunLocks { get; set; } = true;

    public int RunningRuns { get; set; } = 5;

    public IEnumerable<SimulatedProcess> Processes => _started.Where(process => !process.Life.IsOver);

    public List<SimulatedProcess> Coordinators => [.. Processes.Where(process => process.Service == Coordinator)];

    /// <param name="copies">Of each service, the coordinator too.</param>
    public void Run(int copies, Func<Task> story)
    {
        var services = Consumers.Values.Select(consumer => consumer.Assembly).Except([typeof(Workers).Assembly]);
        foreach (var service in services)
        {
            for (var copy = 1; copy <= copies; copy++)
            {
                Start(service, $"{service.GetName().Name}-{copy}");
            }
        }

        Clock.Run(async () => await await Task.WhenAny(story(), _broken.Task), within: TimeSpan.FromMinutes(30));
    }

    /// <summary>Ends the story if work that nobody awaits throws.</summary>
    public void Watch(Task work) =>
        work.ContinueWith(
            failed => _broken.TrySetException(failed.Exception!.InnerExceptions),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted | TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    public void Restart(SimulatedProcess process)
    {
        process.Life.End();
        Clock.After(Faults.UpToSeconds(5), Clock.Outside, () => Start(process.Service, process.Name));
    }

    public void Dispose()
    {
        _started.ForEach(process => process.Services.Dispose());
        Store.Dispose();
    }

    private static IServiceCollection Register() =>
        EmbeddedHost
            .Add(new ServiceCollection(), Threads, root: null, bus =>
            {
                Heartbeat.AddTo(bus);
                CoordinatorService.AddToServer(bus);
            })
            .AddSingleton(typeof(ILogger<>), typeof(NullLogger<>))
            .AddSingleton<Heartbeat>()
            .AddSingleton(Reopening);

    private static Dictionary<Type, Type> FindConsumers() =>
        Registered
            .Select(service => service.ServiceType)
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IConsumer)))
            .Distinct()
            .ToDictionary(type => type.GetInterface(typeof(IConsumer<>).Name)!.GenericTypeArguments[0]);

    private void Start(Assembly service, string name)
    {
        var process = new SimulatedProcess(this, service, name);
        var events = new SqliteEventStore(Store.Files);
        process.Services = new ServiceCollection()
            .Add(Registered)
            .AddSingleton<TimeProvider>(Clock)
            .AddSingleton(RunLimits.None with { Running = RunningRuns })
            .AddSingleton(Broker.MessengerOf(process))
            .AddSingleton(Store.ReachedBy<IRunStore>(process, Store.Runs))
            .AddSingleton(Store.ReachedBy<IEventStore>(process, events))
            .AddSingleton(Store.ReachedBy<IEventWriter>(process, events))
            .AddSingleton(HasRunLocks ? Store.LocksOf(process) : new NoRunLocks())
            .BuildServiceProvider();
        _started.Add(process);

        process.Get<Workers>().AllowSpares(Clock);
        Repeat(process, Heartbeat.Interval, process.Get<Heartbeat>().BeatAsync);
        if (service == Coordinator)
        {
            PeriodicCheck[] checks = [process.Get<Watchdog>(), process.Get<LeftoverSweeper>()];
            Array.ForEach(checks, check => Repeat(process, check.Interval, () => check.CheckAsync(default)));
        }
    }

    // A host would start these on the thread pool.
    private void Repeat(SimulatedProcess process, TimeSpan interval, Func<Task> work)
    {
        async Task RepeatAsync()
        {
            while (true)
            {
                try
                {
                    await work();
                }
                catch (Exception error) when (error is TransientException or StoreFailedException)
                {
                    Faults.Note($"{process.Name} misses a check: {error.Message}");
                }

                await Clock.DelayAsync(interval);
            }
        }

        process.Life.Post(_ => Watch(RepeatAsync()), null);
    }
}
