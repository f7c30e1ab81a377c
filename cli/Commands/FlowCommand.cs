using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Client;
using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.PowerFlow;
using Twin.Protocol;
using Twin.Scenarios;
using static Twin.Reports.Phrases;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Commands;

internal static class FlowCommand
{
    private static readonly JsonSerializerOptions WithoutNulls = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static Command Create(Output output)
    {
        var path = new Argument<string>("NETWORK") { Description = "An OpenDSS master file, or a pandapower file." };
        var loads = new Option<string>("--loads")
        {
            Description = "A table with the columns load,kw,kvar. Import is positive.",
            HelpName = "FILE",
            Required = true,
        };
        var set = CommonOptions.Set();
        var server = HostOptions.ServerOption();
        var command = new Command("flow", "Solve one power flow.") { path, loads, set, server };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var settings = Settings.Resolve(parsed.Assignments(set)).Network;
                var network = NetworkFiles.Read(parsed.GetRequiredValue(path), "NETWORK");
                var loadsFile = UserFiles.Read(parsed.GetRequiredValue(loads), loads.Name);
                SolvedFlow solved;
                if (parsed.GetValue(server) is { } url)
                {
                    using var connection = await RemoteHost.OpenConnectionAsync(url, output, cancellation);
                    solved = await AskAsync(connection, network, loadsFile, parsed.Assignments(set));
                }
                else
                {
                    solved = SolvedFlow.Of(network, loadsFile, settings);
                }
                Array.ForEach(solved.Warnings, output.Warn);
                if (parsed.WantsJson())
                {
                    output.Json(JsonSerializer.SerializeToElement(solved.Snapshot, WithoutNulls));
                }
                else
                {
                    Print(output, solved.Snapshot);
                }
            }
        );
        return command;
    }

    private static async Task<SolvedFlow> AskAsync(
        ServerConnection server,
        ReadNetwork network,
        InputFile loads,
        IEnumerable<Assignment> settings
    )
    {
        var request = server.Sized(
            new V1.FlowRequest
            {
                Network = { network.Files.Select(RemoteRuns.ToMessage) },
                Loads = RemoteRuns.ToMessage(loads),
                Assignments = { settings.Select(RemoteRuns.ToMessage) },
            }
        );
        var answer = await server.CallAsync((twin, options) => twin.FlowAsync(request, options));
        return new(Messages.To<Snapshot>(answer), [.. answer.Warnings]);
    }

    private static void Print(Output output, Snapshot flow)
    {
        output.Table(["Load", "Bus", "Phases", "kW", "kvar", "Volts", "p.u."], flow.Loads.Select(RowOf));
        if (flow.Transformers.Length > 0)
        {
            output.Table(["Transformer", "kW in", "kW out", "Amps", "Rated amps"], flow.Transformers.Select(RowOf));
        }

        output.Line($"Losses are {Number(flow.LossesKw, 3)} kW, of which {Number(flow.LineLossesKw, 3)} kW in lines.");
        if (flow.MaxLine is not null)
        {
            output.Line($"The highest current is {Number(flow.MaxLineAmps, 1)} A, in {flow.MaxLine}.");
        }

        if (flow.MaxLineLoadingPercent is { } percent)
        {
            output.Line($"The most loaded line carries {Number(percent, 1)} % of its rating.");
        }
    }

    private static string[] RowOf(LoadFlow load) =>
        [
            load.Name ?? Number(load.Index ?? 0, 0),
            load.Bus,
            string.Join(' ', load.Phases),
            Number(load.Kw, 3),
            Number(load.Kvar, 3),
            Each(load.Volts, decimals: 1),
            Each(load.VPu, decimals: 4),
        ];

    private static string[] RowOf(TransformerFlow unit) =>
        [
            unit.Name,
            Number(unit.HvKw, 2),
            Number(unit.LvKw, 2),
            Each(unit.LvAmps, decimals: 1),
            Number(unit.RatedAmps, 1),
        ];

    private static string Each(double[] phases, int decimals) =>
        string.Join("  ", phases.Select(value => Number(value, decimals)));
}
