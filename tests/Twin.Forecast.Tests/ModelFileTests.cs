using System.Security.Cryptography;
using System.Text;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast.Tests;

public sealed class ModelFileTests
{
    private static readonly byte[] Direct = File.ReadAllBytes(
        Checkout.Path("services/forecast/models/transformer.onnx")
    );
    private static readonly byte[] Recursive = File.ReadAllBytes(
        Checkout.Path("services/forecast/models/transformer-recursive.onnx")
    );

    [Fact]
    public void The_hash_is_that_of_the_file_in_use()
    {
        static string Sha256(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
        Assert.Null(ForecastModels.Check(ForecastMethod.Persistence, null));
        Assert.Equal(Sha256(Direct), ForecastModels.Check(ForecastMethod.Transformer, null));
        Assert.Equal(Sha256(Recursive), ForecastModels.Check(ForecastMethod.TransformerRecursive, null));
        Assert.Equal(
            Sha256(Described(Direct, "mine")),
            ForecastModels.Check(ForecastMethod.Transformer, new("mine.onnx", Described(Direct, "mine")))
        );
    }

    [Fact]
    public void A_model_for_the_other_method_is_refused_with_that_methods_name()
    {
        Assert.Contains("Set forecast.method=transformer-recursive,", Refusal(Recursive));
        Assert.Contains("Set forecast.method=transformer,", Refusal(Direct, ForecastMethod.TransformerRecursive));
    }

    [Fact]
    public void A_model_that_would_not_be_used_is_refused() =>
        Assert.Contains("take no model", Refusal(Direct, ForecastMethod.Perfect));

    [Fact]
    public void A_model_with_other_inputs_is_refused() =>
        Assert.Contains("takes load_week_kwh", Refusal(Replaced(Direct, "load_week_kwh"u8, "heat_week_kwh"u8)));

    [Fact]
    public void A_model_that_gives_no_numbers_is_refused() =>
        Assert.Contains(
            "not numbers",
            Refusal(Replaced(Direct, BitConverter.GetBytes(1e-6f), BitConverter.GetBytes(float.NaN)))
        );

    [Fact]
    public void An_oversized_file_is_refused() =>
        Assert.Contains("limit of 1 MB", Refusal(new byte[ForecastModels.MaxBytes + 1]));

    [Fact]
    public void A_file_that_is_empty_cut_short_or_something_else_is_refused()
    {
        foreach (
            var content in (byte[][])
                [
                    [],
                    Direct[..10],
                    Direct[..(Direct.Length / 2)],
                    Direct[..^1],
                    "time,load_kwh\n"u8.ToArray(),
                    new byte[64],
                ]
        )
        {
            Assert.Contains("not an ONNX model", Refusal(content));
        }
    }

    [Fact]
    public void Weights_in_other_files_are_refused_wherever_they_are_named()
    {
        var tensor = Field(13, [.. Field(1, [.. "location"u8]), .. Field(2, [.. "weights.bin"u8])]);
        Assert.Contains("other files", Refusal([.. Direct, .. Field(7, Field(5, tensor))]));
        Assert.Contains("other files", Refusal([.. Direct, .. Field(7, Field(1, Field(5, Field(5, tensor))))]));
        Assert.Contains("branches", Refusal([.. Direct, .. Field(7, Field(1, Field(5, Field(6, Field(5, tensor)))))]));
        Assert.Contains("sparse", Refusal([.. Direct, .. Field(7, Field(15, Field(1, tensor)))]));
    }

    [Fact]
    public void Random_and_non_standard_operators_are_refused()
    {
        Assert.Contains("random numbers", Refusal([.. Direct, .. Field(7, Field(1, Field(4, [.. "RandomNormal"u8])))]));
        Assert.Contains(
            "outside the ONNX standard",
            Refusal([.. Direct, .. Field(7, Field(1, Field(7, [.. "com.microsoft"u8])))])
        );
    }

    [Fact]
    public void The_service_runs_the_model_in_its_message_and_never_falls_back()
    {
        double[] Load(byte[]? model) =>
            Street.Make().Day(8, ForecastMethod.Transformer, model: model).Forecast().Load(0, 0, 24);
        Assert.Equal(Load(null), Load(Direct));
        Assert.NotEqual(Load(null), Load(Replaced(Direct, BitConverter.GetBytes(1e-6f), BitConverter.GetBytes(1f))));
        Assert.Throws<BadInputException>(() => Load(Recursive));
    }

    [Fact]
    public void The_cache_is_bounded_and_keeps_a_model_that_is_in_use()
    {
        using var cache = new NetworkCache();
        var metered = Street.Make().Day(8, ForecastMethod.TransformerRecursive);
        var outlooks = cache.Use(Signature.Recursive, null, held =>
        {
            Parallel.For(0, NetworkCache.Capacity + 3, index =>
                cache.Use(Signature.Recursive, Described(Recursive, $"{index}"), _ => 0)
            );
            return RecursiveOutlooks.Forecast(metered, held);
        });
        Assert.Equal(NetworkCache.Capacity, cache.Count);
        Assert.Equal(metered.Forecast().Outlooks.LoadKwh[0].Values, outlooks.LoadKwh[0].Values);
    }

    private static string Refusal(byte[] content, ForecastMethod method = ForecastMethod.Transformer)
    {
        var message = Assert
            .Throws<BadInputException>(() => ForecastModels.Check(method, new("mine.onnx", content)))
            .Message;
        Assert.StartsWith("forecast.modelFile: mine.onnx ", message);
        return message;
    }

    /// <summary>A protobuf field of under 128 bytes. Appended to a model, it is merged into it.</summary>
    private static byte[] Field(int number, byte[] content) =>
        [(byte)((number << 3) | 2), (byte)content.Length, .. content];

    private static byte[] Described(byte[] model, string description) =>
        [.. model, .. Field(6, Encoding.UTF8.GetBytes(description))];

    private static byte[] Replaced(byte[] model, ReadOnlySpan<byte> old, ReadOnlySpan<byte> replacement) =>
        Encoding.Latin1.GetBytes(
            Encoding
                .Latin1.GetString(model)
                .Replace(
                    Encoding.Latin1.GetString(old),
                    Encoding.Latin1.GetString(replacement),
                    StringComparison.Ordinal
                )
        );
}
