using System.Formats.Tar;

namespace Twin.Benchmarks;

/// <summary>
/// The release that speed is measured against, published from the checkout's history as today's program is.
/// </summary>
internal static class ReleasedTwin
{
    public const string Commit = "1be8d2c";

    private static readonly Lazy<Task<string>> Published = new(PublishAsync);

    public static async Task<TimedRun> RunAsync(params string[] args) =>
        await TimedRun.OfAsync(Environment.GetEnvironmentVariable("TWIN_RELEASE") ?? await Published.Value, args);

    private static async Task<string> PublishAsync()
    {
        // Outside the checkout, whose build settings would otherwise apply to it.
        var folder = Path.Combine(Path.GetTempPath(), $"twin-release-{Commit}-{Environment.UserName}");
        var source = Directory.CreateDirectory(Path.Combine(folder, "source")).FullName;
        var archive = Path.Combine(folder, "source.tar");
        await TimedRun.OfAsync("git", "-C", Bench.Root, "archive", "--output", archive, Commit);
        await TarFile.ExtractToDirectoryAsync(archive, source, overwriteFiles: true);
        return await PublishedTwin.PublishAsync(source, Path.Combine(folder, "twin"));
    }
}
