using Marten;

namespace Twin.Storage.Marten;

/// <summary>Part of the stored format, like <see cref="UploadPart"/>.</summary>
internal sealed record UploadEntry(string Id, Upload Upload);

/// <summary>A slice of a file, which as a whole may be more than one JSON value can hold.</summary>
internal sealed record UploadPart(string Id, string Sha256, int Part, byte[] Data);

internal sealed class MartenUploadStore(Database database) : IUploadStore
{
    private const int BytesPerPart = 4 << 20;

    public Task SaveAsync(Upload upload, byte[]? content) =>
        database.SaveAsync(session =>
        {
            session.Store(new UploadEntry(upload.Sha256, upload));
            foreach (var (part, data) in (content ?? []).Chunk(BytesPerPart).Index())
            {
                session.Store(new UploadPart(Keys.Part(upload.Sha256, part), upload.Sha256, part, data));
            }
        });

    public Task<byte[]?> ReadAsync(string sha256) =>
        database.UseAsync(async session =>
        {
            var parts = await session.Query<UploadPart>().Where(part => part.Sha256 == sha256).ToListAsync();
            return parts.Count == 0 ? null : parts.OrderBy(part => part.Part).SelectMany(part => part.Data).ToArray();
        });

    public Task<IReadOnlyList<Upload>> ListAsync() =>
        database.UseAsync<IReadOnlyList<Upload>>(async session =>
            [.. (await session.Query<UploadEntry>().ToListAsync()).Select(entry => entry.Upload)]
        );

    public Task DeleteAsync(string sha256) =>
        database.SaveAsync(session =>
        {
            session.Delete<UploadEntry>(sha256);
            session.DeleteWhere<UploadPart>(part => part.Sha256 == sha256);
        });
}
