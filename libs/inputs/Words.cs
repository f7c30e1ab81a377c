using System.Globalization;
using NodaTime;
using Twin.Kernel;

namespace Twin.Inputs;

/// <summary>How messages write times, lengths of time, numbers and the user's own text.</summary>
internal static class Words
{
    public static string Time(long unixSeconds) => Clocks.Iso(Instant.FromUnixTimeSeconds(unixSeconds));

    public static string Span(long start, long end) => $"{Time(start)} to {Time(end)}";

    public static string Number(double value) => value.ToString("0.###", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string Length(long seconds) =>
        seconds switch
        {
            _ when seconds % 86400 == 0 => Count(seconds / 86400, "day"),
            _ when seconds % 3600 == 0 => Count(seconds / 3600, "hour"),
            _ when seconds % 60 == 0 => Count(seconds / 60, "minute"),
            _ => Count(seconds, "second"),
        };

    /// <summary>A cell may be megabytes of anything.</summary>
    public static string Quote(ReadOnlySpan<char> text, int most = 80)
    {
        var shown = text.Length > most ? $"{text[..most]}…" : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    public static string List(IEnumerable<string> items, int most = 24)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Choices(IEnumerable<string> names) => List(names.Select(name => Quote(name)));
}
