using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Gateway.Api;

/// <summary>Asks the twin what a battery's wear costs, and then the optimizer for the plan.</summary>
internal sealed class StayPlanner(IMessenger messenger)
{
    public async Task<StayPlan> PlanAsync(StayToPlan stay, CancellationToken cancellation)
    {
        var priced = await messenger.AskAsync<StayToPlan, PricedStay>("battery-twin", stay, cancellation);
        return await messenger.AskAsync<PricedStay, StayPlan>("optimizer", priced, cancellation);
    }
}
