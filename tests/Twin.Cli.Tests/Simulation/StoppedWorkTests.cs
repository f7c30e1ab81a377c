using Twin.Contracts;
using Twin.Forecast;
using Twin.Kernel;
using Twin.Network;
using Twin.Optimizer;
using Twin.Protocol;

namespace Twin.Cli.Tests.Simulation;

/// <summary>Each service whose day can be slow gives up on one that nobody wants.</summary>
public class StoppedWorkTests
{
    [Theory]
    [InlineData]
    [InlineData("feeder.importLimitKw=10", "tariff.capacity.eurPerKwMonth=4", "stepMinutes=15")]
    public Task The_optimizer_stops(params string[] settings) =>
        AssertStopsAsync<DayForecast>(Story.Days(new(), ["homes=2", .. settings]), day => Dispatcher.Dispatch(day));

    [Fact]
    public async Task The_forecast_stops()
    {
        using var forecaster = new DayForecaster();
        await AssertStopsAsync<HomesMetered>(Story.Days(new(), "forecast.method=transformer"), forecaster.Forecast);
    }

    [Fact]
    public Task The_network_stops() => AssertStopsAsync<DayToSolve>(Story.OnNetwork, DaySolver.Solve);

    private static async Task AssertStopsAsync<TDay>(RunRequest request, Func<TDay, object> work)
    {
        var day = LastDayOf<TDay>(request);
        Task<object> WorkAsync(bool unwanted) =>
            WorkCancellation.RunAsync(() => Task.FromResult(work(day)), new(unwanted));

        Assert.NotNull(await WorkAsync(unwanted: false));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => WorkAsync(unwanted: true));
    }

    private static TDay LastDayOf<TDay>(RunRequest request)
    {
        using var system = new SimulatedSystem(seed: null);
        var user = new SimulatedUser(system);
        system.Run(copies: 1, async () =>
        {
            await user.CallAsync("submit", runs => runs.SubmitAsync("run", request));
            await user.FinishAsync("run");
        });
        return system.Broker.Published.OfType<TDay>().Last();
    }
}
