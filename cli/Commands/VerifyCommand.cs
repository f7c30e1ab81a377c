using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Cli.Verifying;
using Twin.Ledger.Audit;

namespace Twin.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Output output)
    {
        var runArgument = HostOptions.RunArgument();
        var strict = new Option<bool>("--strict")
        {
            Description = "Also fail where this build's final cost differs by more than 2 % of the gross bill.",
        };
        var command = new Command(
            "verify",
            "Check a run's events, figures and files, and simulate it again. Exits with 1 if any was altered."
        )
        {
            runArgument,
            strict,
        };
        var hosts = new HostOptions(command, simulates: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var verifier = new FolderVerifier(host, cancellation);
                var verdict = await verifier.VerifyAsync(parsed.GetRequiredValue(runArgument));
                if (verdict is { Ok: true, PastTolerance: true } && parsed.GetValue(strict))
                {
                    verdict = verdict with { Ok = false, Message = $"{verdict.Message} --strict allows 2 %." };
                }

                Print(output, verdict, parsed.WantsJson());
                return verdict.Ok ? 0 : 1;
            }
        );
        return command;
    }

    private static void Print(Output output, Verdict verdict, bool json)
    {
        foreach (var warning in verdict.Warnings)
        {
            output.Warn(warning);
        }

        if (json)
        {
            output.Json(verdict);
        }
        else if (verdict.Ok)
        {
            output.Line(verdict.Message);
            if (verdict.Digest.Length > 0)
            {
                output.Line($"Digest  {verdict.Digest}");
            }
        }

        if (!verdict.Ok)
        {
            output.Fail(verdict.Message);
        }
    }
}
