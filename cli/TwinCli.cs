using System.CommandLine;
using System.CommandLine.Parsing;
using Twin.Cli.Commands;
using Twin.Cli.Terminal;
using Twin.Kernel;

namespace Twin.Cli;

/// <summary>
/// The commands, and what each outcome means for the exit status: 0 done, 2 bad input, 1 anything else.
/// </summary>
internal static class TwinCli
{
    public static async Task<int> RunAsync(string[] args, Output output, CancellationToken cancellation = default)
    {
        var parsed = Parse(args, output);
        if (MistakeIn(parsed) is { } mistake)
        {
            var command = parsed
                .RootCommandResult.Children.OfType<CommandResult>()
                .Select(result => $" {result.Command.Name}")
                .FirstOrDefault();
            output.Fail($"{mistake} See 'twin{command} --help'.");
            return 2;
        }

        try
        {
            var invocation = new InvocationConfiguration
            {
                Output = output.Results,
                Error = output.Notes,
                EnableDefaultExceptionHandler = false,
            };
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (BadInputException error)
        {
            output.Fail(error.Message);
            return 2;
        }
        catch (OperationCanceledException)
        {
            output.Fail("Interrupted. What was being stored with --out goes on with 'twin resume DIR'.");
            return 1;
        }
        catch (Exception error)
        {
            output.Fail(Environment.GetEnvironmentVariable("TWIN_DEBUG") is null ? error.Message : error.ToString());
            return 1;
        }
    }

    public static ParseResult Parse(string[] args, Output output)
    {
        var root = new RootCommand("An event-sourced digital twin of homes with an electric car.")
        {
            CommonOptions.Json(),
            RunCommand.Create(output),
            QuestionCommands.Compare(output),
            QuestionCommands.Sweep(output),
            QuestionCommands.Study(output),
            QuestionCommands.Hosting(output),
            DiffCommand.Create(output),
            HomesCommand.Create(output),
            PlanCommand.Create(output),
            BillCommand.Create(output),
            ReplayCommand.Create(output),
            ExportCommand.Create(output),
            VerifyCommand.Create(output),
            RebuildCommand.Create(output),
            ForkCommand.Create(output),
            ResumeCommand.Create(output),
            ReportCommand.Create(output),
            ServeCommand.Create(output),
            RunsCommand.Create(output),
            CancelCommand.Create(output),
            DeleteCommand.Create(output),
            ForecastCommand.Create(output),
            AgeCommand.Create(output),
            FlowCommand.Create(output),
            InspectCommand.Create(output),
            FetchCommand.Create(output),
            SchemaCommand.Create(output),
        };

        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <summary>
    /// A mistyped option comes first, since the parser takes it for an argument and then blames its value.
    /// </summary>
    public static string? MistakeIn(ParseResult parsed)
    {
        var mistyped = parsed.Tokens.FirstOrDefault(token =>
            token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
        );
        if (mistyped is not null)
        {
            return $"There is no option {mistyped.Value}.";
        }

        return parsed.Errors is [var first, ..] ? first.Message : null;
    }
}
