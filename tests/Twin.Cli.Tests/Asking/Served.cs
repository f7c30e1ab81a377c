using Twin.Cli.Tests.Api;

namespace Twin.Cli.Tests.Asking;

/// <summary>One <c>twin serve</c> for a class of tests.</summary>
public sealed class Served : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();
    private TwinServer _server = null!;

    public async ValueTask InitializeAsync() => _server = await TwinServer.StartAsync(_folder.Root);

    public ValueTask DisposeAsync()
    {
        _server.Dispose();
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>The flags that choose the server, or none.</summary>
    internal string[] Host(bool onServer) => onServer ? ["--server", _server.Url] : [];
}
