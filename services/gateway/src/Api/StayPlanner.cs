using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Gateway.Api;

/// <summary>Asks the twin what a battery's wear costs, and then the optimizer for the plan.</summary>
internal sealed class StayPlanner(IBus bus)
{
    public async Task<StayPlan> PlanAsync(StayToPlan stay, CancellationToken cancellation) =>
        await AskAsync<PricedStay, StayPlan>(
            "optimizer",
            await AskAsync<StayToPlan, PricedStay>("battery-twin", stay, cancellation),
            cancellation
        );

    private async Task<TAnswer> AskAsync<TQuestion, TAnswer>(
        string service,
        TQuestion question,
        CancellationToken cancellation
    )
        where TQuestion : class
        where TAnswer : class
    {
        try
        {
            var client = bus.CreateRequestClient<TQuestion>(RequestTimeout.After(s: 60));
            return (await client.GetResponse<TAnswer, StayFailed>(question, cancellation)).Message switch
            {
                StayFailed { IsBadInput: true } refused => throw new BadInputException(refused.Cause),
                StayFailed failed => throw new InvalidOperationException($"{service}: {failed.Cause}"),
                var answer => (TAnswer)answer,
            };
        }
        catch (RequestTimeoutException error)
        {
            throw new TransientException($"The {service} service does not answer. Start it, then try again.", error);
        }
    }
}
