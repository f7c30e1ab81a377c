using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>Prices for each step. PV earns spot.</summary>
internal sealed record PriceTable(double[] SpotEurPerKwh, double[] BuyEurPerKwh, double[] V2gEurPerKwh);

/// <summary>What a home pays and earns at each step of a run, and what it knows of that in advance.</summary>
internal sealed class Tariff
{
    private const int EstimateDays = 7;

    private readonly TariffSettings _settings;
    private readonly Timeline _timeline;
    private readonly double[] _feesEurPerKwh;

    public Tariff(TariffSettings settings, Timeline timeline, double[] spotEurPerKwh)
    {
        (_settings, _timeline) = (settings, timeline);
        _feesEurPerKwh = new double[timeline.Steps];
        for (var step = 0; step < timeline.Steps; step++)
        {
            _feesEurPerKwh[step] = settings.FeesEurPerKwh + (settings.TimeOfUse.Count == 0 ? 0 : TimeOfUseFees(step));
        }

        Prices = PricesOf(spotEurPerKwh, firstStep: 0);
    }

    public PriceTable Prices { get; }

    /// <summary>The prices of a day and its horizon, once for each time in the day that more of them are published.</summary>
    public KnownPrices[] KnownOn(DayFrame day, int steps)
    {
        var known = new List<KnownPrices>();
        var (until, market) = (0, Clocks.Zone(_settings.MarketTimeZone));
        for (var step = 0; step < day.Steps && until < day.FirstStep + steps; step++)
        {
            var published = PublishedUntil(day.FirstStep + step, market);
            if (published > until)
            {
                until = published;
                var prices = PricesOf(SpotAsKnown(day.FirstStep, steps, until), day.FirstStep);
                var each = new StepPrices[steps];
                for (var i = 0; i < steps; i++)
                {
                    each[i] = new(prices.BuyEurPerKwh[i], prices.SpotEurPerKwh[i], prices.V2gEurPerKwh[i]);
                }

                known.Add(new(step, each));
            }
        }

        return [.. known];
    }

    private PriceTable PricesOf(double[] spot, int firstStep)
    {
        var (buy, v2g) = (new double[spot.Length], new double[spot.Length]);
        for (var i = 0; i < spot.Length; i++)
        {
            buy[i] = (1 + _settings.Vat) * (spot[i] + _feesEurPerKwh[firstStep + i]);
            v2g[i] = _settings.V2gPriceRatio * (_settings.V2gPriceBasis == PriceBasis.Retail ? buy[i] : spot[i]);
        }

        return new(spot, buy, v2g);
    }

    // A window may open or close within a step, which then pays the fee for that share of its minutes.
    private double TimeOfUseFees(int step)
    {
        var start = _timeline.LocalStartOf(step);
        return _settings.TimeOfUse.Sum(fee => fee.EurPerKwh * fee.ShareOf(start, _timeline.StepMinutes));
    }

    /// <summary>The first step whose price is not yet known at the start of this one.</summary>
    private int PublishedUntil(int step, DateTimeZone market)
    {
        if (_settings.PublishedAt is not { } publishedAt)
        {
            return _timeline.Steps;
        }

        var now = _timeline.StartOf(step).InZone(market);
        var unknownDay = now.Date.PlusDays(now.TimeOfDay >= LocalTime.FromTimeOnly(publishedAt) ? 2 : 1);
        return (int)
            Math.Clamp(
                _timeline.StepAt(market.AtLeniently(unknownDay.AtMidnight()).ToInstant()),
                step + 1,
                _timeline.Steps
            );
    }

    private double[] SpotAsKnown(int firstStep, int steps, int publishedUntil)
    {
        var spot = new double[steps];
        for (var i = 0; i < steps; i++)
        {
            spot[i] =
                firstStep + i < publishedUntil
                    ? Prices.SpotEurPerKwh[firstStep + i]
                    : Estimate(firstStep + i, publishedUntil);
        }

        return spot;
    }

    /// <summary>The mean at this time of day over the last published week, each day weighing half as much as the next.</summary>
    private double Estimate(int step, int publishedUntil)
    {
        var perDay = 24 * 60 / _timeline.StepMinutes;
        var latest = step - ((((step - publishedUntil) / perDay) + 1) * perDay);
        var (sum, weights, weight) = (0.0, 0.0, 1.0);
        for (
            var earlier = latest;
            earlier >= 0 && earlier > latest - (EstimateDays * perDay);
            earlier -= perDay, weight /= 2
        )
        {
            sum += weight * Prices.SpotEurPerKwh[earlier];
            weights += weight;
        }

        return weights > 0 ? sum / weights : Prices.SpotEurPerKwh.Take(publishedUntil).Average();
    }
}
