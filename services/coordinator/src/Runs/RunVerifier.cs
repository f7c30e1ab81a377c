using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Ledger.Audit;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Has the ledger audit what a run stored, then sends its inputs round the ring again and compares.</summary>
internal sealed class RunVerifier(
    RunAudit audit,
    RunHistory history,
    ScratchRuns scratchRuns,
    IRunStore store,
    IEventStore events
)
{
    public async Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation)
    {
        var report = await audit.CheckAsync(runId, cancellation);
        var verdict = new Verdict
        {
            Digest = report.StoredDigest ?? "",
            ChainsWhole = report.ChainsWhole,
            SameBuild = report.SameBuild,
            FirstDifference = report.AlteredEvent,
            GrossBillEur = report.GrossBillEur,
        };
        if (report is not { Run: { } run, Rebuilt: { } rebuilt })
        {
            return verdict.With(report.Findings);
        }

        try
        {
            var again = await scratchRuns.SimulateAsync(
                run,
                copy => CompareAsync(run, rebuilt, copy, cancellation),
                cancellation
            );
            return Judge(verdict, report, again);
        }
        catch (InvalidOperationException) when (report.Findings.Count > 0)
        {
            // Altered settings need not simulate at all.
            return verdict.With(report.Findings);
        }
    }

    private static Verdict Judge(Verdict verdict, AuditReport report, Simulation again)
    {
        var differenceEur = again.Result.Mean.FinalCostEur - report.Rebuilt!.Mean.FinalCostEur;
        verdict = verdict with
        {
            Ok = true,
            Message = "Every event is whole, and simulating again gives the same digest and figures.",
            SimulatedDigest = again.Result.Digest,
            FinalCostDifferenceEur = differenceEur,
            FirstDifference = again.FirstDifference,
            PastTolerance = Math.Abs(differenceEur) > Verdict.Tolerance * Math.Abs(report.GrossBillEur ?? 0),
        };
        if (again.FirstDifference is null && again.OtherFigures.Count == 0)
        {
            return verdict.With(report.Findings);
        }

        if (report.SameBuild || !report.ChainsWhole)
        {
            var findings = report.Findings;
            if (again.FirstDifference is { } difference)
            {
                findings.AddFirst(difference.Place, difference.What);
            }
            else if (findings.Count == 0)
            {
                findings.Add("a new simulation", $"the run differs from it. {again.OtherFigures.Summary.TrimEnd('.')}");
            }

            return verdict.With(findings);
        }

        return OfAnotherBuild(verdict, report.Run!.Definition.Provenance, again).With(report.Findings);
    }

    private static Verdict OfAnotherBuild(Verdict verdict, Provenance made, Simulation again)
    {
        var warnings = new List<string>();
        if (verdict.PastTolerance)
        {
            warnings.Add(
                $"This build simulates the run differently: {verdict.CostChange()}. "
                    + $"That is more than {100 * Verdict.Tolerance} %."
            );
        }

        if (again.OtherFigures.Count > 0)
        {
            warnings.Add(
                $"This build gives the same digest, but other figures beside it. {again.OtherFigures.Summary}"
            );
        }

        return verdict with
        {
            Message =
                "Every event is whole. Every figure follows from them. "
                + $"The run was made by build {made.Build} on {made.Platform}; "
                + $"simulated again here, {verdict.CostChange()}.",
            Warnings = [.. warnings],
        };
    }

    private async Task<Simulation> CompareAsync(Run run, RunResult rebuilt, Run copy, CancellationToken cancellation)
    {
        var result = await history.ResultAsync(copy.Id);
        var others = new FindingList();
        if (result.Digest != rebuilt.Digest)
        {
            return new(result, await FirstDifferenceAsync(run, copy, cancellation), others);
        }

        // The digest is of the homes alone. What the services said of the feeders, and their warnings, lie outside it.
        var comparer = new FigureComparer(run.Definition.Provenance == ThisBuild.Provenance);
        var expected = FigureComparer.ToJson(result with { RunId = run.Id });
        others.Add("the result", comparer.Compare(FigureComparer.ToJson(rebuilt), expected));
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            var simulated = await store.ReadFeederDaysAsync(copy.Id, cohort);
            new CohortAudit(run, cohort, comparer, others).CheckFeederDays(
                await store.ReadFeederDaysAsync(run.Id, cohort),
                [.. simulated.Select(FeederSeries.Decode)]
            );
        }

        return new(result, FirstDifference: null, others);
    }

    private async Task<Difference?> FirstDifferenceAsync(Run run, Run copy, CancellationToken cancellation)
    {
        for (var day = 0; day < run.Timeline.Days; day++)
        {
            for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
            {
                cancellation.ThrowIfCancellationRequested();
                var firstHome = run.Cohorts.FirstHomeOf(cohort);
                var stored = await events.ReadDayAsync(run.Id, day, firstHome, run.Cohorts.HomesIn(cohort));
                var simulated = await events.ReadDayAsync(copy.Id, day, firstHome, stored.Length);
                for (var i = 0; i < stored.Length; i++)
                {
                    var storedChain = SealedDay.Decode(run, firstHome + i, day, stored[i]).Chain;
                    var simulatedChain = SealedDay.Decode(copy, firstHome + i, day, simulated[i]).Chain;
                    if (!storedChain.AsSpan().SequenceEqual(simulatedChain))
                    {
                        return Difference.At(run, firstHome + i, day, "simulating again gives other values");
                    }
                }
            }
        }

        return null;
    }

    /// <param name="OtherFigures">Those that differ although the digest is the same.</param>
    private sealed record Simulation(RunResult Result, Difference? FirstDifference, FindingList OtherFigures);
}
