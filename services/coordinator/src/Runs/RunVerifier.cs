using System.Globalization;
using System.Runtime.CompilerServices;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Checks a run's stored chains, then sends its stored inputs round the ring again and compares.</summary>
internal sealed class RunVerifier(RunCatalog catalog, RunHistory history, ScratchRuns scratchRuns, IEventStore events)
{
    public async Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation)
    {
        var (run, result) = (await catalog.GetAsync(runId), await history.ResultAsync(runId));
        var broken = new Verdict(
            Ok: false,
            "",
            result.Digest,
            ChainsWhole: false,
            run.Definition.Provenance == ThisBuild.Provenance,
            null,
            null,
            null
        );
        try
        {
            if (await DigestOfChainsAsync(run, cancellation) != result.Digest)
            {
                var resealed = await SimulateAgainAsync(run, result, broken, cancellation);
                var where = resealed.FirstDifference is { } difference ? $", first at {difference}" : "";
                return resealed with
                {
                    Ok = false,
                    Message = $"The stored events do not end in the run's digest{where}.",
                };
            }
        }
        catch (AlteredEventException altered)
        {
            return broken with
            {
                Message = $"The stored run is not whole at {altered.Difference}.",
                FirstDifference = altered.Difference,
            };
        }

        return await SimulateAgainAsync(run, result, broken with { ChainsWhole = true }, cancellation);
    }

    private static Verdict Judge(Verdict verdict, bool sameFigures, Provenance made) =>
        verdict switch
        {
            { FirstDifference: null } when sameFigures => verdict with
            {
                Ok = true,
                Message = "Every event is whole, and simulating again gives the same digest and figures.",
            },
            { SameBuild: true, FirstDifference: null } => verdict with
            {
                Message = "Every event is whole, but the stored figures are not those that the events give.",
            },
            { SameBuild: true } => verdict with
            {
                Message =
                    $"The chains are whole, but the run differs from a new simulation at {verdict.FirstDifference}.",
            },
            _ => verdict with
            {
                Ok = true,
                Message = string.Create(
                    CultureInfo.InvariantCulture,
                    $"Every event is whole. The run was made by build {made.Build} on {made.Platform}; "
                        + $"simulated again here, its mean final cost moves by €{verdict.FinalCostDifferenceEur:0.######}."
                ),
            },
        };

    private async Task<string> DigestOfChainsAsync(Run run, CancellationToken cancellation)
    {
        var heads = new byte[run.Cohorts.Homes][];
        await foreach (var (day, firstHome, stored) in DaysAsync(run, cancellation))
        {
            var pricesHashes = run.Tariffs.PricesHashes(day, firstHome, stored.Length);
            for (var home = firstHome; home < firstHome + stored.Length; home++)
            {
                heads[home] = SealedDay
                    .Open(run, home, day, stored[home - firstHome], heads[home], pricesHashes[home - firstHome])
                    .Chain;
            }
        }

        return Chain.Digest(heads);
    }

    private Task<Verdict> SimulateAgainAsync(
        Run run,
        RunResult result,
        Verdict verdict,
        CancellationToken cancellation
    ) =>
        scratchRuns.SimulateAsync(
            run,
            async again =>
            {
                var fresh = await history.ResultAsync(again.Id);
                verdict = verdict with
                {
                    SimulatedDigest = fresh.Digest,
                    FinalCostDifferenceEur = fresh.Mean.FinalCostEur - result.Mean.FinalCostEur,
                    FirstDifference =
                        fresh.Digest == result.Digest && verdict.ChainsWhole
                            ? null
                            : await FirstDifferenceAsync(run, again, cancellation),
                };
                return Judge(verdict, fresh.Mean == result.Mean, run.Definition.Provenance);
            },
            cancellation
        );

    private async Task<Difference?> FirstDifferenceAsync(Run run, Run again, CancellationToken cancellation)
    {
        await foreach (var (day, firstHome, stored) in DaysAsync(run, cancellation))
        {
            var fresh = await events.ReadDayAsync(again.Id, day, firstHome, stored.Length);
            for (var home = firstHome; home < firstHome + stored.Length; home++)
            {
                var storedChain = SealedDay.Decode(run, home, day, stored[home - firstHome]).Chain;
                var freshChain = SealedDay.Decode(again, home, day, fresh[home - firstHome]).Chain;
                if (!storedChain.AsSpan().SequenceEqual(freshChain))
                {
                    return Difference.At(run, home, day, "simulating again gives other values");
                }
            }
        }

        return null;
    }

    private async IAsyncEnumerable<(int Day, int FirstHome, byte[]?[] Events)> DaysAsync(
        Run run,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        for (var day = 0; day < run.Timeline.Days; day++)
        {
            for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
            {
                cancellation.ThrowIfCancellationRequested();
                var firstHome = run.Cohorts.FirstHomeOf(cohort);
                yield return (
                    day,
                    firstHome,
                    await events.ReadDayAsync(run.Id, day, firstHome, run.Cohorts.HomesIn(cohort))
                );
            }
        }
    }
}
