using Twin.Definitions;
using Twin.Ledger.Results;

namespace Twin.Reports;

/// <summary>Words sums, which results hold in euros, in the currency of a run's tariff.</summary>
internal sealed record Money(string Currency, double PerEur)
{
    public static Money Euro { get; } = new("EUR", 1);

    /// <summary>For a heading or an axis.</summary>
    public string Unit => Currency == Euro.Currency ? "€" : Currency;

    /// <summary>Runs in different currencies are set side by side in euros.</summary>
    public static Money Of(params IEnumerable<RunDefinition> runs)
    {
        var currencies = runs.Select(run => run.Phases[0].Scenario)
            .Select(scenario => new Money(
                scenario.Tariff.Currency,
                scenario.ExchangeRates.GetValueOrDefault(scenario.Tariff.Currency, 1)
            ))
            .Distinct()
            .ToList();
        return currencies is [var shared] ? shared : Euro;
    }

    public static Money Of(RunResult result) => new(result.Currency, result.UnitsPerEur);

    public double Amount(double eur) => eur * PerEur;

    /// <summary>For a table, whose heading has the unit.</summary>
    public string Cell(double eur) => Phrases.Number(Amount(eur));

    /// <summary>Cents matter only in small sums.</summary>
    public string Say(double eur)
    {
        var amount = Math.Round(Amount(eur), 2);
        var sign = amount < 0 ? "−" : "";
        var digits = Phrases.Number(Math.Abs(amount), Math.Abs(amount) < 100 ? 2 : 0);
        return Currency == Euro.Currency ? $"{sign}€{digits}" : $"{sign}{digits}\u00A0{Currency}";
    }
}
