namespace Twin.Cli.Tests.Tariffs;

/// <summary>The shipped tariffs, worked out from their price lists for January 2022 with none of Twin's code.</summary>
internal static class PriceLists
{
    /// <summary>A whole month's bill in euros: energy, peaks and fixed fees.</summary>
    public static double BillEur(string name, List<ExportedRow> rows) =>
        name switch
        {
            "goteborg-energi-2026" => Goteborg(Steps(rows, "Europe/Stockholm")),
            "goteborg-energi-winter-2026" => GoteborgInWinter(Steps(rows, "Europe/Stockholm")),
            "elvia-2026" => Elvia(Steps(rows, "Europe/Oslo")),
            "fluvius-2026" => Fluvius(Steps(rows, "Europe/Brussels")),
            "berlin-14a-2026" => Berlin(Steps(rows, "Europe/Berlin")),
            "octopus-agile-2026" => Agile(Steps(rows, "Europe/London")),
            _ => throw new ArgumentException($"{name} has no price list here.", nameof(name)),
        };

    private static double Goteborg(List<Step> steps)
    {
        var sek = 205 + (49 * MeanPeakKw(steps)) + steps.Sum(step => step.ImportKwh * (0.23 + 0.45));
        return (sek / 11) + SpotEur(steps, vat: 0.25);
    }

    private static double GoteborgInWinter(List<Step> steps)
    {
        // 6 January is a holiday in Sweden.
        var charged = steps.FindAll(step => step.IsWeekday && step.Time.Day != 6 && step.Hour is >= 7 and < 20);
        var sek = 200 + (135 * MeanPeakKw(charged)) + steps.Sum(step => step.ImportKwh * (0.065 + 0.45));
        return (sek / 11) + SpotEur(steps, vat: 0.25);
    }

    private static double Elvia(List<Step> steps)
    {
        var capacityNok = MeanPeakKw(steps) switch
        {
            < 2 => 150,
            < 5 => 250,
            < 10 => 420,
            < 15 => 585,
            < 20 => 755,
            _ => 925,
        };
        var energyNok = steps.Sum(step =>
        {
            var network = step.IsWeekday && step.Hour is >= 6 and < 22 ? 0.2899 : 0.1699;
            var support = 0.9 * Math.Max(0, (11.3 * step.Spot) - 0.77);
            return 1.25 * step.ImportKwh * (network + 0.0813 - support);
        });
        return ((capacityNok + energyNok) / 11.3) + SpotEur(steps, vat: 0.25);
    }

    private static double Fluvius(List<Step> steps)
    {
        var capacityEur = 49.40 / 12 * Math.Max(2.5, 4 * steps.Max(step => step.ImportKwh));
        return (1.06 * (capacityEur + steps.Sum(step => step.ImportKwh * (0.0505 + 0.0494))))
            + SpotEur(steps, vat: 0.06);
    }

    private static double Berlin(List<Step> steps) =>
        steps.Sum(step =>
        {
            var network = step.Hour switch
            {
                >= 17.25 and < 20.25 => 0.1394,
                >= 22.25 or < 6.5 => 0.0261,
                _ => 0.0746,
            };
            return (1.19 * step.ImportKwh * (step.Spot + network)) - (step.Spot < 0 ? 0 : 0.0778 * step.PvExportKwh);
        });

    private static double Agile(List<Step> steps) =>
        steps.Sum(step =>
        {
            var spotPence = 87 * step.Spot;
            var atPeak = step.Hour is >= 16 and < 19;
            var buyPence = Math.Min(100, 1.05 * ((2 * spotPence) + (atPeak ? 12 : 0)));
            var sellPence = Math.Max(0, (0.95 * spotPence) + 1.3 + (atPeak ? 5.93 : 0));
            return ((step.ImportKwh * buyPence) - (step.ExportKwh * sellPence)) / 87;
        });

    private static double SpotEur(List<Step> steps, double vat) =>
        steps.Sum(step => step.Spot * (((1 + vat) * step.ImportKwh) - step.ExportKwh));

    private static double MeanPeakKw(List<Step> hours) =>
        hours
            .GroupBy(step => step.Time.Date)
            .Select(day => day.Max(step => step.ImportKwh))
            .OrderDescending()
            .Take(3)
            .Average();

    private static List<Step> Steps(List<ExportedRow> rows, string zone) =>
        rows.ConvertAll(row => new Step(
            TimeZoneInfo.ConvertTimeFromUtc(row.Time, TimeZoneInfo.FindSystemTimeZoneById(zone)),
            row["spotEurPerKwh"],
            row.ImportKwh,
            row.ExportKwh,
            row["pvToGridKwh"]
        ));

    private sealed record Step(DateTime Time, double Spot, double ImportKwh, double ExportKwh, double PvExportKwh)
    {
        public double Hour => Time.TimeOfDay.TotalHours;

        public bool IsWeekday => Time.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);
    }
}
