using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Questions;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// Answers the dashboard's questions in the background. A question is stored before its first run, and asking it twice
/// does no harm, so a server that starts takes up whatever is unanswered.
/// </summary>
internal sealed partial class QuestionDesk(
    IQuestionStore questions,
    IRunStore store,
    IRuns runs,
    Uploads uploads,
    TimeProvider clock,
    IServiceProvider services,
    IHostApplicationLifetime lifetime,
    ILogger<QuestionDesk> log
) : BackgroundService
{
    public const string Cancelled = "It was cancelled.";

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, Work> _working = new();

    /// <summary>The share that is done; null for a question that this process is not answering.</summary>
    public double? ShareDone(string id) => _working.GetValueOrDefault(id)?.ShareDone;

    /// <summary>
    /// Returns once the first run is accepted, so that bad input is refused to the asker and stores nothing.
    /// </summary>
    public async Task AskAsync(Question question)
    {
        var inquiry = Inquiry.Into(question);
        var record = QuestionRecord.Of(question, clock.GetUtcNow(), Uploads.HashOf) with { ByServer = true };
        var work = _working[question.Id] = NewWork();
        try
        {
            await questions.SaveAsync(record.Id, record.ToText());
        }
        catch
        {
            _working.TryRemove(question.Id, out _);
            throw;
        }

        work.Ended = AnswerAsync(record, work, () => Task.FromResult((question, inquiry)));
        await Task.WhenAny(work.Jobs.FirstAccepted, work.Ended);
        if (!work.Jobs.FirstAccepted.IsCompleted && work.Failure is { } refusal)
        {
            await questions.DeleteAsync(question.Id);
            refusal.Throw();
        }
    }

    public async Task ResumeAsync(string id)
    {
        var (record, isAnswered) = await FindAsync(id);
        if (!record.ByServer)
        {
            throw new BadInputException("A command made this, in a folder of its own. Resume that folder with twin.");
        }

        if (!isAnswered)
        {
            await questions.SaveAsync(id, (record with { Stopped = null }).ToText());
            TakeUp(record with { Stopped = null });
        }
    }

    public async Task CancelAsync(string id)
    {
        var (record, isAnswered) = await FindAsync(id);
        if (_working.GetValueOrDefault(id) is { } work)
        {
            await work.Stop.CancelAsync();
            await work.Ended;
        }

        if (record.ByServer && !isAnswered)
        {
            await GiveUpAsync(record, Cancelled);
        }
    }

    /// <summary>With all its runs.</summary>
    public async Task DeleteAsync(string id)
    {
        await CancelAsync(id);
        foreach (var run in await RunsOfAsync(id, unfinishedOnly: false))
        {
            await runs.DeleteAsync(run.Id);
        }

        await questions.DeleteAsync(id);
    }

    public async Task<(QuestionRecord Record, bool IsAnswered)> FindAsync(string id)
    {
        var stored = await questions.FindAsync(id)
            ?? throw new BadInputException("There is no such study. It may have been deleted.", Refusal.NotFound);
        return (QuestionRecord.Parse(stored.Text, "The stored question"), stored.IsAnswered);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(BetweenLooks, clock);
        do
        {
            try
            {
                await TakeUpUnansweredAsync();
            }
            catch (Exception error) when (error is TransientException or StoreFailedException or IOException)
            {
                LogStoreAway(error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task TakeUpUnansweredAsync()
    {
        foreach (var stored in (await questions.ListAsync()).Where(question => !question.IsAnswered))
        {
            if (QuestionRecord.TryParse(stored.Text) is { ByServer: true, Stopped: null } record)
            {
                TakeUp(record);
            }
        }
    }

    private void TakeUp(QuestionRecord record)
    {
        var work = NewWork();
        if (_working.TryAdd(record.Id, work))
        {
            work.Ended = AnswerAsync(record, work, async () =>
            {
                var question = await uploads.ReopenAsync(record);
                return (question, Inquiry.Into(question));
            });
        }
    }

    private Work NewWork() =>
        new(
            ActivatorUtilities.CreateInstance<ServerJobs>(services),
            CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping)
        );

    private async Task AnswerAsync(QuestionRecord record, Work work, Func<Task<(Question, Inquiry)>> open)
    {
        await Task.Yield();
        try
        {
            var (question, inquiry) = await open();
            var runner = new JobRunner(question, work.Jobs, share => work.ShareDone = share, work.Stop.Token);
            await questions.SaveAnswerAsync(record.Id, Answers.ToText(await inquiry.AnswerAsync(runner)));
            await runner.DiscardUnkeptAsync();
        }
        catch (Exception error)
        {
            work.Failure = ExceptionDispatchInfo.Capture(error);
            await HandleAsync(record, error, work.Stop.IsCancellationRequested);
        }
        finally
        {
            _working.TryRemove(record.Id, out _);
        }
    }

    // What a stopping server or an absent store cuts short is left unanswered, for the next look to take up.
    private async Task HandleAsync(QuestionRecord record, Exception error, bool wasStopped)
    {
        try
        {
            if (
                !wasStopped
                && error is not TransientException
                && await questions.FindAsync(record.Id) is { IsAnswered: false }
            )
            {
                LogFailed(record.Id, error is BadInputException ? null : error);
                await GiveUpAsync(record, error.Message);
            }
        }
        catch (Exception away) when (away is TransientException or StoreFailedException)
        {
            LogStoreAway(away.Message);
        }
    }

    private async Task GiveUpAsync(QuestionRecord record, string why)
    {
        await questions.SaveAsync(record.Id, (record with { Stopped = why }).ToText());
        foreach (var run in await RunsOfAsync(record.Id, unfinishedOnly: true))
        {
            await runs.CancelAsync(run.Id);
        }
    }

    private async Task<List<StoredRun>> RunsOfAsync(string id, bool unfinishedOnly) =>
        [.. (await store.ListAsync(unfinishedOnly)).Where(run => Question.IdBehind(run.Id) == id)];

    [LoggerMessage(LogLevel.Information, "Question {Id} was given up")]
    private partial void LogFailed(string id, Exception? error);

    [LoggerMessage(LogLevel.Warning, "Questions could not be read or stored: {Cause}")]
    private partial void LogStoreAway(string cause);

    private sealed record Work(ServerJobs Jobs, CancellationTokenSource Stop)
    {
        public double ShareDone { get; set; }

        public Task Ended { get; set; } = Task.CompletedTask;

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
