using Twin.Storage;
using Twin.Storage.Sqlite;

namespace Twin.Coordinator.Tests;

public sealed class SqliteStoreTests : StoreContract, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly RunFiles _files;

    public SqliteStoreTests() => _files = new(_folder.Root);

    private protected override IEventStore Events => new SqliteEventStore(_files);

    private protected override IEventWriter Writer => new SqliteEventStore(_files);

    private protected override IRunStore Runs => new SqliteRunStore(_files);

    public void Dispose()
    {
        _files.Dispose();
        _folder.Dispose();
    }
}
