using Twin.Ledger.Answers;
using Twin.Reports;

namespace Twin.Cli.Terminal;

/// <summary>A question's answer: as JSON, or as its report's tables with the opening sentences last.</summary>
internal static class AnswerPrinter
{
    public static async Task PrintAsync(Output output, bool json, object answer, IStories stories)
    {
        var findings = await new Reporter(stories).FindingsAsync(answer);
        foreach (var warning in findings.AllWarnings)
        {
            output.Warn(warning);
        }

        if (json)
        {
            output.Json(answer);
            return;
        }

        if (answer is Study)
        {
            output.Line(findings.Scope!);
        }
        else
        {
            RunTables.Heading(output, findings.Runs[0].Result);
        }

        foreach (var table in findings.Figures)
        {
            output.Line(table.Caption);
            output.Table(table);
        }

        output.Line(findings.Answer);
    }
}
