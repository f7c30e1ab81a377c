using System.CommandLine;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Forecast;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

internal static class ForecastCommand
{
    public static Command Create(Output output)
    {
        InputFlags load = new("load", "One home's meter file. It sets the period."),
            irradiance = new("irradiance", "Sun, or a PV system's output.");
        load.Files.Required = true;
        var set = CommonOptions.Set();
        var file = new Option<string>("--out")
        {
            Description = "Write every forecast to this CSV file.",
            HelpName = "FILE.csv",
        };
        var command = new Command("forecast", "Measure a forecaster's errors beside the baselines'.");
        Array.ForEach([load.Files, irradiance.Files, set, file, .. load.Hints, .. irradiance.Hints], command.Add);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var scenario = Settings.Resolve(parsed.Assignments(set));
                var model = scenario.Forecast.ModelFile is { } modelPath
                    ? UserFiles.Read(modelPath, "forecast.modelFile")
                    : null;
                var modelSha256 = ForecastModels.Check(scenario.Forecast.Method, model);
                var loadFile = load.Read(parsed, []).Single();
                var sunFile = irradiance.Read(parsed, []).SingleOrDefault();
                var path = parsed.GetValue(file);
                RefuseToOverwrite(path, loadFile, sunFile, model);

                var (timeline, loadKwh, sunWPerM2, warnings) = InputResolver.OnLoadSpan(
                    scenario,
                    loadFile,
                    sunFile,
                    FlagSpelling.OfRun
                );
                if (timeline.Steps < Scorecard.LeastSteps)
                {
                    throw new BadInputException(
                        $"--load: the period of {loadFile.Name} has {timeline.Steps} steps, too few to score a "
                            + $"forecast. Give at least {Scorecard.LeastSteps}."
                    );
                }

                var forecast = Backtest.Run(
                    timeline,
                    loadKwh,
                    sunWPerM2,
                    scenario.Forecast.Method,
                    model?.Content,
                    cancellation
                );
                var persistence = Backtest.Run(
                    timeline,
                    loadKwh,
                    sunWPerM2,
                    ForecastMethod.Persistence,
                    null,
                    cancellation
                );
                if (path is not null)
                {
                    await UserFiles.WriteAsync(path, "--out", stream =>
                        ForecastCsv.WriteAsync(stream, timeline, forecast.Load, forecast.Sun)
                    );
                }

                var (first, origins) = Scorecard.Origins(timeline);
                var report = new ForecastReport(
                    scenario.Forecast.Method,
                    modelSha256,
                    Clocks.Iso(timeline.StartOf(first)),
                    timeline.StepMinutes,
                    origins,
                    Scorecard.Of(forecast.Load, persistence.Load, timeline),
                    Scorecard.Of(forecast.Sun, persistence.Sun, timeline),
                    first > 0
                        ? warnings
                        :
                        [
                            .. warnings,
                            "The period is too short to leave out its first week, so the errors are of forecasts with "
                                + "little history.",
                        ]
                );
                report.Print(output, parsed.WantsJson());
            }
        );
        return command;
    }

    private static void RefuseToOverwrite(string? path, params InputFile?[] inputs)
    {
        if (
            !string.IsNullOrWhiteSpace(path)
            && inputs.Any(input => input is not null && Path.GetFullPath(input.Name) == Path.GetFullPath(path))
        )
        {
            throw new BadInputException(
                $"--out: {path} is one of the inputs, and would be overwritten. Name another file."
            );
        }
    }
}
