using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Twin.Cli.Terminal;

namespace Twin.Cli.Tests;

/// <summary>
/// Runs the manual's <c>sh</c> blocks. Its <c>console</c> blocks need files, servers or minutes, so their commands are
/// only parsed.
/// </summary>
public partial class ManualTests
{
    private static string[] PagePaths =>
        [
            "README.md",
            .. Directory
                .GetFiles(Checkout.Path("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Order(),
        ];

    public static TheoryData<string> Pages => [.. PagePaths];

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Checkout.Path("examples"), "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Checkout.Root, path))
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Its_commands_work_and_its_links_lead_somewhere(string page)
    {
        var text = File.ReadAllText(Checkout.Path(page));
        using var folder = ScratchCheckout();

        foreach (Match link in Link().Matches(text))
        {
            Assert.True(
                Path.Exists(Path.Combine(Path.GetDirectoryName(Checkout.Path(page))!, link.Groups[1].Value)),
                $"{page} links to {link.Groups[1].Value}"
            );
        }

        foreach (Match block in Block().Matches(text))
        {
            var script = block.Groups["script"].Value;
            foreach (Match line in TwinLine().Matches(script.Replace("\\\n", " ", StringComparison.Ordinal)))
            {
                var words = CommandLineParser.SplitCommandLine(line.Groups[1].Value.Replace('\'', '"')).ToArray();
                Assert.True(
                    TwinCli.MistakeIn(TwinCli.Parse(words, new Output(TextWriter.Null, TextWriter.Null))) is null,
                    line.Value
                );
            }

            if (block.Groups["kind"].Value == "sh")
            {
                await RunAsync(
                    script.Replace(
                        "dotnet run --project cli",
                        $"dotnet run --no-build --project '{Checkout.Path("cli")}'",
                        StringComparison.Ordinal
                    ),
                    folder
                );
            }
        }
    }

    [Fact]
    public void The_readme_links_every_page() =>
        Assert.All(PagePaths.Skip(1), page =>
            Assert.Contains($"({page})", File.ReadAllText(Checkout.Path("README.md")), StringComparison.Ordinal)
        );

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_runs_as_its_heading_says(string example)
    {
        var commands = ExampleCommand().Matches(File.ReadAllText(Checkout.Path(example)));
        using var folder = ScratchCheckout();

        Assert.NotEmpty(commands);
        await RunAsync(
            $"{commands[0].Groups[1].Value} --set period.start=2022-12-13 --set period.end=2022-12-16",
            folder
        );
    }

    private static ScratchFolder ScratchCheckout()
    {
        Checkout.Require(!OperatingSystem.IsWindows(), "The manual's commands are written for a Unix shell.");
        var folder = new ScratchFolder();
        Directory.CreateSymbolicLink(folder["examples"], Checkout.Path("examples"));
        return folder;
    }

    private static async Task RunAsync(string script, ScratchFolder folder)
    {
        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", $"exec 2>&1\n{script}"])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
        };
        start.Environment["PATH"] = $"{AppContext.BaseDirectory}:{start.Environment["PATH"]}";
        using var shell = Process.Start(start)!;
        var printed = await shell.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await shell.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(shell.ExitCode == 0, $"{script}\n{printed}");
    }

    [GeneratedRegex(@"^```(?<kind>sh|console)\n(?<script>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(?:\$ )?twin ([^|>#&\n]*)", RegexOptions.Multiline)]
    private static partial Regex TwinLine();

    [GeneratedRegex(@"^#\s+(twin .*)$", RegexOptions.Multiline)]
    private static partial Regex ExampleCommand();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
