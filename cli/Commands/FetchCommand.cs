using System.CommandLine;
using System.Globalization;
using System.Text;
using Twin.Cli.Terminal;
using Twin.Inputs;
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
            Description = $"Default: energinet for {string.Join(", ", FetchPrices.EnerginetAreas)}, else entsoe.",
        };
        source.AcceptOnlyFromAmong("energinet", "entsoe");
        var token = new Option<string>("--token")
        {
            Description = $"ENTSO-E's security token. Default: the variable {FetchPrices.TokenVariable}.",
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
                var fetched =
                    (parsed.GetValue(source) ?? (FetchPrices.EnerginetAreas.Contains(name) ? "energinet" : "entsoe"))
                    == "energinet"
                        ? await FetchPrices.EnerginetAsync(request, name, cancellation)
                        : await FetchPrices.EntsoeAsync(
                            request,
                            name,
                            parsed.GetValue(token) ?? Environment.GetEnvironmentVariable(FetchPrices.TokenVariable),
                            cancellation
                        );
                await WriteAsync(fetched, request, $"--prices {request.Out}", parsed, output);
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
                var (north, east) = (
                    Degrees(parsed.GetRequiredValue(latitude), "--lat", 90),
                    Degrees(parsed.GetRequiredValue(longitude), "--lon", 180)
                );
                var fetched =
                    parsed.GetValue(source) == "pvgis"
                        ? await FetchWeather.PvgisAsync(request, north, east, cancellation)
                        : await FetchWeather.OpenMeteoAsync(request, north, east, cancellation);
                await WriteAsync(
                    fetched,
                    request,
                    $"--irradiance {request.Out} --temperature {request.Out}",
                    parsed,
                    output
                );
            }
        );
        return command;
    }

    private static string Degrees(string text, string option, int most) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees)
        && Math.Abs(degrees) <= most
            ? degrees.ToString("0.######", CultureInfo.InvariantCulture)
            : throw new BadInputException(
                $"{option}: {Words.Quote(text)} is not from -{most} to {most}. Give decimal degrees, such as 57.7."
            );

    /// <summary>Writes the steps of the period that have a value. A missing one stays empty, for a run to fill or refuse.</summary>
    private static async Task WriteAsync(
        Fetched fetched,
        FetchRequest request,
        string flags,
        ParseResult parsed,
        Output output
    )
    {
        var step = fetched
            .Columns.SelectMany(column => column.Pieces)
            .Select(piece => piece.StepSeconds)
            .DefaultIfEmpty(3600)
            .Min();
        var times = Enumerable
            .Range(0, (int)((fetched.End - fetched.Start) / step))
            .Select(index => WallClock.Floor(fetched.Start + step - 1, step) + ((long)index * step))
            .ToArray();
        var columns = Array.ConvertAll(fetched.Columns, column => Array.ConvertAll(times, column.At));
        var (first, last) = (
            Array.FindIndex(columns[0], double.IsFinite),
            Array.FindLastIndex(columns[0], double.IsFinite)
        );
        if (first < 0)
        {
            throw new BadInputException(
                $"{fetched.Service} has no values for {Words.Span(fetched.Start, fetched.End)} there. Check the place and the dates, or try the other --source."
            );
        }

        var text = new StringBuilder($"time,{string.Join(',', fetched.Columns.Select(column => column.Name))}\n");
        for (var row = first; row <= last; row++)
        {
            text.Append(Words.Time(times[row]))
                .AppendJoin(
                    "",
                    columns.Select(values =>
                        double.IsNaN(values[row]) ? "," : FormattableString.Invariant($",{values[row] + 0.0}")
                    )
                )
                .Append('\n');
        }

        await UserFiles.WriteAsync(request.Out, "--out", stream =>
            stream.WriteAsync(Encoding.UTF8.GetBytes(text.ToString())).AsTask()
        );
        var (count, start, end) = (
            columns[0].Count(double.IsFinite),
            Words.Time(times[first]),
            Words.Time(times[last] + step)
        );
        if (count < times.Length)
        {
            fetched.Warnings.Add(
                $"{fetched.Service} lacks {Words.Count(times.Length - count, "value")} of {Words.Span(fetched.Start, fetched.End)}. "
                    + "See the gaps with twin inspect."
            );
        }

        fetched.Warnings.ForEach(output.Warn);
        if (parsed.WantsJson())
        {
            output.Json(
                new
                {
                    File = request.Out,
                    Source = fetched.Service,
                    Start = start,
                    End = end,
                    StepMinutes = step / 60,
                    Count = count,
                    fetched.Warnings,
                }
            );
        }
        else
        {
            output.Line(
                $"Wrote {Words.Count(count, "step")} of {Words.Length(step)} from {fetched.Service}, {start} to {end}. Use it with {flags}"
            );
        }
    }
}
