using System.Runtime.ExceptionServices;

namespace Twin.Inputs.Resolving;

internal static class InParallel
{
    /// <summary>In order. Of several failures, the first item's is thrown, whatever the threads do.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        Parallel.For(0, items.Count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, (index, loop) =>
        {
            try
            {
                results[index] = map(items[index]);
            }
            catch (Exception error)
            {
                // Break, unlike Stop, lets every earlier item finish.
                failures[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });

        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
