using Twin.Definitions;
using Twin.Ledger.Results;

namespace Twin.Reports;

/// <summary>All that a report tells of a finished run.</summary>
/// <param name="Feeder">The busiest one, around its worst step.</param>
internal sealed record RunStory(
    RunDefinition Definition,
    RunResult Result,
    IReadOnlyList<HomeFigures> Homes,
    FeederLoad Feeder
);
