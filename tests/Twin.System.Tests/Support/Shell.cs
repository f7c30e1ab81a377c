using System.Diagnostics;

namespace Twin.SystemTests;

/// <summary>Runs other programs from the checkout's root.</summary>
internal static class Shell
{
    public static bool Has(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <param name="environment">Variables to set, or with null to unset.</param>
    public static Process Start(string[] command, IReadOnlyDictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Checkout.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            if (value is null)
            {
                start.Environment.Remove(name);
            }
            else
            {
                start.Environment[name] = value;
            }
        }

        return Process.Start(start)!;
    }

    public static async Task<(int Status, string Output, string Errors)> TryAsync(
        string[] command,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        using var process = Start(command, environment);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return (process.ExitCode, await output, await errors);
    }

    /// <summary>The output of a command that must succeed.</summary>
    public static async Task<string> RunAsync(
        string[] command,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        var (status, output, errors) = await TryAsync(command, environment);
        Assert.True(status == 0, $"{string.Join(' ', command)} exited with {status}: {output}{errors}");
        return output;
    }
}
