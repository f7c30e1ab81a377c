using Twin.Definitions;
using Twin.Ledger.History;
using Twin.Ledger.Results;

namespace Twin.Ledger.Audit;

/// <summary>What a <see cref="RunAudit"/> has found so far.</summary>
internal sealed class AuditReport
{
    public FindingList Findings { get; } = new();

    /// <summary>As just read from the store; null where it cannot be read.</summary>
    public Run? Run { get; set; }

    public bool SameBuild { get; set; }

    public bool DefinitionWhole { get; set; }

    /// <summary>Null where the stored result cannot be read.</summary>
    public string? StoredDigest { get; set; }

    /// <summary>The first event that does not match its seal.</summary>
    public Difference? AlteredEvent { get; set; }

    /// <summary>What the events give; null where they cannot all be read.</summary>
    public RunResult? Rebuilt { get; set; }

    /// <summary>Of all homes, before anything that they sold is taken off.</summary>
    public double PurchasesEur { get; set; }

    public bool ChainsWhole => Rebuilt is not null && (StoredDigest ?? Rebuilt.Digest) == Rebuilt.Digest;

    public bool CanRebuild => DefinitionWhole && ChainsWhole;

    /// <summary>What a home pays for energy, peaks and fixed parts, on average and before any credit.</summary>
    public double? GrossBillEur =>
        Rebuilt is { Mean: var mean }
            ? (PurchasesEur / Rebuilt.Homes) + mean.CapacityChargeEur + mean.PublicChargeEur + mean.FixedCostEur
            : null;
}
