using System.Globalization;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>The pieces that refusals are made of.</summary>
internal static class Wording
{
    private const int Longest = 80;

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is > 1e-9 and < 1e-4 ? "0.#########" : "R", CultureInfo.InvariantCulture);

    public static string Count(int value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Either(IReadOnlyList<string> words) =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}";

    /// <param name="prefix">What stands before both the key and the known ones.</param>
    public static BadInputException UnknownKey(string where, string prefix, string key, IEnumerable<string> known) =>
        new($"{where}: {Quote(prefix + key)} is not a setting. {Advice.For(key, known, prefix)}");

    /// <summary>The nearest by spelling, allowing for a missing or wrong section and for a missing unit.</summary>
    public static string Nearest(string key, IEnumerable<string> known)
    {
        var typed = Shorten(key).ToUpperInvariant();
        return known.MinBy(candidate =>
        {
            var name = candidate.ToUpperInvariant();
            var whole = Distance(typed, name);
            return (Math.Min(Closeness(typed, name), Closeness(LastPart(typed), LastPart(name)) + 2), whole);
        })!;
    }

    public static string Shorten(string text) => text.Length <= Longest ? text : text[..Longest] + "…";

    private static string LastPart(string key) => key[(key.LastIndexOf('.') + 1)..];

    private static int Closeness(string typed, string name) =>
        Math.Min(
            Distance(typed, name),
            typed.Length >= 4 && name.StartsWith(typed, StringComparison.Ordinal) ? 1 : int.MaxValue
        );

    /// <summary>How many letters must be added, dropped or changed.</summary>
    public static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var byChange = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(Math.Min(row[i], row[i - 1]) + 1, byChange);
            }
        }

        return row[^1];
    }
}
