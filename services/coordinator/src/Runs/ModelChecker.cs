using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Coordinator.Runs;

/// <summary>Asks the forecast service whether it can serve a run, before the run is accepted.</summary>
internal sealed class ModelChecker(IMessenger messenger)
{
    /// <summary>Returns the SHA-256 of the model that the method will use, if it uses one.</summary>
    public async Task<string?> CheckAsync(ForecastMethod method, InputFile? model)
    {
        if (model is null && method is ForecastMethod.Perfect or ForecastMethod.Persistence)
        {
            return null;
        }

        var named = model is null ? null : new NamedModel(model.Name, model.Content);
        var answer = await messenger.AskAsync<ModelCheck, ModelChecked>("forecast", new(method, named));
        return answer.Sha256;
    }
}
