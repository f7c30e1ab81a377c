namespace Twin.Optimizer;

/// <summary>A net flow that a row can take from the planned homes, and what that costs the other homes.</summary>
internal readonly record struct Outlet(double NetKwh, double Eur);

/// <summary>
/// The outlets of the feeder's own limits: the other homes make room by curtailing more PV than they would, or less.
/// </summary>
internal static class FeederOutlets
{
    /// <summary>Adds one step's to those of its row.</summary>
    public static void Add(FeederStep feeder, int t, Span<Outlet> sums)
    {
        var leastKwh = 0.0;
        var usualKwh = 0.0;
        var noExportKwh = 0.0;
        var mostKwh = 0.0;
        var spanKwh = 1.0;
        for (var home = 0; home < feeder.Homes.Length; home++)
        {
            spanKwh += feeder.LoadKwh(home, t) + feeder.PvKwh(home, t) + feeder.Homes[home].Terms.ChargerKwh;
            if (!feeder.FollowsPrices(home, t))
            {
                var move = feeder.PlannedMove(home, t);
                var netKwh = feeder.NetKwh(home, t, move);
                leastKwh += feeder.LeastNetKwh(home, t, move.VehicleKwh);
                usualKwh += netKwh;
                noExportKwh += Math.Max(0, netKwh);
                mostKwh += feeder.MostNetKwh(home, t, move.VehicleKwh);
            }
        }

        // No flow reaches the span, so it stands in for no limit.
        var importKwh = Math.Min(feeder.ImportLimitKwh(t), spanKwh);
        var exportKwh = Math.Min(feeder.ExportLimitKwh(t), spanKwh);
        var prices = feeder.PricesOf(0, t);
        var unsoldEur = (noExportKwh - usualKwh) * Math.Max(0, prices.Sell);
        ReadOnlySpan<Outlet> outlets =
        [
            new(-exportKwh - mostKwh, unsoldEur + ((mostKwh - noExportKwh) * Math.Max(0, prices.Buy))),
            new(-exportKwh - noExportKwh, unsoldEur),
            new(-exportKwh - usualKwh, 0),
            new(importKwh - usualKwh, 0),
            new(importKwh - leastKwh, (usualKwh - leastKwh) * Math.Max(0, -prices.Sell)),
        ];
        for (var i = 0; i < outlets.Length; i++)
        {
            sums[i] = new(sums[i].NetKwh + outlets[i].NetKwh, sums[i].Eur + outlets[i].Eur);
        }
    }
}
