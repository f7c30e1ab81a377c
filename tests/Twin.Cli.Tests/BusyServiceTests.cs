using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Twin.Cli.Hosts;
using Twin.Cli.Tests.Simulation;
using Twin.Contracts;
using Twin.Storage;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Tests;

/// <summary>On the real in-memory bus, which the simulation replaces.</summary>
public class BusyServiceTests
{
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task A_day_that_keeps_its_thread_holds_up_no_other_run_in_that_service()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var slowDayBegan = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var slowDayMayEnd = new ManualResetEventSlim();
        object Append(RunFiles files, MethodInfo method, object?[] arguments)
        {
            if (arguments[0] is RunKey { Id: "slow" })
            {
                slowDayBegan.TrySetResult();
                slowDayMayEnd.Wait(cancellation);
            }

            return InterfaceProxy.Call(method, new SqliteEventStore(files), arguments);
        }

        await using var host = await EmbeddedHost.StartAsync(threads: 2, services =>
            services.AddSingleton(provider =>
                (IEventWriter)
                    InterfaceProxy.Create(typeof(IEventWriter), (method, arguments) =>
                        Append(provider.GetRequiredService<RunFiles>(), method, arguments)
                    )
            )
        );
        try
        {
            await host.Runs.SubmitAsync("slow", Story.Days(new()));
            await slowDayBegan.Task.WaitAsync(GiveUpAfter, cancellation);
            await host.Runs.SubmitAsync("small", Story.Days(new()));

            var ended = host.Runs.WatchAsync("small", cancellation).LastAsync(cancellation).AsTask();
            Assert.Equal(RunStatus.Finished, (await ended.WaitAsync(GiveUpAfter, cancellation)).Status);
        }
        finally
        {
            slowDayMayEnd.Set();
        }
    }
}
