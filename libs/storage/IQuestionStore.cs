namespace Twin.Storage;

/// <param name="Text">The question, which is its asker's to encode.</param>
internal sealed record StoredQuestion(string Id, string Text, bool IsAnswered);

/// <summary>A server's comparisons, sweeps and studies. Their runs are stored like any other.</summary>
internal interface IQuestionStore
{
    /// <summary>Stores a new question, or replaces one's text.</summary>
    Task SaveAsync(string id, string text);

    Task SaveAnswerAsync(string id, string answer);

    Task<StoredQuestion?> FindAsync(string id);

    Task<string?> ReadAnswerAsync(string id);

    Task<IReadOnlyList<StoredQuestion>> ListAsync();

    Task DeleteAsync(string id);
}
