using MassTransit;
using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Network;

internal static class NetworkService
{
    public const string Name = "network";

    public static void AddTo(IBusRegistrationConfigurator bus) => bus.AddTo<DayToSolveConsumer>(Name);
}

internal sealed class DayToSolveConsumer(Workers workers)
    : PureConsumer<DayToSolve>(NetworkService.Name, workers, DaySolver.Solve);
