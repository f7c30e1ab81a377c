using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Twin.Inputs.Tables;

/// <summary>Reads the ways in which files name a time zone.</summary>
internal static partial class ZoneNames
{
    /// <summary>In seconds from UTC; null for a word that is no such abbreviation.</summary>
    public static int? OffsetOf(ReadOnlySpan<char> abbreviation) =>
        WallClock.Hour
        * abbreviation switch
        {
            "Z" or "z" or "UTC" or "utc" or "GMT" or "WET" => 0,
            "CET" or "MEZ" or "BST" or "WEST" => 1,
            "CEST" or "MESZ" or "EET" => 2,
            "EEST" => 3,
            "AEST" => 10,
            "AEDT" => 11,
            "EDT" => -4,
            "EST" or "CDT" => -5,
            "CST" or "MDT" => -6,
            "MST" or "PDT" => -7,
            "PST" => -8,
            _ => (int?)null,
        };

    /// <summary>Null for an offset that no place has.</summary>
    public static DateTimeZone? Fixed(double seconds) =>
        Math.Abs(seconds) <= 14 * WallClock.Hour ? DateTimeZone.ForOffset(Offset.FromSeconds((int)seconds)) : null;

    /// <summary>A zone that leaves no doubt: an IANA name, UTC, or an offset from it.</summary>
    public static DateTimeZone? Stated(Label text)
    {
        if (IanaName().Match(text.Text) is { Success: true } name)
        {
            return DateTimeZoneProviders.Tzdb.GetZoneOrNull(name.Value);
        }

        // A heading such as "CET (UTC+1)" gives the winter's offset of a clock that changes.
        if (!text.Has("utc|gmt") || text.Has("cet|eet|wet"))
        {
            return null;
        }

        var offset = OffsetFromUtc().Match(text.Text).Groups;
        int Part(int group) =>
            offset[group].Success ? int.Parse(offset[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var sign = offset[1].Value == "-" ? -1 : 1;
        return Fixed(sign * ((Part(2) * WallClock.Hour) + (Part(3) * 60)));
    }

    /// <summary>Europe's exports say CET for the clock on the wall, in summer too.</summary>
    public static DateTimeZone? Region(Label text)
    {
        var id = text switch
        {
            _ when text.Has("cet|cest|mez") => "Europe/Brussels",
            _ when text.Has("eet|eest") => "Europe/Helsinki",
            _ when text.Has("wet") => "Europe/Lisbon",
            _ => null,
        };
        return id is null ? null : DateTimeZoneProviders.Tzdb[id];
    }

    /// <summary>For text that is known to be a zone, where a bare number is hours from UTC.</summary>
    public static DateTimeZone? Of(string text)
    {
        var isLikeIso = text is ['+' or '-', '0' or '1', _, _, _] && !text.Contains('.', StringComparison.Ordinal);
        if (!isLikeIso && Numeral.TryParse(text.Replace(',', '.'), '.', out var hours))
        {
            // No place is more than 14 hours from UTC, so a larger number is of minutes or seconds.
            var unit = Math.Abs(hours) switch
            {
                <= 14 => WallClock.Hour,
                <= 14 * 60 => 60,
                _ => 1,
            };
            return hours * unit % 900 == 0 ? Fixed(hours * unit) : null;
        }

        var label = new Label(text is ['+' or '-', >= '0' and <= '9', ..] ? $"UTC{text}" : text);
        return Stated(label) ?? Region(label) ?? (OffsetOf(text) is { } seconds ? Fixed(seconds) : null);
    }

    [GeneratedRegex("(Europe|America|Asia|Africa|Australia|Atlantic|Pacific|US)/[A-Za-z_]+|Etc/GMT[+-][0-9]+")]
    private static partial Regex IanaName();

    [GeneratedRegex("(?:UTC|GMT) ?([+-])(1[0-4]|0?[0-9])(?::?([0-5][0-9]))?", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetFromUtc();
}
