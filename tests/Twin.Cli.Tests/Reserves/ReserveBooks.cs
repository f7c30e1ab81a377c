namespace Twin.Cli.Tests.Reserves;

/// <summary>
/// A fleet's bids and pay, worked out from its exported rows with none of Twin's code, for days in UTC.
/// </summary>
internal sealed record ReserveBooks(double HeldEur, double SoldEur, double DeliveredShare)
{
    /// <summary>Euros a MW, which differ from hour to hour and from day to day.</summary>
    public static double Price(string direction, DateTime time) =>
        direction == "Up" ? 20 + (7 * (time.Hour % 5)) + (time.Day % 3) : 45 - (6 * (time.Hour % 7)) + (time.Day % 4);

    /// <summary>Writes those prices for all of 2022, and returns the flag that names the file.</summary>
    public static string[] Flag(ScratchFolder folder, Func<DateTime, double>? factor = null)
    {
        var rows = Enumerable
            .Range(-24, 8808)
            .Select(hour => Runs.Time("2022-01-01T00:00Z").AddHours(hour))
            .Select(time => (Time: time, Factor: factor?.Invoke(time) ?? 1))
            .Select(row =>
                FormattableString.Invariant(
                    $"{row.Time:s}Z,99,{row.Factor * Price("Up", row.Time)},{row.Factor * Price("Down", row.Time)}\n"
                )
            );
        const string Header = "time,fcr_n_eur_per_mw,fcr_d_up_eur_per_mw,fcr_d_down_eur_per_mw\n";
        return ["--reserves", folder.Write("reserves.csv", Header + string.Concat(rows))];
    }

    /// <param name="from">Earlier rows count only towards the bids.</param>
    public static ReserveBooks Of(List<ExportedRow> rows, DateTime from, double quantile = 0.1)
    {
        var homes = rows.DistinctBy(row => row.Text("home")).Count();
        var heldEur = 0.0;
        var paidEur = 0.0;
        var met = new List<bool>();
        foreach (var direction in (string[])["Up", "Down"])
        {
            var heldKw = rows.GroupBy(row => row.Time, row => row[$"reserve{direction}Kw"])
                .GroupBy(step => step.Key.Date.AddHours(step.Key.Hour), step => step.Sum())
                .ToDictionary(hour => hour.Key, hour => hour.Min());
            foreach (var (hour, kw) in heldKw.Where(hour => hour.Key >= from))
            {
                var earlier = Enumerable.Range(1, 28).Select(days => hour.AddDays(-days)).Where(heldKw.ContainsKey);
                var bidKw = Quantile([.. earlier.Select(past => heldKw[past]).Order()], quantile);
                var eurPerKw = Price(direction, hour) / 1000;
                heldEur += eurPerKw * kw;
                paidEur += eurPerKw * (bidKw - (2 * Math.Max(0, bidKw - kw)));
                if (bidKw > 0)
                {
                    met.Add(kw >= bidKw - 1e-9);
                }
            }
        }

        return new(heldEur / homes, 0.8 * paidEur / homes, met.Count(isMet => isMet) / (double)met.Count);
    }

    private static double Quantile(double[] rising, double quantile)
    {
        if (rising.Length == 0)
        {
            return 0;
        }

        var place = quantile * (rising.Length - 1);
        var below = rising[(int)Math.Floor(place)];
        return below + ((place % 1) * (rising[(int)Math.Ceiling(place)] - below));
    }
}
