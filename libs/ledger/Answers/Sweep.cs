using System.Text.Json.Nodes;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>What <c>twin sweep --json</c> prints.</summary>
internal sealed record Sweep(SweepPoint[] Points, string[] Warnings);

/// <param name="Settings">The varied ones.</param>
/// <param name="GainEur">Per home, over unidirectional charging at the same settings.</param>
/// <param name="Unidirectional">The mean that the gain is measured from.</param>
/// <param name="Folder">The subfolder that holds the run, where the sweep is kept in a folder.</param>
internal sealed record SweepPoint(
    IReadOnlyDictionary<string, JsonNode?> Settings,
    HomeFigures Mean,
    double GainEur,
    HomeFigures Unidirectional,
    FeederPeaks WorstFeeder,
    string RunId,
    string Digest,
    string? Folder
);

/// <summary>The worst of a run's feeders, figure by figure.</summary>
internal sealed record FeederPeaks(double PeakImportKw, double PeakExportKw, double OverloadHours)
{
    /// <summary>In or out.</summary>
    public double PeakKw() => Math.Max(PeakImportKw, PeakExportKw);

    public static FeederPeaks Of(RunResult result) =>
        new(
            result.Feeders.Max(feeder => feeder.PeakImportKw),
            result.Feeders.Max(feeder => feeder.PeakExportKw),
            result.Feeders.Max(feeder => feeder.OverloadHours)
        );
}
