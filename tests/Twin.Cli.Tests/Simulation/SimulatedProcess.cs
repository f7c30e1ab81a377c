using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace Twin.Cli.Tests.Simulation;

/// <summary>One copy of a service, with its own memory, from its start until it is killed.</summary>
/// <param name="service">The assembly whose consumers it runs.</param>
internal sealed class SimulatedProcess(SimulatedSystem system, Assembly service, string name)
{
    private readonly Dictionary<Type, object> _resolved = [];

    public Assembly Service => service;

    public string Name => name;

    public Life Life { get; } = new(system.Clock);

    public ServiceProvider Services { get; set; } = null!;

    // The container compiles, on another thread, whatever it is asked for twice.
    public object Get(Type type) =>
        _resolved.TryGetValue(type, out var known) ? known : _resolved[type] = Services.GetRequiredService(type);

    public T Get<T>() => (T)Get(typeof(T));

    /// <summary>Does the work inside this process. False if the process died first.</summary>
    public async Task<bool> TryRunAsync(Func<Task> work)
    {
        var started = new TaskCompletionSource<Task>();
        Life.Post(_ => started.SetResult(work()), null);
        await Task.WhenAny(started.Task, Life.Ended);
        if (Life.IsOver)
        {
            return false;
        }

        var working = await started.Task;
        await Task.WhenAny(working, Life.Ended);
        if (!working.IsCompleted)
        {
            return false;
        }

        await working;
        return true;
    }

    /// <summary>A point at which the process meets the world. There it may be overtaken, paused or killed.</summary>
    public Task PassAsync(string point)
    {
        var faults = system.Faults;
        if (faults.Strikes(Fault.Killed, $"{name} {point}"))
        {
            system.Restart(this);
        }

        var seconds = faults.Strikes(Fault.Paused, $"{name} {point}") ? 15 : 0.005;
        var passed = new TaskCompletionSource();
        system.Clock.After(faults.UpToSeconds(seconds), Life, passed.SetResult);
        return passed.Task;
    }
}
