using Twin.Inputs;

namespace Twin.Cli.Commands;

/// <summary>How to ask the weather services for sun on a level surface, and the air's temperature.</summary>
internal static class FetchWeather
{
    public static async Task<Fetched> PvgisAsync(
        FetchRequest request,
        string latitude,
        string longitude,
        CancellationToken cancellation
    )
    {
        // It has whole UTC years only, and perhaps not the one that a local year reaches into by a few hours. A run makes up for those.
        var reach = Math.Min(14 * 3600, (request.End - request.Start) / 2);
        var (first, last) = (
            WallClock.DateOf(request.Start + reach).Year,
            WallClock.DateOf(request.End - reach - 1).Year
        );
        var (yearsStart, yearsEnd) = (
            WallClock.Midnight(new(Math.Min(first, last), 1, 1)),
            WallClock.Midnight(new(Math.Max(first, last) + 1, 1, 1))
        );
        var (start, end) =
            request.Start < yearsStart + reach && request.End > yearsEnd - reach
                ? (yearsStart, yearsEnd)
                : (Math.Max(request.Start, yearsStart), Math.Min(request.End, yearsEnd));

        using var client = new FetchClient("PVGIS", "https://re.jrc.ec.europa.eu/api", request);
        (string, string)[] query =
        [
            ("lat", latitude),
            ("lon", longitude),
            ("startyear", FetchClient.Format(yearsStart, "yyyy")),
            ("endyear", FetchClient.Format(yearsEnd - 1, "yyyy")),
            ("angle", "0"),
            ("components", "0"),
            ("outputformat", "json"),
        ];
        return new(
            client.Service,
            start,
            end,
            Columns(client, await client.GetAsync("/seriescalc", query, cancellation)),
            []
        );
    }

    public static async Task<Fetched> OpenMeteoAsync(
        FetchRequest request,
        string latitude,
        string longitude,
        CancellationToken cancellation
    )
    {
        // The end date is included, and an hour's radiation is stamped with the hour's end.
        using var client = new FetchClient("Open-Meteo", "https://archive-api.open-meteo.com/v1", request);
        (string, string)[] query =
        [
            ("latitude", latitude),
            ("longitude", longitude),
            ("start_date", FetchClient.Format(request.Start, "yyyy-MM-dd")),
            ("end_date", FetchClient.Format(request.End, "yyyy-MM-dd")),
            ("hourly", "shortwave_radiation,temperature_2m"),
            ("timezone", "GMT"),
        ];
        var columns = Columns(client, await client.GetAsync("/archive", query, cancellation));
        return new(
            client.Service,
            request.Start,
            request.End,
            columns,
            ["Open-Meteo's free service is for non-commercial use only, and its data needs credit (CC BY 4.0)."]
        );
    }

    private static FetchedColumn[] Columns(FetchClient client, byte[]? reply) =>
        [
            new("ghi_w_per_m2", reply is null ? [] : [client.Read(reply, Role.Irradiance)]),
            new("temp_c", reply is null ? [] : [client.Read(reply, Role.Temperature)]),
        ];
}
