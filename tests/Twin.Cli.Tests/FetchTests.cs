using System.Globalization;
using System.Text.Json;
using Twin.Contracts;
using Twin.Inputs;
using Twin.Inputs.Fetch;

namespace Twin.Cli.Tests;

public sealed class FetchTests : IDisposable
{
    private const string Token = "secret-1234";
    private const string NoData =
        "<Acknowledgement_MarketDocument><Reason><code>999</code><text>No matching data found for Data item "
        + "ENERGY_PRICES</text></Reason></Acknowledgement_MarketDocument>";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Two_commands_give_a_year_that_a_run_takes()
    {
        using ImitatedService energinet = new(Energinet),
            pvgis = new(Pvgis);

        Assert.Equal(0, (await FetchAsync(energinet, "prices --area se3 --year 2022")).Status);
        var prices = new InputFile("prices", File.ReadAllBytes(_folder["out.csv"]));
        Assert.Equal(0, (await FetchAsync(pvgis, "weather --lat 57.7 --lon -11.97 --year 2020")).Status);
        var weather = new InputFile("weather", File.ReadAllBytes(_folder["out.csv"]));

        var asked = Assert.Single(energinet.Requests);
        var sun = Assert.Single(pvgis.Requests).Query;
        Assert.Equal(
            ("/api/dataset/Elspotprices", "0", """{"PriceArea":["SE3"]}"""),
            (asked.Path, asked.Query["limit"], asked.Query["filter"])
        );
        Assert.Equal(("2020", "2020", "-11.97"), (sun["startyear"], sun["endyear"], sun["lon"]));
        var inputs = InputResolver.Resolve(
            new(),
            new()
            {
                Prices = prices,
                Irradiance = weather,
                Temperature = weather,
            }
        );
        Assert.Equal(
            (8760, 0.023, 120, 12),
            (inputs.Timeline.Steps, inputs.SpotEurPerKwh[0], inputs.IrradianceWPerM2[13], inputs.TempC![13])
        );
    }

    [Fact]
    public async Task Energinets_two_data_sets_are_joined_at_quarter_hours()
    {
        using var service = new ImitatedService(Energinet);

        var result = JsonElement.Parse(
            (await FetchAsync(service, "prices --area SE3 --start 2025-09-30 --end 2025-10-02 --json")).Results
        );

        Assert.Equal(
            ["/api/dataset/Elspotprices", "/api/dataset/DayAheadPrices"],
            service.Requests.Select(request => request.Path)
        );
        Assert.Equal((192, 15), (result.GetProperty("count").GetInt32(), result.GetProperty("stepMinutes").GetInt32()));
        Assert.Equal(
            ["2025-09-30T21:45:00Z,21", "2025-09-30T22:00:00Z,22", "2025-09-30T22:15:00Z,22.25"],
            File.ReadAllLines(_folder["out.csv"])[96..99]
        );
    }

    [Fact]
    public async Task Entsoe_is_asked_in_parts_and_a_part_without_data_is_reported()
    {
        using var service = new ImitatedService(request => request.Number == 1 ? new(200, NoData) : Entsoe(request));

        var result = await FetchAsync(service, $"prices --area FI --year 2022 --token {Token}");

        Assert.Equal((0, 9), (result.Status, service.Requests.Count));
        Assert.All(service.Requests, request =>
            Assert.Equal(("10YFI-1--------U", Token), (request.Query["in_Domain"], request.Query["securityToken"]))
        );
        Assert.Contains("lacks 1,080 values", result.Notes, StringComparison.Ordinal);
        var lines = File.ReadAllLines(_folder["out.csv"]);
        Assert.Equal((8761, "2021-12-31T23:00:00Z,50", "2022-02-14T23:00:00Z,"), (lines.Length, lines[1], lines[1081]));
    }

    [Fact]
    public async Task Open_Meteos_radiation_moves_to_the_start_of_its_hour_and_its_terms_are_told()
    {
        using var service = new ImitatedService(OpenMeteo);

        var result = await FetchAsync(
            service,
            "weather --source open-meteo --lat 57.7 --lon 12 --start 2024-06-01 --end 2024-06-02 --set timeZone=UTC"
        );

        Assert.Contains("non-commercial", result.Notes, StringComparison.Ordinal);
        var lines = File.ReadAllLines(_folder["out.csv"]);
        Assert.Equal(
            (25, "2024-06-01T00:00:00Z,10,0", "2024-06-01T23:00:00Z,0,23"),
            (lines.Length, lines[1], lines[^1])
        );
    }

    [Theory]
    [InlineData(
        "DE-LU",
        "<classificationSequence_AttributeInstanceComponent.position>2</classificationSequence_AttributeInstanceComponent.position>"
    )]
    [InlineData("AT", "<in_Domain.mRID>10YAT-APG------L</in_Domain.mRID>")]
    public async Task A_second_auction_is_never_written_as_the_day_ahead_price(string area, string head)
    {
        ImitatedReply Exaa(ImitatedRequest request) =>
            new(
                200,
                Entsoe(request)
                    .Body.Replace("<curveType>", head + "<curveType>", StringComparison.Ordinal)
                    .Replace("PT60M", "PT15M", StringComparison.Ordinal)
            );
        using var onlyExaa = new ImitatedService(Exaa);
        using var partlyExaa = new ImitatedService(request => request.Number == 1 ? Exaa(request) : Entsoe(request));

        var refused = await FetchAsync(onlyExaa, $"prices --area {area} --year 2022 --token {Token}");
        Assert.Equal((2, false), (refused.Status, File.Exists(_folder["out.csv"])));
        Assert.Contains("only auction sequence 2", refused.Notes, StringComparison.Ordinal);

        var written = await FetchAsync(partlyExaa, $"prices --area {area} --year 2022 --token {Token}");
        var lines = File.ReadAllLines(_folder["out.csv"]);
        Assert.Equal((0, 8761, "2022-02-14T23:00:00Z,"), (written.Status, lines.Length, lines[1081]));
        Assert.Contains("only auction sequence 2", written.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Open_Meteo_is_not_asked_for_days_to_come()
    {
        var today = DateTime.UtcNow.Date;
        using var service = new ImitatedService(request =>
            Date(request.Query["end_date"]) > today
                ? new(400, """{"error":true,"reason":"end_date is out of allowed range"}""")
                : OpenMeteo(request)
        );
        Task<CliResult> AskAsync(int fromDays) =>
            FetchAsync(
                service,
                "weather --source open-meteo --lat 57.7 --lon 12 --set timeZone=UTC "
                    + FormattableString.Invariant(
                        $"--start {today.AddDays(fromDays):yyyy-MM-dd} --end {today.AddDays(30):yyyy-MM-dd}"
                    )
            );

        var past = await AskAsync(-10);
        var future = await AskAsync(2);

        Assert.Equal((0, 2, 1), (past.Status, future.Status, service.Requests.Count));
        Assert.Contains("lacks", past.Notes, StringComparison.Ordinal);
        Assert.Contains("dates that are past", future.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public void PVGIS_is_asked_at_an_address_with_a_version() =>
        Assert.Matches(@"/api/v\d+_\d+$", WeatherServices.PvgisAddress);

    [Theory]
    [InlineData(429)]
    [InlineData(529)]
    public async Task A_busy_service_is_asked_again(int status)
    {
        using var service = new ImitatedService(request =>
            request.Number < 2 ? new(status, "", RetryAfterSeconds: 0) : Energinet(request)
        );

        Assert.Equal(
            (0, 3),
            (
                (await FetchAsync(service, "prices --area SE3 --start 2022-01-01 --end 2022-01-02")).Status,
                service.Requests.Count
            )
        );
    }

    [Theory]
    [InlineData("prices --area SE3", 200, """{"total":0,"dataset":"Elspotprices","records":[]}""", 2, "has no values")]
    [InlineData("prices --area SE3", 200, "", 2, "has no values")]
    [InlineData("prices --area SE3", 200, "<html>Log in to the guest network</html>", 1, "something unexpected")]
    [InlineData("prices --area SE3", 200, """{"records":[{"HourUTC":""", 1, "something unexpected")]
    [InlineData(
        "prices --area SE3",
        429,
        """{"statusCode":429,"message":"Rate limit is exceeded."}""",
        1,
        "limits how often"
    )]
    [InlineData("prices --area SE3", 500, "<html>", 1, "HTTP status 500")]
    [InlineData("prices --area FI --token " + Token, 400, NoData, 2, "has no values")]
    [InlineData(
        "prices --area FI --token " + Token,
        401,
        "<text>Unknown token " + Token + "</text>",
        2,
        "--token: ENTSO-E does not accept it"
    )]
    [InlineData(
        "weather --lat 57 --lon 12",
        400,
        """{"message":"startyear: Please, enter an integer between 2005 and 2020.","status":400}""",
        2,
        "between 2005 and 2020"
    )]
    [InlineData(
        "weather --lat 57 --lon 12 --source open-meteo",
        400,
        """{"error":true,"reason":"end_date is out of range"}""",
        2,
        "end_date is out of range"
    )]
    public async Task A_failure_says_why_and_leaves_the_file_as_it_was(
        string arguments,
        int status,
        string body,
        int exit,
        string message
    )
    {
        using var service = new ImitatedService(_ => new(status, body, RetryAfterSeconds: 0));
        _folder.Write("out.csv", "mine");

        var result = await FetchAsync(service, $"{arguments} --year 2022");

        Assert.Equal((exit, "mine"), (result.Status, File.ReadAllText(_folder["out.csv"])));
        Assert.Contains(message, result.Notes, StringComparison.Ordinal);
        Assert.DoesNotContain(Token, result.Notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(429, 600, 0, "Try again in 10 minutes")]
    [InlineData(200, null, 100, "gave no whole answer")]
    public async Task A_long_ban_or_a_broken_connection_ends_the_download(
        int status,
        int? retryAfter,
        int missing,
        string message
    )
    {
        using var service = new ImitatedService(_ => new(status, "{", retryAfter, missing));

        var result = await FetchAsync(service, "prices --area SE3 --year 2022");

        Assert.Equal((1, 1), (result.Status, service.Requests.Count));
        Assert.Contains(message, result.Notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("prices --area SE9 --year 2022", "SE1, SE2")]
    [InlineData("prices --area FI --source energinet --year 2022", "--source entsoe")]
    [InlineData("prices --area FI --year 2022 --token \t", "ENTSOE_TOKEN")]
    [InlineData("prices --area SE3", "--year")]
    [InlineData("prices --area SE3 --start 2022-02-01 --end 2022-01-01", "--end")]
    [InlineData("weather --lat 577 --lon 12 --year 2020", "--lat")]
    public async Task Bad_options_are_refused_before_anything_is_asked(string arguments, string message)
    {
        using var service = new ImitatedService(Energinet);

        var result = await FetchAsync(service, arguments);

        Assert.Equal((2, 0), (result.Status, service.Requests.Count));
        Assert.Contains(message, result.Notes, StringComparison.Ordinal);
    }

    private static DateTime Date(string? text, string pattern = "yyyy-MM-dd") =>
        DateTime.ParseExact(text!, pattern, CultureInfo.InvariantCulture);

    private static List<DateTime> Times(DateTime start, DateTime end, int minutes) =>
        [
            .. Enumerable
                .Range(0, (int)(end - start).TotalMinutes / minutes)
                .Select(step => start.AddMinutes(step * minutes)),
        ];

    /// <summary>Newest first, between Danish midnights, and priced at the UTC hour.</summary>
    private static ImitatedReply Energinet(ImitatedRequest request)
    {
        DateTime Utc(string key)
        {
            var date = Date(request.Query[key]);
            return date.AddHours(date.Month is > 3 and < 11 ? -2 : -1);
        }
        var (time, price, minutes) = request.Path.EndsWith("Elspotprices", StringComparison.Ordinal)
            ? ("Hour", "SpotPrice", 60)
            : ("Time", "DayAheadPrice", 15);
        var records = Times(Utc("start"), Utc("end"), minutes)
            .OrderDescending()
            .Select(start => new Dictionary<string, object>
            {
                [$"{time}UTC"] = start,
                [$"{time}DK"] = start.AddHours(1),
                ["PriceArea"] = "SE3",
                [$"{price}DKK"] = 7.5 * start.TimeOfDay.TotalHours,
                [$"{price}EUR"] = start.TimeOfDay.TotalHours,
            });
        return new(200, JsonSerializer.Serialize(new { total = records.Count(), records }));
    }

    private static ImitatedReply Entsoe(ImitatedRequest request) =>
        new(
            200,
            $"""
            <Publication_MarketDocument><TimeSeries><currency_Unit.name>EUR</currency_Unit.name><curveType>A03</curveType><Period>
            <timeInterval><start>{Date(request.Query["periodStart"], "yyyyMMddHHmm"):s}Z</start><end>{Date(
                request.Query["periodEnd"],
                "yyyyMMddHHmm"
            ):s}Z</end></timeInterval>
            <resolution>PT60M</resolution><Point><position>1</position><price.amount>50</price.amount></Point></Period></TimeSeries></Publication_MarketDocument>
            """
        );

    private static ImitatedReply OpenMeteo(ImitatedRequest request)
    {
        var times = Times(Date(request.Query["start_date"]), Date(request.Query["end_date"]).AddDays(1), 60);
        var units = new
        {
            time = "iso8601",
            shortwave_radiation = "W/m²",
            temperature_2m = "°C",
        };
        var hourly = new
        {
            time = times.Select(time => $"{time:s}"[..16]),
            shortwave_radiation = times.Select(time => time.Hour * 10),
            temperature_2m = times.Select(time => time.Hour),
        };
        return new(
            200,
            JsonSerializer.Serialize(
                new
                {
                    utc_offset_seconds = 0,
                    hourly_units = units,
                    hourly,
                }
            )
        );
    }

    private static ImitatedReply Pvgis(ImitatedRequest request)
    {
        var hourly = Times(
                Date(request.Query["startyear"], "yyyy"),
                Date(request.Query["endyear"], "yyyy").AddYears(1),
                60
            )
            .Select(time => new Dictionary<string, object>
            {
                ["time"] = time.ToString("yyyyMMdd:HH11", CultureInfo.InvariantCulture),
                ["G(i)"] = time.Hour * 10,
                ["H_sun"] = 0,
                ["T2m"] = time.Hour,
            });
        return new(200, JsonSerializer.Serialize(new { outputs = new { hourly } }));
    }

    private Task<CliResult> FetchAsync(ImitatedService service, string arguments) =>
        Cli.RunAsync(["fetch", .. arguments.Split(' '), "--url", service.Url, "--out", _folder["out.csv"]]);
}
