using System.Reflection;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Storage;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// The real SQLite store as a server that outlives the processes, and that each reaches over a bad line.
/// </summary>
internal sealed class SimulatedStore(SimulatedSystem system) : IDisposable
{
    public const string Away = "The simulated store is away.";
    public const string DiskFull = "The simulated disk is full";

    private static readonly MethodInfo CallMethod = typeof(SimulatedStore).GetMethod(
        nameof(CallAsync),
        BindingFlags.NonPublic | BindingFlags.Instance
    )!;

    private static readonly string[] ReadingVerbs = ["Find", "List", "Read"];

    private readonly Dictionary<string, Life> _lockHolders = [];

    public RunFiles Files { get; } = new();

    /// <summary>Reached without faults, to see what is true.</summary>
    public SqliteRunStore Runs => new(Files);

    /// <summary>Awaited before the twin appends a run's day, while it holds a worker.</summary>
    public Func<RunKey, Task> BeforeAppend { get; set; } = _ => Task.CompletedTask;

    /// <summary>The failure of a write while the run is in this start.</summary>
    public static string DiskFullIn(int? start) => $"{DiskFull} in start {start}.";

    public T ReachedBy<T>(SimulatedProcess process, T real)
        where T : class => (T)InterfaceProxy.Create(typeof(T), (method, arguments) =>
            {
                var result = method.ReturnType.GenericTypeArguments.FirstOrDefault() ?? typeof(object);
                return InterfaceProxy.Call(
                    CallMethod.MakeGenericMethod(result),
                    this,
                    [process, real, method, arguments]
                );
            });

    public IRunLocks LocksOf(SimulatedProcess process) => new Locks(_lockHolders, process);

    public RunState? StateOf(string runId) => Runs.FindStateAsync(runId).GetAwaiter().GetResult();

    public void Dispose() => Files.Dispose();

    private static string? RunIdIn(object?[] arguments) =>
        arguments[0] switch
        {
            RunKey key => key.Id,
            RunState state => state.Id,
            StoredRun run => run.Id,
            var other => other as string,
        };

    private async Task<T> CallAsync<T>(SimulatedProcess process, object real, MethodInfo method, object?[] arguments)
    {
        var faults = system.Faults;
        var where = $"{process.Name} in {method.Name}";
        var writes = !ReadingVerbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));
        if (method.Name == nameof(IEventWriter.AppendDayAsync))
        {
            await BeforeAppend((RunKey)arguments[0]!);
        }

        await process.PassAsync($"before {method.Name}");
        if (faults.Strikes(Fault.StoreAway, where))
        {
            throw new TransientException(Away);
        }

        if (writes && faults.Strikes(Fault.DiskFull, where))
        {
            throw new StoreFailedException(DiskFullIn(StateOf(RunIdIn(arguments) ?? "")?.Starts));
        }

        var call = InterfaceProxy.Call(method, real, arguments);
        await call;
        await process.PassAsync($"after {method.Name}");
        if (writes && faults.Strikes(Fault.AnswerLost, where))
        {
            throw new TransientException(Away);
        }

        return call is Task<T> answered ? await answered : default!;
    }

    /// <summary>As PostgreSQL's advisory locks, which end with their process.</summary>
    private sealed class Locks(Dictionary<string, Life> holders, SimulatedProcess process) : IRunLocks
    {
        public async Task<bool> TryLockAsync(string runId)
        {
            await process.PassAsync("before it locks");
            if (holders.TryGetValue(runId, out var holder) && !holder.IsOver)
            {
                return false;
            }

            holders[runId] = process.Life;
            return true;
        }

        public async Task UnlockAsync(string runId)
        {
            await process.PassAsync("before it unlocks");
            holders.Remove(runId);
        }
    }
}
