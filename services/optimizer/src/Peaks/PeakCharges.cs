using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// The peak charges that a home plans for. A plan gives each of them a height for each of its days; a list of heights
/// holds one charge's days after another's.
/// </summary>
internal sealed class PeakCharges
{
    private readonly PeakCharge[] _charges;

    private PeakCharges(PeakCharge[] charges) => _charges = charges;

    /// <summary>Those with the shortest periods come first.</summary>
    public ReadOnlySpan<PeakCharge> All => _charges;

    /// <summary>Null where there is no charge, or the strategy does not plan for money.</summary>
    /// <param name="earlierKw">For each charge, the counted peaks of the month's earlier days.</param>
    public static PeakCharges? For(PeakOrder[] orders, double[][] earlierKw, Strategy strategy)
    {
        if (orders.Length == 0 || strategy is Strategy.MinDegradation or Strategy.Uncontrolled)
        {
            return null;
        }

        var charges = orders
            .Select((order, i) => new PeakCharge(order, earlierKw[i]))
            .Where(charge => charge.HasPricePerKw || charge.Thresholds > 0)
            .OrderBy(charge => charge.Minutes)
            .ToArray();
        return charges.Length > 0 ? new(charges) : null;
    }

    /// <summary>How many days a plan touches.</summary>
    public int Days(StayProblem problem) => _charges[0].Day(problem.Count - 1) + 1;

    /// <summary>Moves on to the next step.</summary>
    public void Meter(double netKwh)
    {
        foreach (var charge in _charges)
        {
            charge.Meter(netKwh);
        }
    }

    /// <summary>Writes the heights that these net imports reach.</summary>
    public void Heights(StayProblem problem, ReadOnlySpan<double> netKwh, Span<double> heightsKw)
    {
        var days = Days(problem);
        for (var i = 0; i < _charges.Length; i++)
        {
            _charges[i].DayPeaks(problem, netKwh, heightsKw.Slice(i * days, days));
        }
    }

    /// <summary>What a plan weighs for reaching these heights.</summary>
    public double Eur(ReadOnlySpan<double> heightsKw)
    {
        var days = heightsKw.Length / _charges.Length;
        var eur = 0.0;
        for (var i = 0; i < _charges.Length; i++)
        {
            eur += _charges[i].Eur(heightsKw.Slice(i * days, days));
        }

        return eur;
    }

    /// <summary>The part of that which is paid per kW, and its slope in each height.</summary>
    public double PerKwEur(ReadOnlySpan<double> heightsKw, Span<double> eurPerKw)
    {
        var days = heightsKw.Length / _charges.Length;
        var eur = 0.0;
        for (var i = 0; i < _charges.Length; i++)
        {
            eur += _charges[i].PerKwEur(heightsKw.Slice(i * days, days), eurPerKw.Slice(i * days, days));
        }

        return eur;
    }
}
