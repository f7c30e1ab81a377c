using Marten;

namespace Twin.Storage.Marten;

/// <summary>Part of the stored format, like <see cref="AnswerText"/>.</summary>
internal sealed record QuestionText(string Id, string Text);

/// <summary>Apart from its question, so that listing questions reads no answer.</summary>
internal sealed record AnswerText(string Id, string Text);

internal sealed class MartenQuestionStore(Database database) : IQuestionStore
{
    public Task SaveAsync(string id, string text) =>
        database.SaveAsync(session => session.Store(new QuestionText(id, text)));

    public Task SaveAnswerAsync(string id, string answer) =>
        database.SaveAsync(session => session.Store(new AnswerText(id, answer)));

    public async Task<StoredQuestion?> FindAsync(string id) =>
        (await ListAsync()).FirstOrDefault(question => question.Id == id);

    public Task<string?> ReadAnswerAsync(string id) =>
        database.UseAsync(async session => (await session.LoadAsync<AnswerText>(id))?.Text);

    public Task<IReadOnlyList<StoredQuestion>> ListAsync() =>
        database.UseAsync<IReadOnlyList<StoredQuestion>>(async session =>
        {
            var questions = await session.Query<QuestionText>().ToListAsync();
            var answered = await session.Query<AnswerText>().Select(answer => answer.Id).ToListAsync();
            return
            [
                .. questions.Select(question => new StoredQuestion(
                    question.Id,
                    question.Text,
                    answered.Contains(question.Id)
                )),
            ];
        });

    public Task DeleteAsync(string id) =>
        database.SaveAsync(session =>
        {
            session.Delete<AnswerText>(id);
            session.Delete<QuestionText>(id);
        });
}
