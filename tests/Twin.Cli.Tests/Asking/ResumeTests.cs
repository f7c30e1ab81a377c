using System.Diagnostics;
using System.Text.RegularExpressions;
using Twin.Cli.Tests.Api;

namespace Twin.Cli.Tests.Asking;

public sealed partial class ResumeTests(Served served) : IClassFixture<Served>, IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false, "compare")]
    [InlineData(false, "sweep", "--vary", "pv.peakKw=0:5:1")]
    [InlineData(false, "study")]
    [InlineData(true, "study")]
    [InlineData(false, "hosting", "--set", "feeder.importLimitKw=30")]
    public async Task A_killed_question_resumes_to_the_undisturbed_answer_without_its_files(
        bool onServer,
        params string[] command
    )
    {
        var host = served.Host(onServer);
        var prices = _folder.Prices("prices.csv", "2020-11-30T23:00Z", days: 62);
        string[] question =
        [
            .. command,
            "--homes",
            "4",
            "--preset",
            "paper",
            "--prices",
            prices,
            .. Runs.Set("forecast.method=persistence"),
            .. host,
        ];
        var undisturbed = await Cli.TextAsync([.. question, "--json", "--out", _folder["whole"]]);
        await KillAtFirstResultAsync(question, _folder["cut"]);
        File.Delete(prices);

        Assert.Contains("twin resume", await Cli.RefusalAsync(["report", _folder["cut"], .. host]));
        var resumed = await Cli.TextAsync(["resume", _folder["cut"], "--json", .. host]);

        Assert.Equal(RunId().Replace(undisturbed, ""), RunId().Replace(resumed, ""));
        Assert.Equal(resumed, File.ReadAllText(_folder["cut/result.json"]));
        Assert.Equal(Listing(_folder["whole"]), Listing(_folder["cut"]));
        Assert.Equal(resumed, await Cli.TextAsync(["resume", _folder["cut"], "--json", .. host]));
    }

    [Fact]
    public async Task A_question_of_format_1_resumes()
    {
        var stored = Checkout.Path("tests/Twin.Cli.Tests/Asking/Stored/1");
        foreach (var file in Listing(stored))
        {
            _folder.Write($"stored/{file}", File.ReadAllText(Path.Combine(stored, file)));
        }

        var prices = Assert.Single(Directory.GetFiles(_folder["stored/inputs"]));
        var asked = await Cli.JsonAsync(
            "study",
            "--preset",
            "paper",
            "--prices",
            prices,
            "--against",
            "strategy=uncontrolled"
        );

        var resumed = await Cli.JsonAsync("resume", _folder["stored"]);

        Assert.NotEqual(0, asked.Items("years")[0].Number("gainEur"));
        Assert.Equal(asked.Items("years")[0].Number("gainEur"), resumed.Items("years")[0].Number("gainEur"));
    }

    [Fact]
    public async Task Deleting_a_question_leaves_only_what_is_not_its_own()
    {
        var prices = _folder.Prices("prices.csv", "2021-03-01T00:00Z", days: 3);
        await Cli.TextAsync("sweep", "--prices", prices, "--vary", "pv.peakKw=0,5", "--out", _folder["sweep"]);
        _folder.Write("sweep/inputs/notes.txt", "mine");

        var deleted = await Cli.JsonAsync("delete", _folder["sweep"]);

        Assert.Equal(2, deleted.Items("runIds").Count);
        Assert.Equal([Path.Combine("inputs", "notes.txt")], Listing(_folder["sweep"]));
    }

    /// <summary>Without what a kill leaves of a file that was being written.</summary>
    private static List<string> Listing(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Where(path => !path.EndsWith(".part", StringComparison.Ordinal))
                .Select(path => Path.GetRelativePath(folder, path))
                .Order(),
        ];

    /// <summary>A command that gets to its end first is tried again.</summary>
    private static async Task KillAtFirstResultAsync(string[] question, string folder)
    {
        bool HasResult() =>
            Directory.Exists(folder)
            && Directory.GetDirectories(folder).Any(run => File.Exists(Path.Combine(run, "result.json")));

        for (var attempt = 0; attempt < 10; attempt++)
        {
            using var twin = Process.Start(TwinServer.Command([Runs.Executable, .. question, "--out", folder]))!;
            await TwinServer.UntilAsync(() => Task.FromResult(twin.HasExited || HasResult()));
            twin.Kill();
            await twin.WaitForExitAsync(TestContext.Current.CancellationToken);
            if (!File.Exists(Path.Combine(folder, "result.json")))
            {
                return;
            }

            Directory.Delete(folder, recursive: true);
        }

        Assert.Fail("The command always finished before it could be killed.");
    }

    [GeneratedRegex("\"runId\": \"\\w+\"")]
    private static partial Regex RunId();
}
