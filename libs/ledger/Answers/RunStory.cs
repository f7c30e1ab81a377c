using Twin.Definitions;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>A finished run, as answers and reports are made from it.</summary>
/// <param name="Homes">In home order.</param>
internal sealed record RunStory(RunDefinition Definition, RunResult Result, IReadOnlyList<HomeFigures> Homes);
