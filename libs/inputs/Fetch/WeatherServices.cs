using System.Globalization;
using Twin.Kernel;

namespace Twin.Inputs.Fetch;

/// <summary>How to ask the weather services for sun on a level surface, and the air's temperature.</summary>
internal static class WeatherServices
{
    /// <summary>The address without a version serves an older release, and only for a limited time.</summary>
    public const string PvgisAddress = "https://re.jrc.ec.europa.eu/api/v5_3";

    private const int FurthestZoneSeconds = 14 * WallClock.Hour;

    public static async Task<Download> PvgisAsync(FetchRequest request, Place place, CancellationToken cancellation)
    {
        // It has whole UTC years only, and perhaps not the one that a local year reaches into by a few hours.
        // A run makes up for those hours.
        var reach = Math.Min(FurthestZoneSeconds, (request.End - request.Start) / 2);
        int[] years = [WallClock.DateOf(request.Start + reach).Year, WallClock.DateOf(request.End - reach - 1).Year];
        var yearsStart = WallClock.Midnight(new(years.Min(), 1, 1));
        var yearsEnd = WallClock.Midnight(new(years.Max() + 1, 1, 1));
        var isWholeYears = request.Start < yearsStart + reach && request.End > yearsEnd - reach;
        var written = request with
        {
            Start = isWholeYears ? yearsStart : Math.Max(request.Start, yearsStart),
            End = isWholeYears ? yearsEnd : Math.Min(request.End, yearsEnd),
        };

        using var client = new ServiceClient("PVGIS", PvgisAddress, request);
        var query = new Dictionary<string, string>
        {
            ["lat"] = Degrees(place.Latitude),
            ["lon"] = Degrees(place.Longitude),
            ["startyear"] = ServiceClient.Format(yearsStart, "yyyy"),
            ["endyear"] = ServiceClient.Format(yearsEnd - 1, "yyyy"),
            ["angle"] = "0",
            ["components"] = "0",
            ["outputformat"] = "json",
        };
        return DownloadOf(client, written, await client.GetAsync("/seriescalc", query, cancellation));
    }

    /// <param name="today">In UTC. The archive refuses a whole request that reaches past its last day.</param>
    public static async Task<Download> OpenMeteoAsync(
        FetchRequest request,
        Place place,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var yesterday = WallClock.Midnight(today.AddDays(-1));
        if (request.Start >= yesterday + WallClock.Day)
        {
            throw new BadInputException(
                $"Open-Meteo's archive has no values from {Words.Time(request.Start)} yet. Choose dates that are past."
            );
        }

        // The end date is included, and an hour's radiation is stamped with the hour's end.
        using var client = new ServiceClient("Open-Meteo", "https://archive-api.open-meteo.com/v1", request);
        var query = new Dictionary<string, string>
        {
            ["latitude"] = Degrees(place.Latitude),
            ["longitude"] = Degrees(place.Longitude),
            ["start_date"] = ServiceClient.Format(request.Start, "yyyy-MM-dd"),
            ["end_date"] = ServiceClient.Format(Math.Min(request.End, yesterday), "yyyy-MM-dd"),
            ["hourly"] = "shortwave_radiation,temperature_2m",
            ["timezone"] = "GMT",
        };
        return DownloadOf(client, request, await client.GetAsync("/archive", query, cancellation))
            .Warning(
                "Open-Meteo's free service is for non-commercial use only, and its data needs credit (CC BY 4.0)."
            );
    }

    private static string Degrees(double degrees) => degrees.ToString("0.######", CultureInfo.InvariantCulture);

    private static Download DownloadOf(ServiceClient client, FetchRequest request, byte[]? reply)
    {
        FetchedColumn Column(string name, Role role) => new(name, reply is null ? [] : [client.Read(reply, role)]);
        return Download.Of(
            client.Service,
            request,
            [Column("ghi_w_per_m2", Role.Irradiance), Column("temp_c", Role.Temperature)]
        );
    }
}
