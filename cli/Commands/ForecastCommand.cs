using System.CommandLine;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Forecast;
using Twin.Kernel;
using Twin.Scenarios;
using Twin.Series;

namespace Twin.Cli.Commands;

internal static class ForecastCommand
{
    public static Command Create(Output output)
    {
        var command = new Command("forecast", "Measure a forecaster's errors beside the baselines'.");
        var load = AddInput(command, "load", "One home's meter file. It sets the period.", required: true);
        var irradiance = AddInput(command, "irradiance", "Irradiance or PV output. Without it, the synthetic sample.", required: false);
        var set = CommonOptions.Set();
        var file = new Option<string>("--out") { Description = "Write every forecast to this CSV file.", HelpName = "FILE.csv" };
        command.Add(set);
        command.Add(file);
        command.SetAction(async (parsed, cancellation) =>
        {
            var scenario = Settings.Resolve((parsed.GetValue(set) ?? []).Select(text => Assignment.Parse(text)));
            var model = scenario.Forecast.ModelFile is { } modelPath ? UserFiles.Read(modelPath, "forecast.modelFile") : null;
            var modelSha256 = ForecastModels.Check(scenario.Forecast.Method, model);
            InputFile? loadFile = load(parsed), sunFile = irradiance(parsed);
            var path = parsed.GetValue(file);
            RefuseToOverwrite(path, loadFile, sunFile, model);

            var (timeline, loadKwh, sunWPerM2, warnings) = InputResolver.OnLoadSpan(scenario, loadFile!, sunFile);
            if (timeline.Steps < Scorecard.LeastSteps)
            {
                throw new BadInputException($"--load: the period of {loadFile!.Name} has {timeline.Steps} steps, too few to score a forecast. Give at least {Scorecard.LeastSteps}.");
            }

            var forecast = Backtest.Run(timeline, loadKwh, sunWPerM2, scenario.Forecast.Method, model?.Content, cancellation);
            var persistence = Backtest.Run(timeline, loadKwh, sunWPerM2, ForecastMethod.Persistence, null, cancellation);
            if (path is not null)
            {
                await UserFiles.WriteAsync(path, "--out", stream => ForecastCsv.WriteAsync(stream, timeline, forecast.Load, forecast.Sun));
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
                first > 0 ? warnings : [.. warnings, "The period is too short to leave out its first week, so the errors are of forecasts with little history."]);
            report.Print(output, parsed.WantsJson());
        });
        return command;
    }

    private static Func<ParseResult, InputFile?> AddInput(Command command, string role, string description, bool required)
    {
        Option<string> path = new($"--{role}") { Description = description, HelpName = "FILE", Required = required },
            column = new($"--{role}-column") { Description = "Pick a column by part of its name.", HelpName = "NAME" },
            unit = new($"--{role}-unit") { Description = "The values' unit, where the file does not say.", HelpName = "UNIT" },
            zone = new($"--{role}-zone") { Description = "The zone of times without an offset.", HelpName = "ZONE" };
        Array.ForEach([path, column, unit, zone], command.Add);
        return parsed => parsed.GetValue(path) is { } name
            ? UserFiles.Read(name, path.Name) with { Column = parsed.GetValue(column), Unit = parsed.GetValue(unit), TimeZone = parsed.GetValue(zone) }
            : null;
    }

    private static void RefuseToOverwrite(string? path, params InputFile?[] inputs)
    {
        if (!string.IsNullOrWhiteSpace(path) && inputs.Any(input => input is not null && Path.GetFullPath(input.Name) == Path.GetFullPath(path)))
        {
            throw new BadInputException($"--out: {path} is one of the inputs, and would be overwritten. Name another file.");
        }
    }
}
