using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Questions;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// The files that the dashboard's users have sent. They are kept, so that nobody sends a year of meters twice.
/// </summary>
internal sealed partial class Uploads(IUploadStore store, TimeProvider clock)
{
    private const int MostFiles = 2_000;
    private const int MostNameLetters = 1_024;

    public static string HashOf(InputFile file) => Convert.ToHexStringLower(SHA256.HashData(file.Content));

    /// <summary>Newest first.</summary>
    public async Task<Upload[]> ListAsync() =>
        [
            .. (await store.ListAsync())
                .OrderByDescending(upload => upload.Created)
                .ThenBy(upload => upload.Name, StringComparer.Ordinal),
        ];

    public async Task<Upload> KeepAsync(InputFile file, string input)
    {
        if (file.Content.Length == 0 || file.Name.Length > MostNameLetters)
        {
            throw new BadInputException(
                file.Content.Length == 0
                    ? $"{file.Name}: it is empty. Choose another file."
                    : $"A file's name is over the limit of {MostNameLetters} letters. Rename it."
            );
        }

        var sha256 = HashOf(file);
        var all = await store.ListAsync();
        var known = all.FirstOrDefault(upload => upload.Sha256 == sha256);
        if (known is null && all.Count >= MostFiles)
        {
            throw new BadInputException(
                $"This server keeps at most {MostFiles} files. Delete some under Files.",
                Refusal.OverLimit
            );
        }

        var upload = new Upload(sha256, file.Name, file.Content.Length, clock.GetUtcNow(), known?.Uses ?? []);
        upload.Uses.TryAdd(input, []);
        await store.SaveAsync(upload, known is null ? file.Content : null);
        return upload;
    }

    /// <summary>Notes the options with which files were accepted, to offer them with the files the next time.</summary>
    public async Task RememberAsync(IEnumerable<UploadUse> uses)
    {
        var known = (await store.ListAsync()).ToDictionary(upload => upload.Sha256);
        foreach (var use in uses.Where(use => known.ContainsKey(use.Sha256)))
        {
            known[use.Sha256].Uses[use.Input] = use.Options;
            await store.SaveAsync(known[use.Sha256], content: null);
        }
    }

    public async Task<byte[]> ReadAsync(string sha256, string name) =>
        (IsHash().IsMatch(sha256) ? await store.ReadAsync(sha256) : null)
        ?? throw new BadInputException(
            $"{name} is no longer kept on the server. Choose the file again.",
            Refusal.NotFound
        );

    public Task DeleteAsync(string sha256) => IsHash().IsMatch(sha256) ? store.DeleteAsync(sha256) : Task.CompletedTask;

    /// <summary>A stored question with its files.</summary>
    public async Task<Question> ReopenAsync(QuestionRecord record)
    {
        var contents = new Dictionary<string, byte[]>();
        foreach (var kept in record.KeptFiles().DistinctBy(kept => kept.Sha256))
        {
            contents[kept.Sha256] = await ReadAsync(kept.Sha256, kept.File.ShortName);
        }

        return record.Open(kept => kept.File with { Content = contents[kept.Sha256] });
    }

    [GeneratedRegex(@"\A[0-9a-f]{64}\z")]
    private static partial Regex IsHash();
}

/// <summary>A kept file as one of a run's inputs.</summary>
/// <param name="Input">As the API's request names it, such as prices or loads.</param>
/// <param name="Options">Column, unit and the like.</param>
internal sealed record UploadUse(string Input, string Sha256, string Name, Dictionary<string, string> Options);
