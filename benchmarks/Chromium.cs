using Microsoft.Playwright;

namespace Twin.Benchmarks;

/// <summary>The machine's own Chromium, headless and kept from calling home. The browser tests use it too.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public const string Missing = "Chromium is not on the PATH. Install it, or name it in TWIN_CHROMIUM.";

    private static readonly string[] Flags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("TWIN_CHROMIUM") ?? OnPath("chromium", "chromium-browser", "google-chrome");

    public IBrowser Browser => browser;

    /// <summary>The first of these programs that is installed.</summary>
    public static string? OnPath(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    public static async Task<Chromium> StartAsync()
    {
        var executable = Executable ?? throw new InvalidOperationException(Missing);
        var playwright = await Playwright.CreateAsync();
        return new(
            playwright,
            await playwright.Chromium.LaunchAsync(new() { ExecutablePath = executable, Args = Flags })
        );
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
