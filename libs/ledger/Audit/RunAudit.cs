using System.Text.Json;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Ledger.Views;
using Twin.Storage;

namespace Twin.Ledger.Audit;

/// <summary>
/// Checks all that is stored of a finished run: its definition and events against their seals, and everything else
/// against a new fold of those events. It simulates nothing, so it holds on any build.
/// </summary>
internal sealed class RunAudit(IRunStore store, RunCatalog catalog, RunViews runViews, IRunViews? views = null)
{
    public async Task<AuditReport> CheckAsync(string runId, CancellationToken cancellation)
    {
        var stored = await catalog.StoredAsync(runId);
        if (stored.Status != RunStatus.Finished)
        {
            throw RunHistory.NotFinished();
        }

        var report = new AuditReport();
        var result = ReadResult(stored, report);
        if (await ReadRunAsync(stored, report) is not { } run)
        {
            return report;
        }

        try
        {
            var sealedWarnings = await FoldAsync(stored.State, run, report, cancellation);
            if (result is not null)
            {
                CheckResult(JsonElement.Parse(stored.Outcome!), WithWarningsOf(result, sealedWarnings, report), report);
            }
        }
        catch (AlteredEventException altered)
        {
            report.AlteredEvent = altered.Difference;
            report.Findings.Add(altered.Difference.Place, altered.Difference.What);
        }
        catch (Exception error) when (IsDamage(error))
        {
            report.Findings.Add("the definition", $"it does not fit the stored events ({error.Message.TrimEnd('.')})");
        }

        return report;
    }

    // Altered data can fail in any way at all. What counts is that it is not the store or the caller that failed.
    private static bool IsDamage(Exception error) =>
        error is not (TransientException or StoreFailedException or OperationCanceledException);

    private static RunResult? ReadResult(StoredRun stored, AuditReport report)
    {
        try
        {
            var result = StoredJson.Read<RunResult>(stored.Outcome ?? "");
            report.StoredDigest = result.Digest;
            return result;
        }
        catch (Exception error) when (IsDamage(error))
        {
            report.Findings.Add("the stored result", "it is missing or damaged");
            return null;
        }
    }

    /// <summary>
    /// The rebuilt result. Some warnings are drawn from the figures at the end, and an older build may not have known
    /// them all.
    /// </summary>
    private static RunResult WithWarningsOf(RunResult stored, HashSet<string> sealedWarnings, AuditReport report)
    {
        var rebuilt = report.Rebuilt!;
        bool Expected(string warning) =>
            report.SameBuild || sealedWarnings.Contains(warning) || (stored.Warnings ?? []).Contains(warning);

        return rebuilt with
        {
            Warnings = Array.FindAll(rebuilt.Warnings, Expected),
        };
    }

    private static void CheckResult(JsonElement stored, RunResult expected, AuditReport report)
    {
        if (report.StoredDigest != expected.Digest)
        {
            report.Findings.Add("the stored events", "they do not end in the run's digest");
        }

        var mismatches = new FigureComparer(report.SameBuild).Compare(stored, FigureComparer.ToJson(expected));
        report.Findings.Add("the stored result", mismatches.Where(mismatch => mismatch.Path != "digest"));
    }

    private static double PurchasesEur(Advance day, HomeDay[] events)
    {
        var run = day.Run;
        var firstStep = run.Timeline.FirstStepOf(day.Before.DaysBooked);
        var eur = 0.0;
        foreach (var (index, booked) in events.Index())
        {
            var buy = run.Tariffs.PaidBy(run.Cohorts.FirstHomeOf(day.Before.Cohort) + index).BuyEurPerKwh;
            for (var step = 0; step < booked.Steps.Length; step++)
            {
                eur += Flows.Of(booked.Steps[step]).ImportKwh * Math.Max(0, buy[firstStep + step]);
            }
        }

        return eur;
    }

    private async Task<Run?> ReadRunAsync(StoredRun stored, AuditReport report)
    {
        try
        {
            report.SameBuild = catalog.IsOfThisBuild(RunDefinition.Parse(stored.Definition));
        }
        catch (Exception error) when (IsDamage(error) && error is not BadInputException)
        {
            report.Findings.Add("the definition", "it is damaged");
            return null;
        }

        try
        {
            var broken = await catalog.BrokenSealsAsync(stored);
            report.DefinitionWhole = broken.Length == 0;
            foreach (var part in broken)
            {
                report.Findings.Add("the definition", $"'{part}' changed after the run was stored");
            }

            report.Run = await catalog.ReadAsync(stored.State.Key);
        }
        catch (Exception error) when (IsDamage(error))
        {
            report.Findings.Add("the input series", "they or their seals are missing or damaged");
        }

        return report.Run;
    }

    /// <summary>Returns the warnings that the definition and the events hold.</summary>
    private async Task<HashSet<string>> FoldAsync(
        RunState state,
        Run run,
        AuditReport report,
        CancellationToken cancellation
    )
    {
        if (run.Definition.Format == 1)
        {
            // It was booked before there were views, and the server may not have come to it yet.
            await runViews.CompleteAsync(state, cancellation);
        }

        var result = new ResultBuilder(run);
        var warnings = run.Definition.Warnings.ToHashSet();
        foreach (var mark in await catalog.MarksAsync(run.Id, run.Cohorts))
        {
            var (books, feederDays) = await FoldCohortAsync(run, mark, report, cancellation);
            result.Add(books, FeederSeries.Join(feederDays));
            warnings.UnionWith(books.Warnings);
        }

        var viewDays = views is null ? 0 : (await views.CountDaysAsync(run.Id)).Values.Sum();
        if (viewDays > run.Cohorts.Count * run.Timeline.Days)
        {
            report.Findings.Add("the SQL views", "they hold days or homes that the run does not have");
        }

        report.Rebuilt = result.Build();
        return warnings;
    }

    private async Task<(CohortBooks Books, List<FeederSeries[]> FeederDays)> FoldCohortAsync(
        Run run,
        CohortMark mark,
        AuditReport report,
        CancellationToken cancellation
    )
    {
        var audit = new CohortAudit(run, mark.Cohort, new(report.SameBuild), report.Findings);
        var viewDays = views is null ? null : await views.ReadAsync(run.Id, mark.Cohort);
        var viewOfDay = viewDays?.ToDictionary(view => view.Place.Day);
        var books = CohortBooks.New(run, mark.Cohort);
        var feederDays = new List<FeederSeries[]>();
        var days = catalog.EventsOf(run, mark.Cohort).FoldAsync(run.Timeline.Days, cancellation);
        await foreach (var (day, events) in days)
        {
            books = day.After;
            feederDays.Add(day.Feeders!);
            report.PurchasesEur += PurchasesEur(day, events);
            if (viewOfDay is not null)
            {
                audit.CheckView(viewOfDay.GetValueOrDefault(day.Before.DaysBooked), day);
            }
        }

        audit.CheckDaysBooked(mark.DaysBooked);
        audit.CheckFeederDays(await store.ReadFeederDaysAsync(run.Id, mark.Cohort), feederDays);
        try
        {
            var stored = await store.FindCohortAsync(run.Id, mark.Cohort) ?? throw new InvalidDataException();
            audit.CheckBooks(StoredBooks.Decode(stored), books, catalog.AreOlder(run, stored));
        }
        catch (Exception error) when (IsDamage(error))
        {
            report.Findings.Add($"the books of {audit.Homes}", "they are missing or damaged");
        }

        return (books, feederDays);
    }
}
