using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Questions;
using Twin.Reports;
using Twin.Storage.Folders;

namespace Twin.Cli.Running;

/// <summary>Takes a question to its answer under one progress bar, keeps it, and prints it.</summary>
internal sealed class Asker(HostOptions hosts, ParseResult parsed, Output output, CancellationToken cancellation)
{
    public async Task AskAsync(Question question, string? outPath)
    {
        var inquiry = Inquiry.Into(question);
        OutFolder.RequireFree(outPath, inquiry.KeptJobs.Select(job => job.Name));
        await using var host = await hosts.StartAsync(parsed, output, cancellation);
        var folder = outPath is null ? null : new QuestionFolder(outPath);
        var jobs = new CommandJobs(host, folder, resuming: false);
        try
        {
            await (folder?.SaveAsync(question) ?? Task.CompletedTask);
            await AnswerAsync(question, inquiry, jobs, folder);
        }
        catch (BadInputException) when (outPath is not null && !jobs.AnyAccepted)
        {
            // Nothing was simulated, so the same folder serves for the corrected command.
            FolderQuestionStore.DeleteIn(outPath);
            throw;
        }
    }

    public async Task ResumeAsync(QuestionFolder folder)
    {
        await using var host = await hosts.StartAsync(parsed, output, cancellation);
        if (folder.IsAnswered)
        {
            await AnswerPrinter.PrintAsync(
                output,
                parsed.WantsJson(),
                folder.ReadAnswer(),
                FolderStories.Of(host, folder.RunFolders)
            );
            return;
        }

        var question = folder.ReadQuestion();
        await AnswerAsync(question, Inquiry.Into(question), new(host, folder, resuming: true), folder);
    }

    private async Task AnswerAsync(Question question, Inquiry inquiry, CommandJobs jobs, QuestionFolder? folder)
    {
        var answer = await ProgressBar.ShowAsync(output, async show =>
        {
            var runner = new JobRunner(question, jobs, show, cancellation) { KeepsFolders = folder is not null };
            var found = await inquiry.AnswerAsync(runner);
            if (folder is not null)
            {
                // The result comes last, since it marks the question as answered.
                await OutFolder.SaveReportAsync(folder.Root, await new Reporter(jobs.Finished).OfAnswerAsync(found));
                await OutFolder.SaveAsync(folder.Root, found);
            }

            await runner.DiscardUnkeptAsync();
            folder?.RemoveUnkept();
            return found;
        });
        await AnswerPrinter.PrintAsync(output, parsed.WantsJson(), answer, jobs.Finished);
    }
}
