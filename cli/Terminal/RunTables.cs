using Twin.Definitions;
using Twin.Ledger.Results;
using Twin.Reports;
using static Twin.Reports.Phrases;

namespace Twin.Cli.Terminal;

/// <summary>Results as people read them.</summary>
internal static class RunTables
{
    public static void Table(this Output output, Table table) => output.Table(table.Header, table.Rows);

    public static void Heading(Output output, RunResult result)
    {
        var name = result.Name is null ? "" : $"{result.Name}: ";
        output.Line(
            $"{name}{Count(result.Homes, "home")}, {Count(result.Steps, "step")} of {result.StepMinutes} minutes from "
                + $"{result.Start}"
        );
        var synthetic = result.Inputs.Where(input => input.Sha256 is null).Select(input => input.Role).ToList();
        if (synthetic.Count > 0)
        {
            output.Line($"Synthetic inputs, not measurements: {string.Join(", ", synthetic)}");
        }
    }

    public static void Run(Output output, RunResult result)
    {
        Heading(output, result);
        var money = Money.Of(result);
        output.Table(FigureTables.Homes(result, money));
        if (result.Reserves is { } reserves)
        {
            output.Table(ReserveViews.Pay(reserves, money));
        }
        if (FeederFigureTables.AreTelling(result))
        {
            FeederTables.Print(output, result.Feeders);
        }

        foreach (var table in NetworkTables.Of(result.Feeders, iso => iso))
        {
            output.Table(table);
        }

        if (result.Years.Length > 1 || result.EndOfLife.Homes > 0)
        {
            Years(output, result);
        }

        output.Line($"Run     {result.RunId}");
        output.Line($"Digest  {result.Digest}");
    }

    private static void Years(Output output, RunResult result)
    {
        if (result.Years.Length > 0)
        {
            output.Table(FigureTables.Years(result));
        }

        var half = result is { Homes: > 1, EndOfLife.Median: { } median } ? $", half of all by {median}" : "";
        output.Line(
            result.EndOfLife.First is { } first
                ? $"End of life: {result.EndOfLife.Homes} of {result.Homes} batteries, the first at {first}{half}."
                : "No battery reaches its end of life in this run."
        );
    }
}
