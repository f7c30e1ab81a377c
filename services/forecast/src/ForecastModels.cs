using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>Which model a run will use.</summary>
internal static class ForecastModels
{
    /// <summary>The SHA-256 of the model that the method will use; null for a method that needs none.</summary>
    public static string? Check(ForecastMethod method, InputFile? model)
    {
        if (method is not (ForecastMethod.Perfect or ForecastMethod.Persistence))
        {
            throw new BadInputException("forecast.method: this build has no Transformer. Use persistence or perfect.");
        }

        return model is null ? null : throw new BadInputException($"forecast.modelFile: {model.Name} is given, but forecast.method takes no model. Remove one of them.");
    }
}
