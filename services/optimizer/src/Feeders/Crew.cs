using System.Runtime.ExceptionServices;

namespace Twin.Optimizer;

/// <summary>
/// Shares a feeder's cars among the cores that have nothing else to do. The work for one car must touch no other, so
/// that the number of cores changes no result.
/// </summary>
internal sealed class Crew(Func<int> idleCores)
{
    // Waking a thread takes about as long as planning a few cars.
    private const int LeastItems = 8;

    public static Crew Alone { get; } = new(() => 0);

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
