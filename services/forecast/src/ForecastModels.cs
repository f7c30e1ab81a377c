using System.Security.Cryptography;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>Which model a run will use.</summary>
internal static class ForecastModels
{
    /// <summary>A user's model travels in every message to the service.</summary>
    public const int MaxBytes = 1 << 20;

    /// <summary>
    /// The SHA-256 of the model that the method will use; null for a method that needs none. A user's model is tried
    /// out first.
    /// </summary>
    public static string? Check(ForecastMethod method, InputFile? model)
    {
        var signature = method switch
        {
            ForecastMethod.Transformer => Signature.Direct,
            ForecastMethod.TransformerMean => Signature.DirectMean,
            ForecastMethod.TransformerRecursive => Signature.Recursive,
            _ => null,
        };
        if (model is null)
        {
            return signature is null ? null : Hash(BuiltIn(signature));
        }

        if (signature is null)
        {
            throw new BadInputException(
                $"forecast.modelFile: {model.Name} would not be used, as perfect and persistence take no model. "
                    + "Set forecast.method to the model's method, or remove the setting."
            );
        }

        if (model.Content.Length > MaxBytes)
        {
            throw new BadInputException(
                $"forecast.modelFile: {model.Name} is over the limit of {MaxBytes >> 20} MB. "
                    + "Name a file that Twin's train.py wrote."
            );
        }

        TryOut(model, signature);
        return Hash(model.Content);
    }

    public static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static byte[] BuiltIn(Signature signature)
    {
        using var resource = typeof(ForecastModels).Assembly.GetManifestResourceStream($"{signature.Method}.onnx")
            ?? throw new InvalidOperationException(
                $"This build lacks the built-in model {signature.Method}.onnx. Install Twin again."
            );
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }

    // Batches of several sizes, and of zeros as well as ones: a run has all of these.
    private static void TryOut(InputFile model, Signature signature)
    {
        using var network = new OnnxNetwork(model.Content, signature, model.Name);
        foreach (var value in (int[])[0, 1])
        {
            network.Run([
                .. signature.Inputs.Select(port =>
                    Enumerable.Repeat((float)value, 4 * (1 + value + port.Batch) * port.Width).ToArray()
                ),
            ]);
        }
    }
}
