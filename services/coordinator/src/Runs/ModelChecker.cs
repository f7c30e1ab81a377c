using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Coordinator.Runs;

/// <summary>Asks the forecast service whether it can serve a run, before the run is accepted.</summary>
internal sealed class ModelChecker(IBus bus)
{
    /// <summary>Returns the SHA-256 of the model that the method will use, if it uses one.</summary>
    public async Task<string?> CheckAsync(ForecastMethod method, InputFile? model)
    {
        if (model is null && method is ForecastMethod.Perfect or ForecastMethod.Persistence)
        {
            return null;
        }

        try
        {
            var answer = (
                await bus.CreateRequestClient<ModelCheck>(RequestTimeout.After(s: 60))
                    .GetResponse<ModelChecked>(new(method, model))
            ).Message;
            return answer.Refusal is null ? answer.Sha256 : throw new BadInputException(answer.Refusal);
        }
        catch (RequestTimeoutException error)
        {
            throw new TransientException("The forecast service does not answer. Start it, then try again.", error);
        }
    }
}
