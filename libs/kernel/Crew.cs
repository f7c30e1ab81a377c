using System.Runtime.ExceptionServices;

namespace Twin.Kernel;

/// <summary>
/// Shares one message's work among the cores that have nothing else to do, as in a run of a single feeder. The work for
/// one item must touch no other, so that the number of cores changes no result.
/// </summary>
internal sealed class Crew(Func<int> idleCores)
{
    // Waking a thread takes about as long as planning a few cars.
    private const int LeastItems = 8;

    private static readonly AsyncLocal<Crew?> OfMessage = new();

    public static Crew Alone { get; } = new(() => 0);

    /// <summary>The host sets it around each message. Outside a host it is <see cref="Alone"/>.</summary>
    public static Crew Current
    {
        get => OfMessage.Value ?? Alone;
        set => OfMessage.Value = value;
    }

    public void ForEach<T>(IReadOnlyList<T> items, Action<T> work)
    {
        var helpers = Math.Min(idleCores(), items.Count / LeastItems);
        if (helpers <= 0)
        {
            for (var i = 0; i < items.Count; i++)
            {
                work(items[i]);
            }

            return;
        }

        try
        {
            Parallel.For(0, items.Count, new() { MaxDegreeOfParallelism = 1 + helpers }, i => work(items[i]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
