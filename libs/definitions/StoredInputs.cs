using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Definitions;

/// <summary>
/// A run's series, laid on its steps. The days and the prices paid are stored too, rather than worked out again, so
/// that replay depends on no zone data and no tariff code.
/// </summary>
/// <param name="Paid">Each step's prices under the phase that holds there.</param>
internal sealed record StoredInputs(
    Timeline Timeline,
    PriceTable Paid,
    double[][] LoadsKwh,
    double[] IrradianceWPerM2,
    double[]? TempC,
    Trip[]? Trips,
    byte[]? ForecastModel
)
{
    public static StoredInputs Decode(byte[] bytes) =>
        Binary.Parse(bytes, reader => new StoredInputs(
            new(
                Instant.FromUnixTimeSeconds(reader.ReadInt64()),
                reader.ReadInt32(),
                reader.ReadValues<int>(),
                Clocks.Zone(reader.ReadString())
            ),
            new(reader.ReadValues<double>(), reader.ReadValues<double>(), reader.ReadValues<double>()),
            reader.ReadEach(reader.ReadValues<double>),
            reader.ReadValues<double>(),
            reader.ReadValues<double>() is { Length: > 0 } temperature ? temperature : null,
            reader.ReadBoolean()
                ? reader.ReadEach(() => new Trip(reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble()))
                : null,
            reader.ReadValues<byte>() is { Length: > 0 } model ? model : null
        ));

    public byte[] Encode() => Binary.Bytes(Write, capacity: (8 * Timeline.Steps * (LoadsKwh.Length + 6)) + 4096);

    private void Write(BinaryWriter writer)
    {
        writer.Write(Timeline.Start.ToUnixTimeSeconds());
        writer.Write(Timeline.StepMinutes);
        writer.WriteValues(Timeline.DayStarts);
        writer.Write(Timeline.Zone.Id);
        writer.WriteValues<double>(Paid.SpotEurPerKwh);
        writer.WriteValues<double>(Paid.BuyEurPerKwh);
        writer.WriteValues<double>(Paid.V2gEurPerKwh);
        writer.WriteEach(LoadsKwh, load => writer.WriteValues<double>(load));
        writer.WriteValues<double>(IrradianceWPerM2);
        writer.WriteValues<double>(TempC);
        writer.Write(Trips is not null);
        if (Trips is not null)
        {
            writer.WriteEach(Trips, trip =>
            {
                writer.Write(trip.Departure);
                writer.Write(trip.Arrival);
                writer.Write(trip.Km);
            });
        }

        writer.WriteValues<byte>(ForecastModel);
    }
}
