namespace Twin.Inputs.Networks.OpenDss;

/// <summary>
/// A kind of OpenDSS object that is read, with its properties in the order in which they may be given.
/// </summary>
internal sealed class DssClass(string name, string properties)
{
    private const string Ratings = "normamps emergamps faultrate pctperm repair";
    private const string Common = "basefreq enabled like";
    private const string Windings = "%r rneut xneut";
    private const string Losses = "thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva";

    public static DssClass Vsource { get; } =
        new(
            "Vsource",
            "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype sequence "
                + $"bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal spectrum {Common}"
        );

    public static DssClass LineCode { get; } =
        new(
            "LineCode",
            $"nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq {Ratings} kron rg xg rho neutral "
                + "b1 b0 seasons ratings linetype like"
        );

    public static DssClass Line { get; } =
        new(
            "Line",
            "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry "
                + $"units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype {Ratings} {Common}"
        );

    public static DssClass XfmrCode { get; } =
        new(
            "XfmrCode",
            $"phases windings wdg conn kv kva tap {Windings} conns kvs kvas taps xhl xht xlt xscarray {Losses} "
                + "maxtap mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like"
        );

    public static DssClass Transformer { get; } =
        new(
            "Transformer",
            $"phases windings wdg bus conn kv kva tap {Windings} buses conns kvs kvas taps xhl xht xlt xscarray "
                + $"{Losses} sub maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst "
                + $"x12 x13 x23 leadlag wdgcurrents core rdcohms seasons ratings {Ratings} {Common}"
        );

    public static DssClass Load { get; } =
        new(
            "Load",
            "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu "
                + "vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor "
                + $"cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm spectrum {Common}"
        );

    public string Name => name;

    public string[] Properties { get; } = properties.Split(' ');

    /// <summary>Null for a class that is not read.</summary>
    public static DssClass? Named(string word) =>
        Array.Find<DssClass>([Vsource, LineCode, Line, XfmrCode, Transformer, Load], known =>
            known.Name.Equals(word, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Shapes and instruments, which change no voltage.</summary>
    public static bool IsSkipped(string word) =>
        word
            is "loadshape"
                or "growthshape"
                or "priceshape"
                or "tshape"
                or "xycurve"
                or "spectrum"
                or "tcc_curve"
                or "monitor"
                or "energymeter"
                or "sensor";

    /// <summary>What the homes' own roofs and cars replace.</summary>
    public static bool IsSwitchedOff(string word) => word is "generator" or "pvsystem" or "storage";

    /// <summary>A name may be cut short, and then means the first property that begins so. Unknown is -1.</summary>
    public int PlaceOf(string property)
    {
        var exact = Array.IndexOf(Properties, property);
        return exact >= 0 || property.Length == 0
            ? exact
            : Array.FindIndex(Properties, known => known.StartsWith(property, StringComparison.Ordinal));
    }
}
