using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Client;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Ledger.Bills;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

internal sealed class BillCommand(Output output)
{
    private readonly Argument<string?> _scenario = new("SCENARIO")
    {
        Description = "A scenario file in YAML, which holds the tariff.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly InputFlags _load = new("load", "What the meter took from the grid.");
    private readonly InputFlags _export = new("export", "What it fed in.");
    private readonly InputFlags _prices = new("prices", "Day-ahead prices, if a part of the tariff follows them.");
    private readonly Option<string?> _preset = new("--preset")
    {
        Description = "The preset whose tariff holds where no other is given.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> _set = CommonOptions.Set();
    private readonly Option<string?> _server = HostOptions.ServerOption();

    public static Command Create(Output output) => new BillCommand(output).Define();

    private Command Define()
    {
        var command = new Command("bill", "Bill a meter file by a tariff, line by line, with no simulation.")
        {
            _scenario,
            _load.Files,
            _export.Files,
            _prices.Files,
            _preset,
            _set,
            _server,
        };
        foreach (var hint in _load.Hints.Concat(_export.Hints).Concat(_prices.Hints))
        {
            command.Options.Add(hint);
        }

        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetValue(_scenario);
        var document = path is null ? null : ScenarioFiles.Read(path);
        Assignment[] settings = [.. document?.Assignments ?? [], .. Flags(parsed)];
        var scenario = Settings.Resolve(settings);
        var files = Files(parsed, path, document);
        MeterBill bill;
        if (parsed.GetValue(_server) is { } url)
        {
            using var server = await RemoteHost.OpenConnectionAsync(url, output, cancellation);
            bill = await RemoteBills.BillAsync(server, settings, files);
        }
        else
        {
            bill = MeterBilling.Bill(scenario, files);
        }

        Array.ForEach(bill.Warnings, output.Warn);
        if (parsed.WantsJson())
        {
            output.Json(bill);
        }
        else
        {
            BillTables.Print(output, bill);
        }
    }

    private IEnumerable<Assignment> Flags(ParseResult parsed) =>
        parsed.GetValue(_preset) is { } preset
            ? parsed.Assignments(_set).Prepend(Assignment.Parse($"preset={preset}", _preset.Name))
            : parsed.Assignments(_set);

    private MeterFiles Files(ParseResult parsed, string? scenarioPath, ScenarioDocument? document)
    {
        IEnumerable<InputPath> Beside(params IEnumerable<InputPath?> inputs) =>
            inputs
                .OfType<InputPath>()
                .Select(input => input with { Path = ScenarioFiles.Beside(scenarioPath!, input.Path) });

        var meters = _load.Read(parsed, Beside(document?.Inputs.Loads ?? []));
        if (meters is not [var meter])
        {
            throw new BadInputException($"A bill is for one meter. Name its file with {_load.Files.Name} FILE.");
        }

        var export = _export.Read(parsed, []).SingleOrDefault();
        var prices = _prices.Read(parsed, Beside(document?.Inputs.Prices)).SingleOrDefault();
        return new(meter, export, prices, FlagSpelling.OfRun);
    }
}
