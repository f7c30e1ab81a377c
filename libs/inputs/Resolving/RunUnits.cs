using Twin.Contracts;

namespace Twin.Inputs.Resolving;

/// <summary>Brings a series from the unit that its file has to the one that a run computes in.</summary>
internal static class RunUnits
{
    public static TimeSeries EurPerKwh(TimeSeries prices, Scenario scenario, Source source)
    {
        var currency = prices.Unit[..prices.Unit.IndexOf('/', StringComparison.Ordinal)];
        var rate = 1.0;
        if (currency != "EUR" && !scenario.ExchangeRates.TryGetValue(currency, out rate))
        {
            throw source.Refuse(
                $"its prices are in {currency}, and a run counts in euros. Give the {currency} that one euro buys: "
                    + $"{source.Spelling.Setting($"exchangeRates.{currency}=RATE")}."
            );
        }

        // Rounding takes away what a change of unit leaves in the last bits, so that the same prices give the same
        // digest.
        return prices with
        {
            Values = Array.ConvertAll(prices.Values, price => Math.Round(price / rate, 9) / 1000),
            Unit = "EUR/kWh",
        };
    }

    /// <summary>
    /// PV output becomes the irradiance that gives the same share of peak power. A sensor's negative night values
    /// become 0.
    /// </summary>
    public static TimeSeries WPerM2(TimeSeries sun, Source source)
    {
        var factor = 1.0;
        if (sun.Unit == TimeSeries.Kwh)
        {
            var hours = sun.StepSeconds / 3600.0;
            var peakKw = sun.PeakKw ?? (sun.Values.Where(double.IsFinite).Max() / hours);
            factor =
                peakKw > 0
                    ? 1000 / (peakKw * hours)
                    : throw source.Refuse(
                        "its PV output is zero throughout. Give a file with some sun, or set pv.peakKw to 0."
                    );
            source.Warnings.Add(
                sun.PeakKw is null
                    ? "it holds PV output and names no peak power, so its highest output, "
                        + $"{Words.Number(peakKw)} kW, was taken for it and scaled to pv.peakKw."
                    : $"it holds the output of {Words.Number(peakKw)} kWp of PV, which was scaled to pv.peakKw."
            );
        }

        return sun with
        {
            Values = Array.ConvertAll(sun.Values, value => Math.Max(value * factor, 0)),
            Unit = TimeSeries.WPerM2,
        };
    }
}
