using System.Text.Json;
using Twin.Cli.Terminal;

namespace Twin.Cli.Tests;

/// <summary>Runs <c>twin</c> in this process.</summary>
internal static class Cli
{
    public static async Task<CliResult> RunAsync(params string[] args)
    {
        using StringWriter results = new(),
            notes = new();
        var status = await TwinCli.RunAsync(args, new Output(results, notes), TestContext.Current.CancellationToken);
        return new(status, results.ToString(), notes.ToString());
    }

    /// <summary>The output of a command that must succeed.</summary>
    public static async Task<string> TextAsync(params string[] args)
    {
        var result = await RunAsync(args);
        Assert.True(result.Status == 0, $"twin {string.Join(' ', args)} exited with {result.Status}: {result.Notes}");
        return result.Results;
    }

    public static async Task<JsonElement> JsonAsync(params string[] args) =>
        JsonElement.Parse(await TextAsync([.. args, "--json"]));

    /// <summary>The message of a command that must be refused as bad input.</summary>
    public static async Task<string> RefusalAsync(params string[] args)
    {
        var result = await RunAsync(args);
        Assert.True(result.Status == 2, $"twin {string.Join(' ', args)} exited with {result.Status}: {result.Notes}");
        Assert.Empty(result.Results);
        return result.Notes;
    }
}

internal sealed record CliResult(int Status, string Results, string Notes);
