namespace Twin.Forecast;

/// <summary>
/// A trained model. Each tensor is a batch of rows laid end to end, in the order of its <see cref="Signature"/>.
/// </summary>
internal interface INetwork
{
    float[][] Run(params float[][] inputs);
}

/// <param name="Width">The values in a row.</param>
/// <param name="Batch">Tensors with the same number have equally many rows.</param>
internal sealed record Port(string Name, int Width, int Batch = 0);

/// <summary>The tensors by which a method's model is known. The training code writes the same names.</summary>
internal sealed record Signature(string Method, Port[] Inputs, Port[] Outputs)
{
    public static Signature Direct { get; } =
        new(
            "transformer",
            [
                new("load_week_kwh", 168),
                new("load_measured_hours", 1),
                new("sun_week_w_per_m2", 168, Batch: 1),
                new("sun_measured_hours", 1, Batch: 1),
            ],
            [new("load_next_day_kwh", 24), new("sun_next_day_w_per_m2", 24, Batch: 1)]
        );

    /// <summary>The same network, trained for the load's mean in place of its median.</summary>
    public static Signature DirectMean { get; } = Direct with { Method = "transformer-mean" };

    public static Signature Recursive { get; } =
        new(
            "transformer-recursive",
            [new("load_day_kwh", 24), new("sun_day_w_per_m2", 24), new("day_of_year", 24), new("hour_of_day", 24)],
            [new("load_next_hour_kwh", 1), new("sun_next_hour_w_per_m2", 1)]
        );
}

internal static class Batches
{
    /// <summary>
    /// Enough to spread the cost of a call, and few enough for the tensors to stay in the processor's cache.
    /// </summary>
    public const int MostRows = 128;

    /// <summary>
    /// Kernels treat a lone row, and the tail that fills no vector, with other rounding. Padded, a row's result is the
    /// same in any batch.
    /// </summary>
    public static int Padded(int rows) => Math.Max(4, (rows + 3) & ~3);
}
