using System.Globalization;
using Twin.Ledger.History;

namespace Twin.Ledger.Audit;

/// <summary>What <c>twin verify</c> found.</summary>
internal sealed record Verdict
{
    /// <summary>The share of the gross bill by which another build's final cost may differ without a warning.</summary>
    public const double Tolerance = 0.02;

    /// <summary>All that is stored is as the events give it, and simulates the same where this build made it.</summary>
    public bool Ok { get; init; }

    public string Message { get; init; } = "";

    /// <summary>As the run stored it.</summary>
    public string Digest { get; init; } = "";

    /// <summary>Every stored event is the one that was sealed, and the chains end in the digest.</summary>
    public bool ChainsWhole { get; init; }

    /// <summary>This build, platform and zone data made the run, so simulating again must be bit-exact.</summary>
    public bool SameBuild { get; init; }

    /// <summary>Null where the events cannot all be read, and nothing was simulated.</summary>
    public string? SimulatedDigest { get; init; }

    /// <summary>The new simulation's mean final cost, less the one that the stored events give.</summary>
    public double? FinalCostDifferenceEur { get; init; }

    /// <summary>The altered event, or the first one that simulates differently.</summary>
    public Difference? FirstDifference { get; init; }

    /// <summary>The mean home's, before any credit for what it sold.</summary>
    public double? GrossBillEur { get; init; }

    /// <summary>The final cost's difference is more than the <see cref="Tolerance"/>.</summary>
    public bool PastTolerance { get; init; }

    /// <summary>The first of the things that make it fail.</summary>
    public Finding[] Findings { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    /// <summary>By how much a new simulation differs, in words.</summary>
    public string CostChange()
    {
        var eur = FinalCostDifferenceEur ?? 0;
        var change = string.Create(CultureInfo.InvariantCulture, $"its mean final cost moves by €{eur:0.######}");
        if (GrossBillEur is not > 0)
        {
            return change;
        }

        var percent = 100 * Math.Abs(eur) / GrossBillEur;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{change}, which is {percent:0.000} % of the gross bill of €{GrossBillEur:0.00}"
        );
    }

    /// <summary>The same verdict, failed where there are findings.</summary>
    public Verdict With(FindingList findings) =>
        findings.Count == 0
            ? this
            : this with
            {
                Ok = false,
                Message = $"The stored run is not whole. {findings.Summary}",
                Findings = findings.First,
            };
}
