using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>What names mean in the main European languages, as <see cref="Label.Has"/> takes them.</summary>
internal static class Vocabulary
{
    public const string Start =
        "start*|from|begin*|fra|fran|von|anfang|alku*|van|debut|desde|inicio|inizio|od|poczat*|zacetek";

    public const string End =
        "end|ending|ended|endtime|enddate|to|until|til|till|bis|ende|endzeit*|enddatum|beendet|finish*|slut*|loppu*"
        + "|stop|stopp|stopped|tot|eind*|fin|hasta|fim|fine|koniec|konec";

    public const string Clock =
        "hour|hours|hr|time|timer|tid|timme|klock*|klokke*|kl|stunde|uhrzeit|zeit|tunti|aika|kello*"
        + "|tijd|tijdstip|uur|heure|hora|ora|godzina|czas";

    public const string Date = "date|dato|datum|data|fecha";

    public const string Time =
        $"{Clock}|{Start}|date*|day|dato|datum|*timestamp*|ts|utc|mtu|tidpunkt|tidspunkt|zeit*|ajankohta|period*"
        + "|interval|unix*|epoch|yyyymmdd*|departure|arrival|fecha|giorno|jour|horodat*";

    /// <summary>A step's number within its day.</summary>
    public const string Period =
        "period*|periode|slot|interval*|sp|ptu|isp|hh|half hour|quarter|kwartier|viertelstunde";

    /// <summary>Of a time at which a row was written, and not one that it is about.</summary>
    public const string Bookkeeping = "created|updated|modified|*changed|revis*|regist*|published|issued";

    public const string Resolution = "resolution|resoluutio|opplosning|oplosning|interval|intervall";

    public const string Zone = "timezone|time zone|tz|zeitzone|tidszon|tijdzone|fuseau|utc offset";

    public const string Identity =
        "id|ids|entity|*punkt|*punkts|tunnus|ean|gsrn|mpan|index|unnamed|serial|tuotteen|product";

    /// <summary>A connection to the grid, or whose it is.</summary>
    public const string Customer =
        "ean|gsrn|mpan|mprn|esiid|dataid|nmi|cups|pod|pdl|prm|cpe|ppe|icp|malo|melo|lclid|*lokation|metering "
        + "point*|meter point"
        + "|*punkt|*punkts*|*punktid|mittauspiste*|kayttopaik*|merilno mesto|anlaggning*|aansluiting*"
        + "|household*|house|home|dwelling|premise*|customer*|consumer|client*|participant|account|user|building|site"
        + "|kund*|haushalt*|klant*|hushall*|husstand*|asiakas*|foyer|hogar|utente";

    /// <summary>The device, which is replaced now and then.</summary>
    public const string Meter =
        "meter|meterid|meternummer|serial|device|zahler|zahlernummer|zaehler|matare|maler|malernummer|mittari"
        + "|compteur|contador|contatore|licznik";

    public const string Series =
        "area|omrade|elomrade|bzn|bidding zone|entity|sequence|contract type|market|series"
        + "|malepunkt*|metering point*|mittauspisteen";

    public const string Place = "area|omrade|elomrade|bzn|zone|region*|location|station|country";

    /// <summary>What tells one meter's rows at one time apart.</summary>
    public const string Register =
        "register*|channel|kanal*|direction|richtung|*richting|retning|riktning|sens|flow|obis|type|typ|category"
        + "|suffix|phase|circuit|variable|parameter|measure*|metric|grandeur*|tarif*|entity|sensor|series";

    /// <summary>The parts of a day that a meter counts apart.</summary>
    public const string TariffTime =
        "day|night|peak|offpeak|shoulder|low|high|dag|nacht|natt|nat|tag|paiva|yo|jour|nuit|dia|noche|giorno|notte"
        + "|ht|nt|vt|mt|hp|hc|hchp|hchc|pleines|creuses|dal|piek|normal|normaal|laag|hoog|punta|llano|valle|ponta|"
        + "cheias"
        + "|vazio|*tarif*|*tarief*|t 1|t 2|t 3|f 1|f 2|f 3|1 8 1|1 8 2";

    public const string Phase = "l 1|l 2|l 3|phase|fase|fas";

    public const string Unit =
        "unit|units|currency|enhet|*enhed|einheit|yksikko*|valuta|uom|eenheid|unite|unidad|unidade|unita|jednostka";

    public const string Quality =
        "quality|kvalitet|laatu|*status|qualitat|kwaliteit|qualite|statut|calidad|estado|qualita|stato"
        + "|valid|validity|invalid*|flag";

    public const string Sum = "total*|sum|summa|summe|yhteensa|i alt|gesamt|totaal|1 8 0";

    public const string Total = $"{Sum}|average|mean|medel*|min|max|minimum|maximum|count";

    public const string Price = "*price*|*pris*|*preis*|*hinta*|spot*|day ahead|prijs|prix|precio|preco|prezzo|cena";

    public const string Load =
        "load|consum*|cons|usage|demand|import*|*forbruk*|*forbrug*|*forbrukning*|*verbrauch*|*kulutus*|*bezug|uttag"
        + "|afname|*verbruik*|levering|consomm*|soutir*|prelev*|prelievo|pobor|pobran*|zuzycie|poraba|odber|spotreba"
        + "|offtake|general supply|gc|ae kwh|a plus|1 8 0|1 8 1|1 8 2|1 29 0";

    public const string Export =
        "export*|eksport*|*einspeis*|inmatning|feed out|feed in|return*|inject*|injec*|inyec*|teruglever*|immess*"
        + "|immission*|vertid*|excedent*|oddan*|surplus|gg|as kwh|a minus|2 8 0|2 8 1|2 8 2|2 29 0";

    public const string Production = $"{Export}|pv|solar|sol*|produ*|*tuotanto*|generat*|yield|erzeug*|opwek*";

    public const string Reactive =
        "reactiv*|reaktiv*|reactief|reattiv*|reativ*|blind*|jalova|bierna|kvarh|kvar|varh|kvah|kva"
        + "|r plus|r minus|q plus|q minus|inductie*|capacitie*";

    public const string Irradiance = "ghi|irrad*|*radiation*|*stralning*|*strahlung*|*straling*|swgdn";

    public const string Temperature = "*temperatur*|temp|*lampotila*|t 2 m";

    private const string Value = "value|varde|verdi|wert|volum|maara|mangd*|quantity|state|waarde|valeur|valor|valore";

    private static readonly Hints OfPrices = new(Price, "eur|euro", "intraday|exr|rate|vat|moms|volume");

    private static readonly Hints OfLoad = new(
        Load,
        "laskutettava",
        $"{Production}|{Price}|{Temperature}|{Reactive}|cost|gas|water|controlled load"
    );

    private static readonly Hints OfIrradiance = new(
        $"{Irradiance}|pv|solar",
        "ghi|global*|shortwave|horizontal",
        $"direct|diffuse|dni|dhi|beam|instant|terrestrial|clear*|longwave|toa|{Load}"
    );

    private static readonly Hints OfTemperature = new(
        Temperature,
        "air|luft*|outdoor|outside|ute*|ulko*|2 m",
        "apparent|dew|wet|soil|indoor|inside|cell|module|min|max"
    );

    /// <summary>
    /// How well a name fits a role: 4 or more if it names it, and below 0 if it names something else.
    /// </summary>
    public static int Fit(Label label, Role role)
    {
        var hints = role switch
        {
            Role.Prices => OfPrices,
            Role.Load => OfLoad,
            Role.Irradiance => OfIrradiance,
            _ => OfTemperature,
        };
        return (label.Has(hints.For) ? 4 : 0)
            + (label.Has(hints.Best) ? 1 : 0)
            - (label.Has(hints.Against) ? 6 : 0)
            + (label.Has(Value) ? 2 : 0);
    }

    public static bool IsExport(Label label) => label.Has(Production) && !label.Has($"{Reactive}|{Price}|{Identity}");

    /// <summary>Whether they name parts of one meter's energy: by the time of day, or by phase.</summary>
    public static bool AddUp(List<Label> names) =>
        names.DistinctBy(name => name.Letters).Count() == names.Count
        && names.DistinctBy(MeterIn).Count() == 1
        && (names.TrueForAll(name => name.Has(TariffTime)) || names.TrueForAll(name => name.Has(Phase)));

    /// <summary>The one best of some choices; null where several share the top.</summary>
    public static int? Best(IReadOnlyList<int> choices, Func<int, int> score) =>
        Top(choices, score) is [var only] ? only : null;

    public static List<int> Top(IEnumerable<int> choices, Func<int, int> score) =>
        choices.GroupBy(score).MaxBy(group => group.Key)?.ToList() ?? [];

    /// <summary>What is left of a register's name without its time of day or its phase.</summary>
    private static string MeterIn(Label register)
    {
        var rest = register.Without($"{TariffTime}|{Phase}|t|f|l|off|on|mid|heures");
        var isNumbered = register.Has("t 1|t 2|t 3|f 1|f 2|f 3|l 1|l 2|l 3|1 8|*tarif*|*tarief*|phase|fase|fas");
        var letters = register.Has("phase|fase|fas") ? rest.Without("a|b|c") : rest;
        return isNumbered ? letters.Stem : letters.Letters;
    }

    private sealed record Hints(string For, string Best, string Against);
}
