using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>What column names mean, in English, German and the Nordic languages, as <see cref="Label.Has"/> takes them.</summary>
internal static class Vocabulary
{
    public const string Start = "start*|from|begin*|fra|fran|von|anfang|alku*";
    public const string End =
        "end|ending|endtime|to|until|til|till|bis|ende|endzeit*|beendet|finished|slut*|loppu*|stop";
    public const string Clock =
        "hour|hours|hr|time|timer|tid|timme|klock*|klokke*|kl|stunde|uhrzeit|zeit|tunti|aika|kello*";
    public const string Time =
        Clock
        + "|"
        + Start
        + "|date*|day|dato|datum|*timestamp*|ts|utc|mtu|tidpunkt|tidspunkt|zeit*|ajankohta|period*|interval|unix*|epoch|departure|arrival";
    public const string Identity =
        "id|ids|entity|*punkt|*punkts|tunnus|ean|gsrn|mpan|index|unnamed|serial|tuotteen|product";
    public const string Series =
        "area|omrade|elomrade|bzn|bidding zone|entity|sequence|contract type|market|series|malepunkt*|metering point*|mittauspisteen";
    public const string Unit = "unit|units|currency|enhet|*enhed|einheit|yksikko*|valuta|uom";
    public const string Quality = "quality|kvalitet|laatu|status|qualitat";
    public const string Total =
        "total*|sum|summa|summe|yhteensa|i alt|gesamt|average|mean|medel*|min|max|minimum|maximum|count";
    public const string Price = "*price*|*pris*|*preis*|*hinta*|spot*|day ahead";
    public const string Load =
        "load|consum*|cons|usage|demand|import*|*forbruk*|*forbrug*|*forbrukning*|*verbrauch*|*kulutus*|bezug|uttag";
    public const string Production =
        "pv|solar|sol*|produ*|*tuotanto*|export*|eksport*|generat*|yield|einspeis*|erzeug*|inmatning|feed out|return*";
    public const string Irradiance = "ghi|irrad*|*radiation*|*stralning*|*strahlung*|*straling*|swgdn";
    public const string Temperature = "*temperatur*|temp|*lampotila*|t 2 m";

    /// <summary>How well a name fits a role: above 0 if it speaks for it, below if against.</summary>
    public static int Fit(Label label, Role role)
    {
        var (pro, best, contra) = role switch
        {
            Role.Prices => (Price, "eur|euro", "intraday|exr|rate|vat|moms|volume"),
            Role.Load => (
                Load,
                "laskutettava",
                Production + "|" + Price + "|" + Temperature + "|cost|reactive|kvarh|gas|water"
            ),
            Role.Irradiance => (
                Irradiance + "|pv|solar",
                "ghi|global*|shortwave|horizontal",
                "direct|diffuse|dni|dhi|beam|instant|terrestrial|clear*|longwave|toa|" + Load
            ),
            _ => (
                Temperature,
                "air|luft*|outdoor|outside|ute*|ulko*|2 m",
                "apparent|dew|wet|soil|indoor|inside|cell|module|min|max"
            ),
        };
        return (label.Has(pro) ? 4 : 0)
            + (label.Has(best) ? 1 : 0)
            - (label.Has(contra) ? 6 : 0)
            + (label.Has("value|varde|verdi|wert|volum|maara|mangd*|quantity|state") ? 2 : 0);
    }

    /// <summary>The one best of some choices; null where several share the top.</summary>
    public static int? Best(IReadOnlyList<int> choices, Func<int, int> score)
    {
        var top = choices.GroupBy(score).MaxBy(group => group.Key)!.ToList();
        return top.Count == 1 ? top[0] : null;
    }
}
