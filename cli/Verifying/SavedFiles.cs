using System.Text.Json;
using Twin.Cli.Running;
using Twin.Ledger.Audit;
using Twin.Reports;

namespace Twin.Cli.Verifying;

/// <summary>
/// Holds the files that <c>--out</c> wrote against what the verified runs give. Either may be absent.
/// </summary>
/// <param name="verdict">On those runs.</param>
internal sealed class SavedFiles(string folder, Verdict verdict)
{
    private readonly FindingList _findings = new();
    private readonly List<string> _warnings = [];

    /// <summary>The verdict on the runs and the files together.</summary>
    public Verdict Verdict => verdict.With(_findings) with { Warnings = [.. verdict.Warnings, .. _warnings] };

    public void Fail(string file, string what) => _findings.Add(Path.Combine(folder, file), what);

    public void Warn(string warning) => _warnings.Add(warning);

    public void CheckResult(object expected) =>
        _findings.Add(Path.Combine(folder, OutFolder.ResultFile), MismatchesOf(expected));

    public List<Mismatch> MismatchesOf(object expected)
    {
        var path = Path.Combine(folder, OutFolder.ResultFile);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            var saved = JsonElement.Parse(File.ReadAllText(path));
            return new FigureComparer(verdict.SameBuild).Compare(saved, FigureComparer.ToJson(expected));
        }
        catch (JsonException)
        {
            Fail(OutFolder.ResultFile, "it is damaged");
            return [];
        }
    }

    public void CheckReport(Report expected)
    {
        var path = Path.Combine(folder, OutFolder.ReportFile);
        var saved = File.Exists(path) ? File.ReadAllBytes(path) : null;
        if (saved is null || saved.AsSpan().SequenceEqual(ReportPage.Write(expected)))
        {
            return;
        }

        var whole = PageSeal.IsWhole(saved);
        if (whole == false)
        {
            Fail(OutFolder.ReportFile, "it was changed after it was written");
        }
        else if (verdict.SameBuild)
        {
            Fail(OutFolder.ReportFile, "it is not the report that the run gives");
        }
        else
        {
            var known = whole == true ? "It is as it was written, but its figures" : "It has no seal, and its figures";
            Warn($"{path} is from another build. {known} cannot be checked. 'twin report' writes it again.");
        }
    }
}
