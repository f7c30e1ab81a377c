using System.Diagnostics;
using Spectre.Console;

namespace Twin.Cli.Terminal;

/// <summary>Shows long work on standard error: as a bar in a terminal, and as a line now and then in a log.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    /// <param name="work">Reports the share that is done, from any thread.</param>
    public static Task<T> ShowAsync<T>(Output output, Func<Action<double>, Task<T>> work) =>
        output.Terminal is { } terminal ? AsBarAsync(terminal, work) : AsLinesAsync(output, work);

    private static Task<T> AsBarAsync<T>(IAnsiConsole terminal, Func<Action<double>, Task<T>> work) =>
        terminal
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .StartAsync(context =>
            {
                var task = context.AddTask("Simulating", maxValue: 1);
                return work(share => task.Value = share);
            });

    private static Task<T> AsLinesAsync<T>(Output output, Func<Action<double>, Task<T>> work)
    {
        var sinceLine = Stopwatch.StartNew();
        return work(share =>
        {
            lock (sinceLine)
            {
                if (sinceLine.Elapsed > BetweenLines)
                {
                    sinceLine.Restart();
                    output.Note(FormattableString.Invariant($"Simulating: {share * 100:0} %"));
                }
            }
        });
    }
}
