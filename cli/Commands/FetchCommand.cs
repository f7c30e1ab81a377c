using System.CommandLine;
using System.Globalization;
using System.Text;
using Twin.Cli.Terminal;
using Twin.Inputs;
using Twin.Inputs.Fetch;
using Twin.Kernel;

namespace Twin.Cli.Commands;

internal static class FetchCommand
{
    public static Command Create(Output output) =>
        new("fetch", "Download prices or weather as a ready file.") { Prices(output), Weather(output) };

    private static Command Prices(Output output)
    {
        var area = new Option<string>("--area")
        {
            Description = "The bidding zone, such as SE3, or its EIC code.",
            Required = true,
        };
        var source = new Option<string>("--source")
        {
            Description = $"Default: energinet for {string.Join(", ", PriceServices.EnerginetAreas)}, else entsoe.",
        };
        source.AcceptOnlyFromAmong("energinet", "entsoe");
        var token = new Option<string>("--token")
        {
            Description = $"ENTSO-E's security token. Default: the variable {PriceServices.TokenVariable}.",
        };
        var command = new Command("prices", "Day-ahead prices, from Energi Data Service (no key) or ENTSO-E (a token).")
        {
            area,
            source,
            token,
        };
        var options = new FetchOptions(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var request = options.Read(parsed, output);
                var name = parsed.GetRequiredValue(area).Trim().ToUpperInvariant();
                var usual = PriceServices.EnerginetAreas.Contains(name) ? "energinet" : "entsoe";
                var secret = parsed.GetValue(token) ?? Environment.GetEnvironmentVariable(PriceServices.TokenVariable);
                var download =
                    (parsed.GetValue(source) ?? usual) == "energinet"
                        ? await PriceServices.EnerginetAsync(request, name, cancellation)
                        : await PriceServices.EntsoeAsync(request, name, secret, cancellation);
                var path = options.Out(parsed);
                await WriteAsync(download, path, $"--prices {path}", parsed, output);
            }
        );
        return command;
    }

    private static Command Weather(Output output)
    {
        var latitude = new Option<string>("--lat", "--latitude") { Description = "Degrees north.", Required = true };
        var longitude = new Option<string>("--lon", "--longitude") { Description = "Degrees east.", Required = true };
        var source = new Option<string>("--source")
        {
            Description =
                "PVGIS has whole past years. Open-Meteo has recent days too, and is free for non-commercial use only.",
            DefaultValueFactory = _ => "pvgis",
        };
        source.AcceptOnlyFromAmong("pvgis", "open-meteo");
        var command = new Command("weather", "Hourly sun and air temperature, from PVGIS or Open-Meteo (no key).")
        {
            latitude,
            longitude,
            source,
        };
        var options = new FetchOptions(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var request = options.Read(parsed, output);
                var place = new Place(
                    Degrees(parsed.GetRequiredValue(latitude), "--lat", 90),
                    Degrees(parsed.GetRequiredValue(longitude), "--lon", 180)
                );
                var today = DateOnly.FromDateTime(DateTime.UtcNow);
                var download =
                    parsed.GetValue(source) == "pvgis"
                        ? await WeatherServices.PvgisAsync(request, place, cancellation)
                        : await WeatherServices.OpenMeteoAsync(request, place, today, cancellation);
                var path = options.Out(parsed);
                await WriteAsync(download, path, $"--irradiance {path} --temperature {path}", parsed, output);
            }
        );
        return command;
    }

    private static double Degrees(string text, string option, int most) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees)
        && Math.Abs(degrees) <= most
            ? degrees
            : throw new BadInputException(
                $"{option}: {Words.Quote(text)} is not from -{most} to {most}. Give decimal degrees, such as 57.7."
            );

    /// <param name="flags">How a run takes the file.</param>
    private static async Task WriteAsync(
        Download download,
        string path,
        string flags,
        ParseResult parsed,
        Output output
    )
    {
        var bytes = Encoding.UTF8.GetBytes(download.Csv);
        await UserFiles.WriteAsync(path, "--out", stream => stream.WriteAsync(bytes).AsTask());
        foreach (var warning in download.Warnings)
        {
            output.Warn(warning);
        }

        if (parsed.WantsJson())
        {
            output.Json(
                new
                {
                    File = path,
                    Source = download.Service,
                    Start = Words.Time(download.Start),
                    End = Words.Time(download.End),
                    StepMinutes = download.StepSeconds / 60,
                    download.Count,
                    download.Warnings,
                }
            );
        }
        else
        {
            output.Line(
                $"Wrote {Words.Count(download.Count, "step")} of {Words.Length(download.StepSeconds)} "
                    + $"from {download.Service}, {Words.Span(download.Start, download.End)}. Use it with {flags}"
            );
        }
    }
}
