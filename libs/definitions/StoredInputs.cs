using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Definitions;

/// <summary>
/// A run's series, laid on its steps. The days and the prices paid are stored too, rather than worked out again, so
/// that replay depends on no zone data and no tariff code.
/// </summary>
/// <param name="Paid">Each step's prices on the first home's tariff, under the phase that holds there.</param>
internal sealed record StoredInputs(
    Timeline Timeline,
    PriceTable Paid,
    double[][] LoadsKwh,
    double[] IrradianceWPerM2,
    double[]? TempC,
    byte[]? ForecastModel
)
{
    /// <summary>Like <see cref="Paid"/>, for each further tariff that homes are on.</summary>
    public PriceTable[] OthersPaid { get; init; } = [];

    /// <summary>Packed; null in a run without one.</summary>
    public byte[]? Network { get; init; }

    /// <summary>Euros for a kW over an hour; null in a run without reserves.</summary>
    public ReserveSeries? ReservePrices { get; init; }

    /// <summary>Null without a warm-up.</summary>
    public WarmUpInputs? WarmUp { get; init; }

    /// <summary>One for each place of the run's drivers; none where trips are sampled.</summary>
    public DriverLog[] Logs { get; init; } = [];

    public static StoredInputs Decode(byte[] bytes) => StoredRecords.Read(bytes, format1 => format1.ReadInputs());

    public byte[] Encode() => StoredRecords.Write(this);
}
