using System.Globalization;
using NodaTime;
using NodaTime.Text;

namespace Twin.Kernel;

/// <summary>Zones and times as users write them. Zone rules are NodaTime's own, never the machine's.</summary>
internal static class Clocks
{
    private static readonly string[] LocalPatterns =
    [
        "uuuu'-'MM'-'dd'T'HH':'mm':'ss;FFFFFFFFF",
        "uuuu'-'MM'-'dd'T'HH':'mm",
        "uuuu'-'MM'-'dd'T'HH",
        "uuuu'-'MM'-'dd",
    ];

    public static string ZoneDataVersion => DateTimeZoneProviders.Tzdb.VersionId;

    /// <param name="what">The setting or flag, for the message.</param>
    public static DateTimeZone Zone(string id, string what = "timeZone") =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(id)
        ?? throw new BadInputException(
            $"{what}: '{id}' is not a time zone. Use an IANA name, such as Europe/Stockholm or UTC."
        );

    /// <summary>Reads ISO 8601. Without an offset it is local time, which must occur exactly once.</summary>
    /// <param name="what">The setting or flag, for the message.</param>
    public static Instant Parse(string text, DateTimeZone zone, string what)
    {
        var iso = text.Trim().Replace(' ', 'T');
        foreach (var pattern in LocalPatterns)
        {
            if (
                LocalDateTimePattern.CreateWithInvariantCulture(pattern).Parse(iso) is
                { Success: true, Value: { Year: >= 1900 and < 2300 } local }
            )
            {
                return Resolve(local, zone, text, what);
            }

            foreach (var offset in (string[])["o<G>", "o<I>"])
            {
                if (
                    OffsetDateTimePattern.CreateWithInvariantCulture(pattern + offset).Parse(iso) is
                    { Success: true, Value: { Year: >= 1900 and < 2300 } time }
                )
                {
                    return time.ToInstant();
                }
            }
        }

        throw new BadInputException(
            $"{what}: '{text}' is not an ISO 8601 time. "
                + "Write it like 2022-06-01, 2022-06-01T18:00 or 2022-06-01T16:00Z."
        );
    }

    /// <summary>As in every result: <c>2022-06-01T16:00:00Z</c>.</summary>
    public static string Iso(Instant time) => time.ToDateTimeUtc().ToString("s", CultureInfo.InvariantCulture) + "Z";

    private static Instant Resolve(LocalDateTime local, DateTimeZone zone, string text, string what)
    {
        var mapping = zone.MapLocal(local);
        return mapping.Count switch
        {
            1 => mapping.Single().ToInstant(),
            _ when !text.Contains(':', StringComparison.Ordinal) && local.TimeOfDay == LocalTime.Midnight =>
                zone.AtLeniently(local).ToInstant(),
            0 => throw new BadInputException(
                $"{what}: the clocks in {zone.Id} skip {text}. "
                    + "Give a time before or after the change, or add an offset."
            ),
            _ => throw new BadInputException(
                $"{what}: {text} occurs twice in {zone.Id}. Write {Iso(mapping.First().ToInstant())} for the first or "
                    + $"{Iso(mapping.Last().ToInstant())} for the second."
            ),
        };
    }
}
