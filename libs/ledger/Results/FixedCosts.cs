using Twin.Definitions;
using Twin.Tariffs;

namespace Twin.Ledger.Results;

/// <summary>What a cohort's homes pay whatever they do: their tariffs' fixed parts, and their roofs.</summary>
internal sealed class FixedCosts(Run run, int cohort)
{
    private readonly Dictionary<int, OfTariff> _ofTariff = [];
    private readonly double[] _yearsOfPhase =
    [
        .. run.Phases.Select((phase, number) => Coverage.Years(run.Timeline, phase.FromStep, run.EndOf(number))),
    ];

    /// <param name="index">The home's place in the cohort, here and below.</param>
    public double EurOf(int index)
    {
        var eur = 0.0;
        foreach (var (phase, lines) in TariffOf(index).LinesOfPhase.Index())
        {
            var roof = run.HomesOf(phase, cohort)[index].Pv;
            eur += lines.Sum(line => line.Eur) + (_yearsOfPhase[phase] * roof.PeakKw * roof.EurPerKwYear);
        }

        return eur;
    }

    public Revenue AddedTo(Revenue revenue, int index) =>
        TariffOf(index).LinesOfPhase.SelectMany(lines => lines).Aggregate(revenue, (sum, line) => sum.Plus(line));

    public double MeanBuyEurPerKwh(int index) => TariffOf(index).MeanBuyEurPerKwh;

    private OfTariff TariffOf(int index)
    {
        var home = run.Cohorts.FirstHomeOf(cohort) + index;
        var tariff = run.Tariffs.NumberOf(home);
        if (!_ofTariff.TryGetValue(tariff, out var known))
        {
            var lines = run.Phases.Select(
                (phase, number) =>
                    run.Tariffs.In(number, tariff).FixedLines(phase.FromStep, run.EndOf(number)).ToArray()
            );
            known = new([.. lines], run.Tariffs.PaidBy(home).BuyEurPerKwh.Average());
            _ofTariff[tariff] = known;
        }

        return known;
    }

    private sealed record OfTariff(BillLine[][] LinesOfPhase, double MeanBuyEurPerKwh);
}
