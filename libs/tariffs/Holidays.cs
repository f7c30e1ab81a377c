using System.Globalization;
using NodaTime;
using NodaTime.Extensions;
using PublicHoliday;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>The entries of <c>tariff.holidays</c>: countries, dates, and days that come every year.</summary>
internal static class Holidays
{
    private const int LeapYear = 2000;

    private static readonly Dictionary<string, UKBankHoliday.UkCountries> BritishCountries = new()
    {
        ["GB-ENG"] = UKBankHoliday.UkCountries.England,
        ["GB-WLS"] = UKBankHoliday.UkCountries.Wales,
        ["GB-SCT"] = UKBankHoliday.UkCountries.Scotland,
        ["GB-NIR"] = UKBankHoliday.UkCountries.NorthernIreland,
    };

    /// <summary>ISO 3166 codes. The library also answers to PO, which is none.</summary>
    public static IEnumerable<string> Countries =>
        Enum.GetNames<PublicHolidayCountryCode>()
            .Select(code => code.ToUpperInvariant())
            .Where(code => code != "PO")
            .Order(StringComparer.Ordinal);

    public static bool IsKnown(string entry) =>
        DateOf(entry) is not null || DateOf($"{LeapYear}-{entry}") is not null || CalendarOf(entry) is not null;

    public static HashSet<LocalDate> Between(IEnumerable<string> entries, int firstYear, int lastYear)
    {
        var years = Enumerable.Range(firstYear, lastYear - firstYear + 1);
        return [.. entries.SelectMany(entry => years.SelectMany(year => DatesIn(year, entry)))];
    }

    private static IEnumerable<LocalDate> DatesIn(int year, string entry)
    {
        if (CalendarOf(entry) is { } calendar)
        {
            try
            {
                return calendar.PublicHolidays(year).Select(LocalDate.FromDateTime);
            }
            catch (ArgumentOutOfRangeException)
            {
                throw new BadInputException(
                    $"tariff.holidays: those of {entry} are not known for {year}. List the dates."
                );
            }
        }

        return (DateOf(entry) ?? DateOf($"{year}-{entry}")) is { } date ? [date] : [];
    }

    private static LocalDate? DateOf(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date.ToLocalDate()
            : null;

    private static IPublicHolidays? CalendarOf(string entry)
    {
        var code = entry.ToUpperInvariant();
        if (BritishCountries.TryGetValue(code, out var country))
        {
            return new UKBankHoliday { UkCountry = country };
        }

        if (
            code is ['D', 'E', '-', >= 'A', >= 'A']
            && Enum.TryParse<GermanPublicHoliday.States>(code[3..], out var state)
        )
        {
            return new GermanPublicHoliday { State = state };
        }

        return Countries.Contains(code) ? PublicHolidayFactory.GetPublicHolidayForCountry(code) : null;
    }
}
