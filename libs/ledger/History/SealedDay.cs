using System.Text.Json.Serialization;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Ledger.History;

/// <summary>Nothing is read from a stored event before its place in its home's chain is checked.</summary>
internal static class SealedDay
{
    /// <exception cref="AlteredEventException">
    /// The event is missing, damaged, or not the one that was sealed.
    /// </exception>
    public static HomeDay Open(
        Run run,
        int home,
        int day,
        byte[]? stored,
        ReadOnlySpan<byte> previousChain,
        ReadOnlySpan<byte> pricesHash
    )
    {
        var booked = Decode(run, home, day, stored);
        var whole =
            booked.Day == day
            && booked.Steps.Length == run.Timeline.StepsIn(day)
            && booked.Chain.AsSpan().SequenceEqual(Chain.Next(previousChain, pricesHash, booked))
            && AnnexIsWhole(booked);
        return whole
            ? booked
            : throw new AlteredEventException(
                Difference.At(run, home, day, "the event, or the day's prices, changed after it was stored")
            );
    }

    public static HomeDay Decode(Run run, int home, int day, byte[]? stored)
    {
        try
        {
            return HomeDayCodec.Decode(
                stored ?? throw new AlteredEventException(Difference.At(run, home, day, "the event is missing"))
            );
        }
        catch (InvalidDataException)
        {
            throw new AlteredEventException(Difference.At(run, home, day, "the event is damaged"));
        }
    }

    private static bool AnnexIsWhole(HomeDay booked) =>
        booked.Annex is not { } annex
        || annex.Seal.AsSpan().SequenceEqual(Chain.OfAnnex(booked.Chain, annex.Series, annex.Warnings));
}

/// <param name="Day">Counted from 0.</param>
/// <param name="Date">The same day on the run's local calendar.</param>
internal sealed record Difference(int Home, int Day, string Date, string What)
{
    [JsonIgnore]
    public string Place => $"home {Home}, day {Day} ({Date})";

    public static Difference At(Run run, int home, int day, string what) =>
        new(home, day, run.Timeline.DateOf(day), what);

    public override string ToString() => $"{Place}: {What}";
}

internal sealed class AlteredEventException(Difference difference)
    : Exception($"The stored run is not whole at {difference}. Restore it from a copy, or run the scenario again.")
{
    public Difference Difference => difference;
}
