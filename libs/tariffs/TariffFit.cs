using System.Globalization;
using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>Whether a tariff can be billed on a run's steps, and what its user may not have meant.</summary>
internal static class TariffFit
{
    private const int DearEurPerKwh = 2;

    private static readonly int[] StepLengths = [60, 30, 15];

    /// <summary>
    /// Refuses a window or a peak that is finer than the step. The shorthand's fees are shared out instead.
    /// </summary>
    /// <param name="startMinute">Past the hour on the local clock, at which the first step starts.</param>
    public static void RequireFineEnough(TariffSettings tariff, int stepMinutes, int startMinute)
    {
        bool Fits(TariffPart part, int minutes) =>
            (part.Minutes ?? 60) >= minutes && EdgesOf(part).All(edge => (edge.Minute - startMinute) % minutes == 0);

        foreach (var (index, part) in tariff.Parts.Index())
        {
            if (Fits(part, stepMinutes))
            {
                continue;
            }

            var fault =
                part.Minutes < stepMinutes
                    ? $"measures peaks over {part.Minutes} minutes"
                    : "has a window that opens or closes at "
                        + $"{Text(EdgesOf(part).First(edge => (edge.Minute - startMinute) % stepMinutes != 0))}";
            var needed = Array.Find(StepLengths, minutes => tariff.Parts.All(each => Fits(each, minutes)));
            throw new BadInputException(
                $"{Charge.KeyOf(part, index)} {fault}, which steps of {stepMinutes} minutes cannot follow. "
                    + $"Set stepMinutes to {(needed > 0 ? needed : StepLengths[^1])}."
            );
        }
    }

    public static IEnumerable<ClockWindow> WindowsOf(TariffPart part) =>
        [.. part.When, .. part.Unless, .. part.Weights];

    /// <summary>The times of day at which a part's windows open or close.</summary>
    public static IEnumerable<TimeOnly> EdgesOf(TariffPart part) =>
        WindowsOf(part)
            .Where(window => window.From != window.To)
            .SelectMany(window => new[] { window.From, window.To });

    public static string Text(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    /// <param name="subject">What to call the thing that is billed: a run or a bill.</param>
    public static IEnumerable<string> Warnings(Tariff tariff, string subject) =>
        [
            .. PartMonths(tariff, subject),
            .. UnpricedImport(tariff),
            .. Unbilled(tariff.Terms),
            .. Dates(tariff.Terms),
            .. Dear(tariff.Terms),
        ];

    // Prices cut at midnight in another zone leave a month of one hour, which nobody chose and would pass unseen.
    private static IEnumerable<string> PartMonths(Tariff tariff, string subject)
    {
        var timeline = tariff.Clock.Timeline;
        LocalDateTime[] edges = [timeline.LocalStartOf(0), timeline.LocalStartOf(timeline.Steps)];
        return edges
            .Where(edge => tariff.Peaks.Length > 0 && (edge.Day > 1 || edge.TimeOfDay > LocalTime.Midnight))
            .Select(edge =>
                $"The {subject} covers only part of {edge.ToString("uuuu-MM", CultureInfo.InvariantCulture)}, "
                + "whose capacity charge is billed in full. "
                + "Set period.start and period.end to whole months to avoid that."
            )
            .Distinct();
    }

    private static IEnumerable<string> UnpricedImport(Tariff tariff)
    {
        var import = tariff.Terms.ChargesOf(PartKind.Import).ToList();
        if (import.Exists(charge => charge.HoldsAlways))
        {
            yield break;
        }

        var free = Enumerable
            .Range(0, tariff.Clock.Timeline.Steps)
            .Where(step => import.TrueForAll(charge => tariff.Clock.ShareOf(charge, step) == 0))
            .ToList();
        if (free.Count > 0)
        {
            var first = tariff.Clock.StartOf(free[0]).ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture);
            yield return $"No import part of the tariff holds in {free.Count} of the steps, first at {first}, "
                + "so import is free there. Check the parts' when and unless.";
        }
    }

    private static IEnumerable<string> Unbilled(TariffTerms terms)
    {
        var set = terms.Settings;
        var usual = new TariffSettings();
        var isChanged = new OrderedDictionary<string, bool>
        {
            ["feesEurPerKwh"] = set.FeesEurPerKwh != usual.FeesEurPerKwh && set.FeesEurPerKwh != 0,
            ["monthlyEur"] = set.MonthlyEur != usual.MonthlyEur && set.MonthlyEur != 0,
            ["v2gPriceRatio"] = set.V2gPriceRatio != usual.V2gPriceRatio,
            ["v2gPriceBasis"] = set.V2gPriceBasis != usual.V2gPriceBasis,
            ["timeOfUse"] = set.TimeOfUse.Count > 0,
            ["capacity"] = set.Capacity.EurPerKwMonth > 0,
        };
        return isChanged
            .Where(key => key.Value && !terms.IsShorthand)
            .Select(key => $"tariff.{key.Key} has no effect, since only tariff.parts are billed. Write it as a part.");
    }

    private static IEnumerable<string> Dear(TariffTerms terms) =>
        from charge in terms.Charges
        where !terms.IsShorthand && Math.Abs(charge.Part.PerKwh ?? 0) / terms.UnitsPerEur > DearEurPerKwh
        select $"{Charge.KeyOf(charge.Part, charge.Index)} is over €{DearEurPerKwh} a kWh. "
            + $"Prices are in whole {terms.Settings.Currency}, not in cents, öre or pence.";

    private static IEnumerable<string> Dates(TariffTerms terms)
    {
        var windows = terms.Charges.SelectMany(charge => WindowsOf(charge.Part)).ToList();
        if (terms.Settings.Holidays.Count == 0 && windows.Exists(window => window.Holidays is not null))
        {
            yield return "A window of the tariff goes by holidays, but tariff.holidays names none. Add the country.";
        }

        var starts = windows.Select(window => window.Start).OfType<DateOnly>().ToHashSet();
        foreach (var end in windows.Select(window => window.End).OfType<DateOnly>().Distinct())
        {
            if (starts.Contains(end.AddDays(1)) && !starts.Contains(end))
            {
                yield return $"A window of the tariff ends on {end:O} and another starts a day later. An end is "
                    + $"excluded, so neither holds on {end:O}. Give both the same date.";
            }
        }

        foreach (var charge in terms.ChargesOf(PartKind.Peak))
        {
            if (charge.Part.When.Concat(charge.Part.Unless).Any(window => window.Start?.Day > 1 || window.End?.Day > 1))
            {
                yield return $"{Charge.KeyOf(charge.Part, charge.Index)} starts or ends within a month, "
                    + "which it bills in full on the peaks of its own days.";
            }
        }
    }
}
