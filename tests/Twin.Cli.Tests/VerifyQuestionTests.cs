using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>The folder of a comparison or a sweep is verified as a whole.</summary>
public sealed class VerifyQuestionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_sweep_fails_for_a_change_to_any_of_its_files()
    {
        var whole = await AskAsync("sweep", "--vary", "ev.chargerKw=7,11");
        (Action<RunFolder> Forge, string Named)[] forgeries =
        [
            (copy => copy.ForgeResultFile(sweep => sweep["points"]![1]!["gainEur"] = 99), "points[1].gainEur is 99"),
            (
                copy => copy.ForgeResultFile(sweep => sweep["points"]![0]!["unidirectional"]!["importKwh"] = 1),
                "unidirectional.importKwh is 1"
            ),
            (copy => copy.ChangeText("report.html", page => page + " "), "report.html"),
            (copy => copy.ChangeText("question.json", text => text.Replace("7,11", "7,22")), "question.json"),
            (copy => new RunFolder(copy["point-001"]).Sql("DELETE FROM feeder_days"), "point-001"),
            (copy => Directory.Delete(copy["point-001"], recursive: true), "point-001 is missing"),
        ];

        Assert.Empty((await Cli.JsonAsync("verify", whole.Path)).GetProperty("warnings").EnumerateArray());
        foreach (var (index, (forge, named)) in forgeries.Index())
        {
            var copy = whole.CopyTo(_folder[$"copy-{index}"]);
            forge(copy);

            var verified = await Cli.RunAsync("verify", copy.Path);

            Assert.Equal(1, verified.Status);
            Assert.Contains(named, verified.Notes, StringComparison.Ordinal);
        }
    }

    // Release 0.1 stored no question.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_comparisons_gain_is_checked_with_or_without_its_question(bool withQuestion)
    {
        var folder = await AskAsync("compare");
        if (!withQuestion)
        {
            File.Delete(folder["question.json"]);
        }

        await Cli.TextAsync("verify", folder.Path);
        folder.ForgeResultFile(comparison => comparison["gainEur"]!["uncontrolled"] = 99);

        var verified = await Cli.RunAsync("verify", folder.Path);
        Assert.Contains("gainEur.uncontrolled is 99", verified.Notes, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<RunFolder> AskAsync(params string[] question)
    {
        await Cli.TextAsync([.. question, .. Days("2022-05-02", "2022-05-04"), "--out", _folder["asked"]]);
        return new(_folder["asked"]);
    }
}
