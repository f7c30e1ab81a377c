using Microsoft.ML.OnnxRuntime;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>A model in ONNX Runtime. Each call runs on its caller's thread, and calls may overlap.</summary>
internal sealed class OnnxNetwork : INetwork, IDisposable
{
    private readonly Signature _signature;
    private readonly string _name;
    private readonly string[] _inputNames;
    private readonly string[] _outputNames;
    private readonly InferenceSession _session;
    private readonly RunOptions _options;

    static OnnxNetwork() => OnnxTelemetry.Disable();

    /// <param name="name">What to call the model in messages.</param>
    public OnnxNetwork(byte[] content, Signature signature, string name)
    {
        _signature = signature;
        _name = name;
        _inputNames = Array.ConvertAll(signature.Inputs, port => port.Name);
        _outputNames = Array.ConvertAll(signature.Outputs, port => port.Name);
        _session = Open(content);
        if (Mismatch() is { } refusal)
        {
            _session.Dispose();
            throw refusal;
        }

        _options = new() { LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
    }

    public float[][] Run(params float[][] inputs)
    {
        int RowsOf(Port output) =>
            _signature
                .Inputs.Zip(inputs)
                .Where(input => input.First.Batch == output.Batch)
                .Select(input => input.Second.Length / input.First.Width)
                .First();
        WorkCancellation.ThrowIfRequested();
        var outputs = Array.ConvertAll(_signature.Outputs, port => new float[RowsOf(port) * port.Width]);
        OrtValue[] given = Tensors(inputs, _signature.Inputs),
            wanted = Tensors(outputs, _signature.Outputs);
        try
        {
            _session.Run(_options, _inputNames, given, _outputNames, wanted);
        }
        catch (OnnxRuntimeException error)
        {
            throw Refusal($"cannot be run ({error.Message.Trim()})");
        }
        finally
        {
            Array.ForEach([.. given, .. wanted], tensor => tensor.Dispose());
        }

        return Array.TrueForAll(outputs, AllFinite) ? outputs : throw Refusal("gives values that are not numbers");
    }

    public void Dispose()
    {
        _options.Dispose();
        _session.Dispose();
    }

    private static bool AllFinite(float[] values)
    {
        foreach (var value in values)
        {
            if (!float.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    private static OrtValue[] Tensors(float[][] values, Port[] ports) =>
        [
            .. ports.Select(
                (port, index) =>
                    OrtValue.CreateTensorValueFromMemory(values[index], [values[index].Length / port.Width, port.Width])
            ),
        ];

    private InferenceSession Open(byte[] content)
    {
        if (OnnxFile.Objection(content) is { } objection)
        {
            throw Refusal(objection);
        }

        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
        };
        // The runtime would otherwise also take its own format, which the check above cannot see into.
        options.AddSessionConfigEntry("session.load_model_format", "ONNX");
        try
        {
            return new(content, options);
        }
        catch (OnnxRuntimeException error)
        {
            throw Refusal($"is damaged or not an ONNX model ({error.Message.Trim()})");
        }
    }

    private BadInputException? Mismatch()
    {
        static bool Has(IReadOnlyDictionary<string, NodeMetadata> tensors, Port[] ports) =>
            tensors.Count == ports.Length && ports.All(port => tensors.ContainsKey(port.Name));
        bool Fits(Signature signature) =>
            Has(_session.InputMetadata, signature.Inputs) && Has(_session.OutputMetadata, signature.Outputs);

        var other = _signature == Signature.Recursive ? Signature.Direct : Signature.Recursive;
        return Fits(_signature) ? null
            : Fits(other)
                ? new(
                    $"forecast.modelFile: {_name} is a model for {other.Method}, but forecast.method is "
                        + $"{_signature.Method}. "
                        + $"Set forecast.method={other.Method}, or name another file."
                )
            : Refusal(
                $"is not a model for {_signature.Method}, which takes {string.Join(", ", _inputNames)} and gives {string.Join(", ", _outputNames)}"
            );
    }

    private BadInputException Refusal(string why) =>
        new(
            $"forecast.modelFile: {_name} {why}. "
                + "Name a file that Twin's train.py wrote, or remove the setting to use the built-in model."
        );
}
