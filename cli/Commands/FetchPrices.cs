using Twin.Inputs;
using Twin.Inputs.Sources;
using Twin.Kernel;

namespace Twin.Cli.Commands;

/// <summary>How to ask the price services.</summary>
internal static class FetchPrices
{
    public const string TokenVariable = "ENTSOE_TOKEN";

    public static readonly string[] EnerginetAreas = ["DK1", "DK2", "SE3", "SE4", "NO2", "DE"];

    /// <summary>A reply holds at most 100 series, and a zone with two auctions has two a day.</summary>
    private const int EntsoeSeconds = 45 * WallClock.Day;

    /// <summary>Danish midnight on 1 October 2025, when the market moved to quarter-hours and Energinet to a new data set.</summary>
    private static readonly long QuarterHoursFrom = WallClock.Midnight(new(2025, 10, 1)) - 7200;

    public static async Task<Fetched> EnerginetAsync(FetchRequest request, string area, CancellationToken cancellation)
    {
        if (!EnerginetAreas.Contains(area))
        {
            throw new BadInputException(
                $"--area: Energi Data Service has {string.Join(", ", EnerginetAreas)}, and not {Words.Quote(area)}. For others, use --source entsoe."
            );
        }

        using var client = new FetchClient("Energi Data Service", "https://api.energidataservice.dk", request);
        var (danish, pieces) = (new WallClock(Clocks.Zone("Europe/Copenhagen")), new List<TimeSeries>());
        (string Name, long Start, long End)[] sets =
        [
            ("Elspotprices", request.Start, Math.Min(request.End, QuarterHoursFrom)),
            ("DayAheadPrices", Math.Max(request.Start, QuarterHoursFrom), request.End),
        ];

        // It allows about one request a minute for each data set, so each is asked once, for whole Danish days.
        foreach (var (name, start, end) in sets.Where(set => set.Start < set.End))
        {
            (string, string)[] query =
            [
                ("start", FetchClient.Format(danish.ToLocal(start), "yyyy-MM-dd")),
                ("end", FetchClient.Format(danish.ToLocal(end) + WallClock.Day - 1, "yyyy-MM-dd")),
                ("filter", $$"""{"PriceArea":["{{area}}"]}"""),
                ("limit", "0"),
            ];
            if (await client.GetAsync($"/dataset/{name}", query, cancellation) is { } reply)
            {
                pieces.Add(client.Read(reply, Role.Prices, area));
            }
        }

        return Joined(client, request, pieces);
    }

    public static async Task<Fetched> EntsoeAsync(
        FetchRequest request,
        string area,
        string? token,
        CancellationToken cancellation
    )
    {
        var code = BiddingZones.CodeOf(area == "DE" ? "DE-LU" : area)
            ?? throw new BadInputException(
                $"--area: {Words.Quote(area)} is not a bidding zone that Twin knows. "
                    + $"Use one of {string.Join(", ", BiddingZones.Names)}, or the zone's EIC code."
            );
        token = string.IsNullOrWhiteSpace(token)
            ? throw new BadInputException(
                $"--token: ENTSO-E, which has {area}, needs a security token. Get one free at transparency.entsoe.eu, and put it in {TokenVariable} or --token."
            )
            : token.Trim();

        using var client = new FetchClient("ENTSO-E", "https://web-api.tp.entsoe.eu/api", request, token);
        var pieces = new List<TimeSeries>();
        for (var start = WallClock.Floor(request.Start, 3600); start < request.End; start += EntsoeSeconds)
        {
            (string, string)[] query =
            [
                ("documentType", "A44"),
                ("contract_MarketAgreement.type", "A01"),
                ("in_Domain", code),
                ("out_Domain", code),
                ("periodStart", FetchClient.Format(start, "yyyyMMddHH00")),
                ("periodEnd", FetchClient.Format(Math.Min(start + EntsoeSeconds, request.End + 3599), "yyyyMMddHH00")),
                ("securityToken", token),
            ];
            if (await client.GetAsync("", query, cancellation) is { } reply)
            {
                pieces.Add(client.Read(reply, Role.Prices));
            }
        }

        return Joined(client, request, pieces);
    }

    private static Fetched Joined(FetchClient client, FetchRequest request, List<TimeSeries> pieces)
    {
        var currencies = pieces.Select(piece => piece.Unit[..3]).Distinct().DefaultIfEmpty("EUR").ToList();
        if (currencies.Count > 1)
        {
            throw new BadInputException(
                $"{client.Service} gives this period partly in {string.Join(" and partly in ", currencies)}. Fetch a period with one currency."
            );
        }

        List<string> warnings =
            pieces.DistinctBy(piece => piece.StepSeconds).Count() > 1
                ? ["The market's step changed in this period, so its earlier prices were repeated at the finer step."]
                : [];
        return new(
            client.Service,
            request.Start,
            request.End,
            [new($"price_{currencies[0].ToLowerInvariant()}_per_mwh", pieces)],
            warnings
        );
    }
}
