using System.Diagnostics;

namespace Twin.SystemTests;

internal static class Eventually
{
    /// <summary>
    /// Far more than anything needs on an idle machine: it only keeps a fault from hanging the tests.
    /// </summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(5);

    public static async Task TrueAsync(string what, Func<Task<bool>> holds)
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(waited.Elapsed < Patience, $"Waited in vain until {what}.");
            await Task.Delay(25, TestContext.Current.CancellationToken);
        }
    }

    public static Task<T> InTime<T>(this Task<T> task) =>
        task.WaitAsync(Patience, TestContext.Current.CancellationToken);
}
