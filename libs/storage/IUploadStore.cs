namespace Twin.Storage;

/// <summary>A file that a server keeps for reuse, known by its content.</summary>
/// <param name="Uses">For each input that it has served as, the options that it was last read with.</param>
internal sealed record Upload(
    string Sha256,
    string Name,
    long Bytes,
    DateTimeOffset Created,
    Dictionary<string, Dictionary<string, string>> Uses
);

internal interface IUploadStore
{
    /// <param name="content">Null to change only what is said of a file that is kept.</param>
    Task SaveAsync(Upload upload, byte[]? content);

    Task<byte[]?> ReadAsync(string sha256);

    Task<IReadOnlyList<Upload>> ListAsync();

    Task DeleteAsync(string sha256);
}
