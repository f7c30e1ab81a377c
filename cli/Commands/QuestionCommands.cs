using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Questions;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

/// <summary>The commands that take several runs to answer.</summary>
internal static class QuestionCommands
{
    public static Command Compare(Output output)
    {
        var command = new Command("compare", "Simulate every strategy on the same homes and trips.");
        var inputs = new InputOptions(command);
        return Asking(command, output, parsed => new(Question.NewId(), QuestionKind.Compare, inputs.Read(parsed)));
    }

    public static Command Sweep(Output output)
    {
        var vary = new Option<string[]>("--vary")
        {
            Description = "KEY=A,B,C or KEY=FROM:TO:STEP. Repeat it for every combination.",
            HelpName = "KEY=VALUES",
            Required = true,
        };
        var command = new Command(
            "sweep",
            "Simulate over a range of settings, with the gain over unidirectional charging at each."
        )
        {
            vary,
        };
        var inputs = new InputOptions(command);
        return Asking(command, output, parsed =>
            new(Question.NewId(), QuestionKind.Sweep, inputs.Read(parsed)) { Vary = Settings(parsed, vary) }
        );
    }

    public static Command Study(Output output)
    {
        var against = new Option<string[]>("--against")
        {
            Description = "A setting of the baseline. Repeatable. Default: strategy=unidirectional.",
            HelpName = "KEY=VALUE",
        };
        var command = new Command(
            "study",
            "Simulate each calendar year of the prices against a baseline, with payback and present value."
        )
        {
            against,
        };
        var inputs = new InputOptions(command, yearsOfPrices: true);
        return Asking(command, output, parsed =>
        {
            var request = inputs.Read(parsed, out var prices);
            return new(Question.NewId(), QuestionKind.Study, request)
            {
                Against = Settings(parsed, against),
                Prices = prices,
            };
        });
    }

    public static Command Hosting(Output output)
    {
        var command = new Command(
            "hosting",
            "Find how many cars a feeder takes: uncontrolled, planning alone, and coordinated."
        );
        var inputs = new InputOptions(command);
        return Asking(command, output, parsed => new(Question.NewId(), QuestionKind.Hosting, inputs.Read(parsed)));
    }

    private static Assignment[] Settings(ParseResult parsed, Option<string[]> option) =>
        [.. parsed.Assignments(option)];

    private static Command Asking(Command command, Output output, Func<ParseResult, Question> read)
    {
        var hosts = new HostOptions(command, simulates: true);
        var folder = OutFolder.Option();
        command.Options.Add(folder);
        command.SetAction(
            (parsed, cancellation) =>
                new Asker(hosts, parsed, output, cancellation).AskAsync(read(parsed), parsed.GetValue(folder))
        );
        return command;
    }
}
