using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Ledger.Audit;
using Twin.Questions;
using Twin.Reports;
using Twin.Storage.Folders;

namespace Twin.Cli.Verifying;

/// <summary>Verifies what a user names, a run or a question with all its runs, and the files saved of it.</summary>
internal sealed class FolderVerifier(ITwinHost host, CancellationToken cancellation)
{
    private const int MostWarnings = 3;

    public Task<Verdict> VerifyAsync(string name)
    {
        var question = new QuestionFolder(name);
        return question.Kind is null ? VerifyRunAsync(name) : VerifyQuestionAsync(question);
    }

    /// <summary>
    /// One verdict for several runs that have passed. Its figures are those of the run that differs most.
    /// </summary>
    private static Verdict Together(List<Verdict> runs)
    {
        var worst = runs.MaxBy(run => (run.PastTolerance, Math.Abs(run.FinalCostDifferenceEur ?? 0)))!;
        var simulated = runs.TrueForAll(run => run.SimulatedDigest == run.Digest)
            ? "simulating again gives the same digests"
            : $"another build made them; in the run that differs most here, {worst.CostChange()}";
        string[] warnings = [.. runs.OrderByDescending(run => run.PastTolerance).SelectMany(run => run.Warnings)];
        var more = $"The runs have {warnings.Length - MostWarnings} more warnings. Verify one to see its own.";
        return worst with
        {
            Message = $"All {runs.Count} runs and their answer are whole, and {simulated}.",
            Digest = "",
            SimulatedDigest = null,
            SameBuild = runs.TrueForAll(run => run.SameBuild),
            Warnings = warnings.Length > MostWarnings ? [.. warnings[..MostWarnings], more] : warnings,
        };
    }

    /// <summary>The saved answer, with all that its kept runs can tell put in its place.</summary>
    private static async Task<object> FromKeptRunsAsync(object saved, FolderStories stories)
    {
        if (saved is Comparison comparison)
        {
            var runs = new List<RunStory>();
            foreach (var run in comparison.Strategies.Values)
            {
                runs.Add(await stories.ReadAsync(run.RunId));
            }

            return Comparison.Of(runs);
        }

        var sweep = (Sweep)saved;
        var points = new List<SweepPoint>();
        foreach (var point in sweep.Points)
        {
            var result = (await stories.ReadAsync(point.RunId)).Result;
            points.Add(
                point with
                {
                    Mean = result.Mean,
                    GainEur = point.Unidirectional.FinalCostEur - result.Mean.FinalCostEur,
                    WorstFeeder = FeederPeaks.Of(result),
                    Digest = result.Digest,
                }
            );
        }

        return sweep with
        {
            Points = [.. points],
        };
    }

    private async Task<Verdict> VerifyRunAsync(string name)
    {
        var runId = host.Open(name);
        var verdict = await host.Runs.VerifyAsync(runId, cancellation);
        if (verdict.Ok && OutFolder.Behind(name) is { } folder)
        {
            var files = new SavedFiles(folder, verdict);
            files.CheckResult(await host.Runs.ResultAsync(runId));
            files.CheckReport(await new Reporter(host.Stories).OfRunsAsync([runId]));
            verdict = files.Verdict;
        }

        host.Release(runId);
        return verdict;
    }

    private async Task<Verdict> VerifyQuestionAsync(QuestionFolder folder)
    {
        if (!folder.IsAnswered || !folder.RunFolders.Any())
        {
            throw new BadInputException(
                $"{folder.Root} lacks its answer or its runs. Finish it with 'twin resume', or name one of its runs."
            );
        }

        var verdicts = new List<Verdict>();
        foreach (var run in folder.RunFolders)
        {
            var verdict = await VerifyRunAsync(run);
            if (!verdict.Ok)
            {
                return verdict with { Message = $"{run}: {verdict.Message}" };
            }

            verdicts.Add(verdict);
        }

        var files = new SavedFiles(folder.Root, Together(verdicts));
        try
        {
            var saved = folder.ReadAnswer();
            await CheckAnswerAsync(folder, saved, files);
            files.CheckReport(await new Reporter(FolderStories.Of(host, folder.RunFolders)).OfAnswerAsync(saved));
        }
        catch (BadInputException error) when (error.Kind != Refusal.OverLimit)
        {
            var file = folder.HoldsQuestion ? FolderQuestionStore.QuestionFile : OutFolder.ResultFile;
            files.Fail(file, $"it does not fit the folder's other files ({error.Message.TrimEnd('.')})");
        }

        return files.Verdict;
    }

    private async Task CheckAnswerAsync(QuestionFolder folder, object saved, SavedFiles files)
    {
        var sameBuild = files.Verdict.SameBuild;
        if (!folder.HoldsQuestion || (!sameBuild && saved is Sweep))
        {
            files.CheckResult(await FromKeptRunsAsync(saved, FolderStories.Of(host, folder.RunFolders)));
            if (saved is Sweep)
            {
                files.Warn("The sweep's unidirectional baselines were not kept, and cannot be checked here.");
            }

            return;
        }

        var question = folder.ReadQuestion();
        var jobs = new StoredJobs(host, folder, sameBuild);
        var runner = new JobRunner(question, jobs, show: _ => { }, cancellation) { KeepsFolders = true };
        var answer = await Inquiry.Into(question).AnswerAsync(runner);
        await runner.DiscardUnkeptAsync();
        if (sameBuild || !jobs.AnySimulated)
        {
            files.CheckResult(answer);
        }
        else if (files.MismatchesOf(answer) is [var first, ..])
        {
            files.Warn($"The answer rests on runs that were not kept, and this build gives another: {first}.");
        }
    }
}
