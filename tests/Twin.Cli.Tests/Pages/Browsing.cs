using Twin.Benchmarks;
using Twin.Cli.Tests.Api;

namespace Twin.Cli.Tests.Pages;

/// <summary>One Chromium and one <c>twin serve</c> for all the tests of pages, which take turns.</summary>
public sealed class Browsing : IAsyncLifetime
{
    private Chromium? _chromium;

    internal ScratchFolder Folder { get; } = new();

    internal TwinServer Server { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Server = await TwinServer.StartAsync(Folder.Root);

    public async ValueTask DisposeAsync()
    {
        if (_chromium is not null)
        {
            await _chromium.DisposeAsync();
        }

        Server.Dispose();
        Folder.Dispose();
    }

    /// <param name="address">A view of the shared server, such as <c>#/new</c>, or a whole URL.</param>
    internal async Task<Tab> OpenAsync(string address, bool scripts = true)
    {
        Checkout.Require(Chromium.Executable is not null, Chromium.Missing);
        _chromium ??= await Chromium.StartAsync();
        return await Tab.OpenAsync(
            _chromium.Browser,
            address.StartsWith('#') ? $"{Server.Url}/{address}" : address,
            scripts
        );
    }
}

[CollectionDefinition(nameof(Browsing))]
public sealed class BrowsingDefinition : ICollectionFixture<Browsing>;
