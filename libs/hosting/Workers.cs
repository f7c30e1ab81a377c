using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>
/// Shares a process's cores among its messages, whichever services they are for. The next free worker goes to the run
/// that has the fewest, so a large run cannot crowd out a small one.
/// </summary>
internal sealed class Workers(int count) : IDisposable
{
    public const int MaxCount = 1024;

    private static readonly TimeSpan SlowAfter = TimeSpan.FromMilliseconds(50);

    private readonly Lock _lock = new();
    private readonly List<Job> _waiting = [];
    private readonly List<Job> _working = [];
    private TimeProvider _clock = TimeProvider.System;
    private ITimer? _spareTimer;

    public int Count => count;

    /// <summary>
    /// From now on, while every worker is on slow work, a run that has no worker gets a spare one. The operating system
    /// then shares the cores. A command leaves this off, so that it uses no more cores than its user gave it.
    /// </summary>
    public void AllowSpares(TimeProvider clock)
    {
        lock (_lock)
        {
            _clock = clock;
            _spareTimer = clock.CreateTimer(_ => StartDue(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }

    /// <summary>The days that wait or are being worked on.</summary>
    public Ticket[] Held()
    {
        lock (_lock)
        {
            return [.. Jobs().Select(job => job.Ticket).OfType<Ticket>().Distinct()];
        }
    }

    /// <summary>Does work that belongs to no run. All such work shares the workers as one run would.</summary>
    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        using var job = new Job(ticket: null, message: null);
        TryAdd(job);
        return await WorkAsync(job, () => Task.FromResult(work()), cancellation);
    }

    /// <summary>Works on a message of the ring. False if it was stopped, or the same message is here already.</summary>
    public async Task<bool> TryRunAsync(ICohortMessage message, Func<Task> work, CancellationToken cancellation)
    {
        using var job = new Job(message.Ticket, message.GetType());
        try
        {
            return TryAdd(job)
                && await WorkAsync(
                    job,
                    async () =>
                    {
                        await work();
                        return true;
                    },
                    cancellation
                );
        }
        catch (Exception) when (job.IsUnwanted)
        {
            // An interrupted solver may throw anything.
            return false;
        }
    }

    /// <summary>
    /// Ends the wait of these days, and their work at its next look at <see cref="WorkCancellation"/>.
    /// </summary>
    public void Stop(Func<Ticket, bool> unwanted)
    {
        lock (_lock)
        {
            foreach (var job in Jobs().Where(job => job.Ticket is { } ticket && unwanted(ticket)).ToList())
            {
                job.IsUnwanted = true;
                job.Cancellation.Cancel();
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _spareTimer?.Dispose();
            _spareTimer = null;
        }
    }

    private int IdleCount()
    {
        lock (_lock)
        {
            return count - _working.Count;
        }
    }

    private IEnumerable<Job> Jobs() => _working.Concat(_waiting);

    private bool TryAdd(Job job)
    {
        lock (_lock)
        {
            if (
                job.Ticket is not null
                && Jobs().Any(other => other.Message == job.Message && other.Ticket == job.Ticket)
            )
            {
                return false;
            }

            _waiting.Add(job);
            StartDue();
            return true;
        }
    }

    private async Task<T> WorkAsync<T>(Job job, Func<Task<T>> work, CancellationToken cancellation)
    {
        var token = job.Cancellation.Token;
        try
        {
            using var hostStopping = cancellation.Register(job.Cancellation.Cancel);
            using var giveUp = token.Register(() => job.Turn.TrySetCanceled(token));
            await job.Turn.Task;
            Crew.Current = new(IdleCount);
            return await WorkCancellation.RunAsync(work, token);
        }
        finally
        {
            lock (_lock)
            {
                _waiting.Remove(job);
                _working.Remove(job);
                StartDue();
            }
        }
    }

    private void StartDue()
    {
        lock (_lock)
        {
            while (_waiting.Count > 0 && (_working.Count < count || _spareTimer is not null))
            {
                var workersOfRun = _working.CountBy(job => job.RunId).ToDictionary();
                var next = _waiting.MinBy(job => workersOfRun.GetValueOrDefault(job.RunId))!;
                if (_working.Count >= count && (workersOfRun.ContainsKey(next.RunId) || !AllAreSlow()))
                {
                    return;
                }

                _waiting.Remove(next);
                _working.Add(next);
                next.StartedAt = _clock.GetTimestamp();
                next.Turn.TrySetResult();
            }
        }
    }

    /// <summary>If they are not, arranges to look again when they would be.</summary>
    private bool AllAreSlow()
    {
        var untilSlow = SlowAfter - _clock.GetElapsedTime(_working[^1].StartedAt);
        if (untilSlow > TimeSpan.Zero)
        {
            _spareTimer!.Change(untilSlow + TimeSpan.FromMilliseconds(1), Timeout.InfiniteTimeSpan);
        }

        return untilSlow <= TimeSpan.Zero;
    }

    private sealed class Job(Ticket? ticket, Type? message) : IDisposable
    {
        public Ticket? Ticket => ticket;

        public Type? Message => message;

        public string RunId => ticket?.RunId ?? "";

        public TaskCompletionSource Turn { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public CancellationTokenSource Cancellation { get; } = new();

        public long StartedAt { get; set; }

        public bool IsUnwanted { get; set; }

        public void Dispose() => Cancellation.Dispose();
    }
}
