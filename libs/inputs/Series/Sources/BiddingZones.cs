namespace Twin.Inputs.Series.Sources;

/// <summary>Bidding zones by their usual names and their EIC codes, which ENTSO-E uses.</summary>
internal static class BiddingZones
{
    private static readonly (string Name, string Code)[] All =
    [
        ("SE1", "10Y1001A1001A44P"),
        ("SE2", "10Y1001A1001A45N"),
        ("SE3", "10Y1001A1001A46L"),
        ("SE4", "10Y1001A1001A47J"),
        ("NO1", "10YNO-1--------2"),
        ("NO2", "10YNO-2--------T"),
        ("NO3", "10YNO-3--------J"),
        ("NO4", "10YNO-4--------9"),
        ("NO5", "10Y1001A1001A48H"),
        ("DK1", "10YDK-1--------W"),
        ("DK2", "10YDK-2--------M"),
        ("FI", "10YFI-1--------U"),
        ("EE", "10Y1001A1001A39I"),
        ("LV", "10YLV-1001A00074"),
        ("LT", "10YLT-1001A0008Q"),
        ("DE-LU", "10Y1001A1001A82H"),
        ("AT", "10YAT-APG------L"),
        ("CH", "10YCH-SWISSGRIDZ"),
        ("NL", "10YNL----------L"),
        ("BE", "10YBE----------2"),
        ("FR", "10YFR-RTE------C"),
        ("ES", "10YES-REE------0"),
        ("PT", "10YPT-REN------W"),
        ("PL", "10YPL-AREA-----S"),
        ("CZ", "10YCZ-CEPS-----N"),
    ];

    public static IEnumerable<string> Names => All.Select(zone => zone.Name);

    public static string NameOf(string code) => Array.Find(All, zone => zone.Code == code).Name ?? code;

    /// <summary>Any other zone is given by its code. Null for what is neither.</summary>
    public static string? CodeOf(string name) =>
        Array.Find(All, zone => zone.Name == name).Code
        ?? (name.Length == 16 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-') ? name : null);
}
