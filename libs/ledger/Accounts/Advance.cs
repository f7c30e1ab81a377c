using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>One turn of a cohort's books.</summary>
/// <param name="Feeders">Their series of the day that was booked; null where the turn booked none.</param>
internal sealed record Advance(Run Run, CohortBooks Before, CohortBooks After, FeederSeries[]? Feeders);
