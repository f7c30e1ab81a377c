using Twin.Contracts;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>A limit that a run passed, on the feeder where that lasted longest.</summary>
/// <param name="Hours">For how long; 0 for a missed pickup.</param>
internal sealed record Breach(Limit Limit, double Hours, FeederFigures Feeder)
{
    // A plan that meets a limit may fall short of its target by rounding.
    private const double ToleranceKwh = 1e-6;

    /// <summary>The longest first.</summary>
    public static Breach[] Of(RunStory run)
    {
        var settings = run.Definition.Phases[^1].Scenario.Feeder;
        return
        [
            .. run
                .Result.Feeders.SelectMany(feeder => On(feeder, settings))
                .OrderByDescending(breach => breach.Hours)
                .DistinctBy(breach => breach.Limit),
        ];
    }

    private static IEnumerable<Breach> On(FeederFigures feeder, FeederSettings settings)
    {
        if (feeder.OverloadHours > 0)
        {
            yield return new(Direction(feeder, settings), feeder.OverloadHours, feeder);
        }

        Breach[] ofNetwork =
        [
            new(Limit.Voltage, feeder.VoltageViolationHours ?? 0, feeder),
            new(Limit.Cable, feeder.CableOverloadHours ?? 0, feeder),
            new(Limit.Transformer, feeder.TransformerOverloadHours ?? 0, feeder),
        ];
        foreach (var breach in ofNetwork.Where(breach => breach.Hours > 0))
        {
            yield return breach;
        }

        if (feeder.LimitShortfallKwh > ToleranceKwh)
        {
            yield return new(Limit.MissedPickup, 0, feeder);
        }
    }

    /// <summary>The one in which the peak lies further beyond the lowest limit that was ever set.</summary>
    private static Limit Direction(FeederFigures feeder, FeederSettings settings)
    {
        var importKw = settings.Windows.Select(window => window.ImportLimitKw).Append(settings.ImportLimitKw).Min();
        var exportKw = settings.Windows.Select(window => window.ExportLimitKw).Append(settings.ExportLimitKw).Min();
        var beyondImportKw = feeder.PeakImportKw - (importKw ?? double.PositiveInfinity);
        var beyondExportKw = feeder.PeakExportKw - (exportKw ?? double.PositiveInfinity);
        return beyondExportKw > beyondImportKw ? Limit.Export : Limit.Import;
    }
}
