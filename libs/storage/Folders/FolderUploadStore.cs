using System.Text.Json;

namespace Twin.Storage.Folders;

/// <summary>Each upload as a file named by its SHA-256, with what is known of it beside it.</summary>
internal sealed class FolderUploadStore(string root) : IUploadStore
{
    private const int Format = 1;

    private readonly string _folder = Path.Combine(root, ".uploads");

    public async Task SaveAsync(Upload upload, byte[]? content)
    {
        if (content is not null)
        {
            await WholeFiles.WriteAsync(ContentPath(upload.Sha256), content);
        }

        var entry = JsonSerializer.Serialize(new Entry(Format, upload), JsonSerializerOptions.Web);
        await WholeFiles.WriteAsync(EntryPath(upload.Sha256), entry);
    }

    public async Task<byte[]?> ReadAsync(string sha256) =>
        File.Exists(ContentPath(sha256)) ? await File.ReadAllBytesAsync(ContentPath(sha256)) : null;

    public async Task<IReadOnlyList<Upload>> ListAsync()
    {
        var uploads = new List<Upload>();
        foreach (var path in Directory.Exists(_folder) ? Directory.GetFiles(_folder, "*.json") : [])
        {
            if (Parse(await WholeFiles.TextOrNullAsync(path)) is { Format: Format, Upload: { } upload })
            {
                uploads.Add(upload);
            }
        }

        return uploads;
    }

    public Task DeleteAsync(string sha256)
    {
        if (Directory.Exists(_folder))
        {
            File.Delete(EntryPath(sha256));
            File.Delete(ContentPath(sha256));
        }

        return Task.CompletedTask;
    }

    // A damaged entry is not offered, and uploading its file again mends it.
    private static Entry? Parse(string? text)
    {
        try
        {
            return JsonSerializer.Deserialize<Entry>(text ?? "null", JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Spelling the hash again refuses whatever is not one, so that no name leads out of the folder.
    private string ContentPath(string sha256) =>
        Path.Combine(_folder, Convert.ToHexStringLower(Convert.FromHexString(sha256)));

    private string EntryPath(string sha256) => $"{ContentPath(sha256)}.json";

    private sealed record Entry(int Format, Upload Upload);
}
