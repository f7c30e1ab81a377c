namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// The one thread and the one clock of a simulation. Every continuation and timer waits here for its time, so their
/// order depends on nothing but the seed.
/// </summary>
internal sealed class Scheduler : TimeProvider
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly PriorityQueue<Work, (TimeSpan Due, long Order)> _queue = new();
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private long _order;
    private volatile bool _escaped;

    public Scheduler() => Outside = new(this);

    /// <summary>The life of all that is never killed: the broker, the store and the user.</summary>
    public Life Outside { get; }

    public TimeSpan Elapsed { get; private set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => Start + Elapsed;

    public override long GetTimestamp() => Elapsed.Ticks;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new OneShotTimer(this, SynchronizationContext.Current as Life ?? Outside, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    public void After(TimeSpan delay, Life life, Action action)
    {
        if (Environment.CurrentManagedThreadId != _thread)
        {
            _escaped = true;
            return;
        }

        _queue.Enqueue(new(life, action), (Elapsed + delay, _order++));
    }

    public Task DelayAsync(TimeSpan delay) => Task.Delay(delay, this);

    /// <summary>Runs everything in its order until the story has ended, and throws what the story throws.</summary>
    public void Run(Func<Task> story, TimeSpan within)
    {
        var callers = SynchronizationContext.Current;
        Task? told = null;
        After(TimeSpan.Zero, Outside, () => told = story());
        try
        {
            while (told is not { IsCompleted: true } && _queue.TryDequeue(out var work, out var place))
            {
                Assert.False(_escaped, "Work left the simulation's thread, so no seed could replay it.");
                Assert.True(Elapsed < within, $"The story is stuck after {within}.");

                // As on a real clock, no two pieces of work see the same time.
                Elapsed = TimeSpan.FromTicks(Math.Max(Elapsed.Ticks + 1, place.Due.Ticks));
                if (!work.Life.IsOver)
                {
                    SynchronizationContext.SetSynchronizationContext(work.Life);
                    work.Action();
                }
            }
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(callers);
        }

        Assert.True(told is { IsCompleted: true }, "Nothing is left to happen, and the story has not ended.");
        told.GetAwaiter().GetResult();
    }

    private sealed record Work(Life Life, Action Action);

    private sealed class OneShotTimer(Scheduler scheduler, Life life, Action fire) : ITimer
    {
        private int _setting;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            Assert.Equal(Timeout.InfiniteTimeSpan, period);
            var setting = ++_setting;
            if (dueTime != Timeout.InfiniteTimeSpan)
            {
                scheduler.After(dueTime, life, () => FireIfStill(setting));
            }

            return true;
        }

        public void Dispose() => _setting++;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        private void FireIfStill(int setting)
        {
            if (setting == _setting)
            {
                fire();
            }
        }
    }
}

/// <summary>
/// A process from its start to its death. After that none of its code runs, not even a <c>finally</c>.
/// </summary>
internal sealed class Life(Scheduler scheduler) : SynchronizationContext
{
    private readonly TaskCompletionSource _ended = new();

    public Task Ended => _ended.Task;

    public bool IsOver => Ended.IsCompleted;

    public void End() => _ended.SetResult();

    public override void Post(SendOrPostCallback d, object? state) =>
        scheduler.After(TimeSpan.Zero, this, () => d(state));
}
