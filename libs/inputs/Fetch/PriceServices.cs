using Twin.Inputs.Series.Sources;
using Twin.Kernel;

namespace Twin.Inputs.Fetch;

/// <summary>How to ask the price services.</summary>
internal static class PriceServices
{
    public const string TokenVariable = "ENTSOE_TOKEN";

    public static readonly string[] EnerginetAreas = ["DK1", "DK2", "SE3", "SE4", "NO2", "DE"];

    /// <summary>A reply holds at most 100 series, and a zone with two auctions has two a day.</summary>
    private const int EntsoeSeconds = 45 * WallClock.Day;

    public static async Task<Download> EnerginetAsync(FetchRequest request, string area, CancellationToken cancellation)
    {
        if (!EnerginetAreas.Contains(area))
        {
            throw new BadInputException(
                $"{request.Option("area")}: Energi Data Service has {string.Join(", ", EnerginetAreas)}, "
                    + $"and not {Words.Quote(area)}. For others, use {request.Option("source")} entsoe."
            );
        }

        using var client = new ServiceClient("Energi Data Service", "https://api.energidataservice.dk", request);
        var danish = new WallClock(Clocks.Zone("Europe/Copenhagen"));
        var pieces = new List<TimeSeries>();
        DataSet[] sets =
        [
            new("Elspotprices", request.Start, Math.Min(request.End, Markets.QuarterHoursFrom)),
            new("DayAheadPrices", Math.Max(request.Start, Markets.QuarterHoursFrom), request.End),
        ];

        // It allows about one request a minute for each data set, so each is asked once, for whole Danish days.
        foreach (var set in sets.Where(set => set.Start < set.End))
        {
            var query = new Dictionary<string, string>
            {
                ["start"] = ServiceClient.Format(danish.ToLocal(set.Start), "yyyy-MM-dd"),
                ["end"] = ServiceClient.Format(danish.ToLocal(set.End) + WallClock.Day - 1, "yyyy-MM-dd"),
                ["filter"] = $$"""{"PriceArea":["{{area}}"]}""",
                ["limit"] = "0",
            };
            if (await client.GetAsync($"/dataset/{set.Name}", query, cancellation) is { } reply)
            {
                pieces.Add(client.Read(reply, Role.Prices, area));
            }
        }

        return Joined(client.Service, request, pieces);
    }

    public static async Task<Download> EntsoeAsync(
        FetchRequest request,
        string area,
        string? token,
        CancellationToken cancellation
    )
    {
        var code = EntsoeCode(request, area);
        if (string.IsNullOrWhiteSpace(token))
        {
            throw new BadInputException(
                $"{request.Option("token")}: ENTSO-E, which has {area}, needs a security token. "
                    + "Get one free at transparency.entsoe.eu, "
                    + $"and put it in {TokenVariable} or {request.Option("token")}."
            );
        }

        using var client = new ServiceClient("ENTSO-E", "https://web-api.tp.entsoe.eu/api", request, token.Trim());
        var pieces = new List<TimeSeries>();
        for (var start = WallClock.Floor(request.Start, WallClock.Hour); start < request.End; start += EntsoeSeconds)
        {
            var end = Math.Min(start + EntsoeSeconds, request.End + WallClock.Hour - 1);
            var query = new Dictionary<string, string>
            {
                ["documentType"] = "A44",
                ["contract_MarketAgreement.type"] = "A01",
                ["in_Domain"] = code,
                ["out_Domain"] = code,
                ["periodStart"] = ServiceClient.Format(start, "yyyyMMddHH00"),
                ["periodEnd"] = ServiceClient.Format(end, "yyyyMMddHH00"),
                ["securityToken"] = token.Trim(),
            };
            if (await client.GetAsync("", query, cancellation) is { } reply)
            {
                pieces.Add(client.Read(reply, Role.Prices));
            }
        }

        return OfMainAuction(client.Service, request, pieces);
    }

    private static string EntsoeCode(FetchRequest request, string area) =>
        BiddingZones.CodeOf(area == "DE" ? "DE-LU" : area)
        ?? throw new BadInputException(
            $"{request.Option("area")}: {Words.Quote(area)} is not a bidding zone that Twin knows. "
                + $"Use one of {string.Join(", ", BiddingZones.Names)}, or the zone's EIC code."
        );

    /// <summary>
    /// Where ENTSO-E lacks the coupled auction, it may still send a smaller exchange's, at other prices.
    /// </summary>
    private static Download OfMainAuction(string service, FetchRequest request, List<TimeSeries> pieces)
    {
        var others = pieces.FindAll(piece => piece.IsOtherAuction);
        if (others.Count == 0)
        {
            return Joined(service, request, pieces);
        }

        var spans = Words.List(others.Select(piece => Words.Span(piece.Start, piece.End)), 3);
        var problem =
            $"For {spans}, {service} has only auction sequence 2 (in Germany and Austria, EXAA's), "
            + "which is not the day-ahead price.";
        if (others.Count == pieces.Count)
        {
            throw new BadInputException(
                $"{problem} Nothing was written. Try again later, or try the other {request.Option("source")}."
            );
        }

        var main = pieces.FindAll(piece => !piece.IsOtherAuction);
        return Joined(service, request, main).Warning($"{problem} It was left out.");
    }

    private static Download Joined(string service, FetchRequest request, List<TimeSeries> pieces)
    {
        var currencies = pieces.Select(piece => piece.Unit[..3]).Distinct().DefaultIfEmpty("EUR").ToList();
        if (currencies.Count > 1)
        {
            throw new BadInputException(
                $"{service} gives this period partly in {string.Join(" and partly in ", currencies)}. "
                    + "Fetch a period with one currency."
            );
        }

        var download = Download.Of(
            service,
            request,
            [new($"price_{currencies[0].ToLowerInvariant()}_per_mwh", pieces)]
        );
        return pieces.DistinctBy(piece => piece.StepSeconds).Count() > 1
            ? download.Warning(
                "The market's step changed in this period, so its earlier prices were repeated at the finer step."
            )
            : download;
    }

    private sealed record DataSet(string Name, long Start, long End);
}
