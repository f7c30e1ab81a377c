using System.Diagnostics;
using System.Text.RegularExpressions;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public class ReplayAloneTests
{
    [Fact]
    public async Task Replay_works_with_no_solver_forecaster_or_cell_model_installed()
    {
        using var folder = new ScratchFolder();
        await RunAsync(["--out", folder["run"], .. Set("period.end=2022-01-04")]);
        foreach (
            var file in Directory
                .EnumerateFiles(AppContext.BaseDirectory)
                .Concat(Directory.EnumerateFiles(AppContext.BaseDirectory, "*e_sqlite3.*", SearchOption.AllDirectories))
        )
        {
            if (!Regex.IsMatch(Path.GetFileName(file), "Optimizer|Forecast|BatteryTwin|OrTools|Onnx|xunit|Playwright"))
            {
                File.Copy(file, folder[Path.GetFileName(file)], overwrite: true);
            }
        }

        string[] replay = ["replay", folder["run"], "--at", "2022-01-03T19:00", "--json"];
        using var stripped = Process.Start(
            new ProcessStartInfo(folder[Path.GetFileName(Executable)], replay) { RedirectStandardOutput = true }
        )!;

        Assert.Equal(
            await Cli.TextAsync(replay),
            await stripped.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken)
        );
        await stripped.WaitForExitAsync(TestContext.Current.CancellationToken);
    }
}
