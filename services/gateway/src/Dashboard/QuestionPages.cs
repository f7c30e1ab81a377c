using Twin.Kernel;
using Twin.Questions;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>A question in a line, whatever its status.</summary>
/// <param name="Status">As a run's; "elsewhere" while a command, not this server, has yet to answer it.</param>
/// <param name="Done">The share of its work that is done.</param>
internal sealed record QuestionCard(
    string Id,
    QuestionKind Kind,
    DateTimeOffset Created,
    string? Name,
    string Status,
    double Done,
    string? Error
);

internal sealed class QuestionPages(IQuestionStore questions, QuestionDesk desk, IStories stories)
{
    public async Task<QuestionCard> CardAsync(string id)
    {
        var (record, isAnswered) = await desk.FindAsync(id);
        return CardOf(record, isAnswered);
    }

    /// <summary>One that cannot be read is left out, and its runs are then listed by themselves.</summary>
    public async Task<List<QuestionCard>> CardsAsync()
    {
        var cards = new List<QuestionCard>();
        foreach (var stored in await questions.ListAsync())
        {
            if (QuestionRecord.TryParse(stored.Text) is { } record)
            {
                cards.Add(CardOf(record, stored.IsAnswered));
            }
        }

        return cards;
    }

    public async Task<Report> ReportAsync(string id)
    {
        var (record, _) = await desk.FindAsync(id);
        var answer = await questions.ReadAnswerAsync(id)
            ?? throw new BadInputException("This has not finished. Wait for it, or resume it.");
        return await new Reporter(stories).OfAnswerAsync(Answers.Parse(record.Kind, answer, "The stored answer"));
    }

    private static string StatusOf(QuestionRecord record, bool isAnswered) =>
        record switch
        {
            _ when isAnswered => "finished",
            { ByServer: false } => "elsewhere",
            { Stopped: null } => "running",
            { Stopped: QuestionDesk.Cancelled } => "cancelled",
            _ => "failed",
        };

    private QuestionCard CardOf(QuestionRecord record, bool isAnswered)
    {
        var status = StatusOf(record, isAnswered);
        var done = isAnswered ? 1 : desk.ShareDone(record.Id) ?? 0;
        return new(
            record.Id,
            record.Kind,
            record.Created,
            record.Name,
            status,
            done,
            status == "failed" ? record.Stopped : null
        );
    }
}
