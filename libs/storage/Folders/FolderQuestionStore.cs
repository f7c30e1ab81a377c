using System.Text.Json;

namespace Twin.Storage.Folders;

/// <summary>Each question in a folder of its own below the root, where commands put theirs too.</summary>
internal sealed class FolderQuestionStore(string root) : IQuestionStore
{
    public const string QuestionFile = "question.json";
    public const string ResultFile = "result.json";
    public const string ReportFile = "report.html";
    public const string InputsFolder = "inputs";

    private static readonly EnumerationOptions Below = new() { RecurseSubdirectories = true, MaxRecursionDepth = 3 };

    public async Task SaveAsync(string id, string text) =>
        await WholeFiles.WriteAsync(Path.Combine(await FolderOfAsync(id), QuestionFile), text);

    public async Task SaveAnswerAsync(string id, string answer) =>
        await WholeFiles.WriteAsync(Path.Combine(await FolderOfAsync(id), ResultFile), answer);

    public async Task<StoredQuestion?> FindAsync(string id) =>
        (await ListAsync()).FirstOrDefault(question => question.Id == id);

    public async Task<string?> ReadAnswerAsync(string id) =>
        await WholeFiles.TextOrNullAsync(Path.Combine(await FolderOfAsync(id), ResultFile));

    public async Task<IReadOnlyList<StoredQuestion>> ListAsync() =>
        [.. (await FoundAsync()).Select(found => found.Question)];

    public async Task DeleteAsync(string id) => DeleteIn(await FolderOfAsync(id));

    /// <summary>Removes what Twin wrote for the question itself, and its folder if nothing else is in it.</summary>
    public static void DeleteIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        var questionPath = Path.Combine(folder, QuestionFile);

        // The user may have had a folder of that name, so only the copies that the question names are removed.
        var text = File.Exists(questionPath) ? File.ReadAllText(questionPath) : "";
        var inputs = new DirectoryInfo(Path.Combine(folder, InputsFolder));
        foreach (var copy in inputs.Exists ? inputs.GetFiles() : [])
        {
            if (copy.Name.Length == 64 && text.Contains(copy.Name, StringComparison.Ordinal))
            {
                copy.Delete();
            }
        }

        File.Delete(Path.Combine(folder, ReportFile));
        File.Delete(Path.Combine(folder, ResultFile));
        File.Delete(questionPath);
        DeleteIfEmpty(inputs.FullName);
        DeleteIfEmpty(folder);
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private static string? IdIn(string? text)
    {
        try
        {
            return JsonSerializer.Deserialize<Heading>(text ?? "null", JsonSerializerOptions.Web)?.Id;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async Task<string> FolderOfAsync(string id) =>
        (await FoundAsync()).Find(found => found.Question.Id == id)?.Folder ?? Path.Combine(root, $"question-{id}");

    private async Task<List<Found>> FoundAsync()
    {
        var found = new List<Found>();
        var paths = Directory.Exists(root) ? Directory.GetFiles(root, QuestionFile, Below) : [];
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            var text = await WholeFiles.TextOrNullAsync(path);
            if (IdIn(text) is { } id && !found.Exists(earlier => earlier.Question.Id == id))
            {
                var folder = Path.GetDirectoryName(path)!;
                found.Add(new(new(id, text!, File.Exists(Path.Combine(folder, ResultFile))), folder));
            }
        }

        return found;
    }

    private sealed record Heading(string? Id);

    private sealed record Found(StoredQuestion Question, string Folder);
}
