using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Reserves;

namespace Twin.Ledger.Results;

/// <summary>What <c>twin run --json</c> prints. Scripts rely on these keys, and finished runs store them.</summary>
/// <param name="Strategy">The scenario's, after any fork; a population may give homes others.</param>
/// <param name="Mean">Per home.</param>
/// <param name="Percentiles">Of each figure over the homes, by name: p5, p25, p50, p75 and p95.</param>
/// <param name="Years">One for each whole year of the run.</param>
internal sealed record RunResult(
    string RunId,
    string? Name,
    string Digest,
    Strategy Strategy,
    int Homes,
    int Steps,
    int StepMinutes,
    string Start,
    string End,
    string[] Warnings,
    HomeFigures Mean,
    IReadOnlyDictionary<string, HomeFigures> Percentiles,
    FeederFigures[] Feeders,
    YearHealth[] Years,
    EndOfLife EndOfLife,
    InputOrigin[] Inputs
)
{
    /// <summary>In which tables and pages show money. The figures themselves are in euros.</summary>
    public string Currency { get; init; } = "EUR";

    public double UnitsPerEur { get; init; } = 1;

    /// <summary>Null in a run without reserve prices.</summary>
    public ReserveFigures? Reserves { get; init; }
}

/// <summary>State of health at a year's end: 100 less the losses in percent.</summary>
internal sealed record YearHealth(int Year, double MeanHealthPct, double LowestHealthPct);

/// <param name="Homes">How many batteries reached their end of life within the run.</param>
/// <param name="First">The end of the day on which the first did.</param>
/// <param name="Median">The end of the day on which half of all had.</param>
internal sealed record EndOfLife(int Homes, string? First, string? Median);
