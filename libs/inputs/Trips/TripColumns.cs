using Twin.Inputs.Series;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Trips;

/// <summary>The column of distances or of energy, and what turns it into km or kWh.</summary>
internal sealed record AmountColumn(int Column, bool IsEnergy, double Factor);

/// <summary>Finds which columns of a log hold its amounts and its two times.</summary>
internal sealed class TripColumns(Table table, List<TimeColumn> times, Source source)
{
    public const string Distance = "km|kilomet*|mi|miles|distance|stracka|strecke|afstand|distancia|distanza";

    private const string Leaves =
        "depart*|leave|left|out|plugout|unplug*|disconnect*|avresa|avgang|abfahrt|lahto*|vertrek*|salida|partenza"
        + "|abgesteckt|ausgesteckt|debranch*|deconnex*|desconex*|disconness*|frakobl*|urkoppl*|afgekoppeld";

    private const string Returns =
        "arriv*|return*|in|plugin|connect*|ankomst|hemkomst|ankunft|saapu*|aankomst*|llegada"
        + "|angesteckt|eingesteckt|branchement|connexion|conexion|connessione|tilkobl*|inkoppl*|aangekoppeld";

    private const string Starts = $"{Vocabulary.Start}|*beginn|*start|gestartet|created|erstellt|aloitus*";
    private const string Ends = $"{Vocabulary.End}|*ende|*stop|avslut*|lopetus*|paatty*|zakoncz*";
    private const string NotWhatHappened = "requested|planned|estimated|expected|modified|updated|done";

    private const string Energy =
        "kwh|wh|mwh|energy|energ*|*energie|*energi|lademenge|verbrauch|verbruik|consum*|consomm*|forbruk|forbrug";

    private const string NotAnAmount =
        $"per|odo*|h|capacity|requested|cost*|kosten|{Vocabulary.Price}|kilometerstand|km stand|*zahlerstand"
        + "|battery|car kwh|*malerstand|*meterstand|matarstallning|meter start|meter stop|meter end";

    private const string Duration =
        "duration|*dauer|*duur|duree|duracion|durata|varighet|kesto|connection time|connected time";
    private const double KmPerMile = 1.609344;

    public List<int> Others { get; } = [.. table.Columns.Except(times.SelectMany(time => time.Columns))];

    /// <param name="named">The columns that the user picked, if any.</param>
    public AmountColumn Amount(List<int>? named)
    {
        var among = named ?? Likeliest();
        var column = among.Count switch
        {
            0 => throw WrongShape(),
            1 => among[0],
            _ => throw new ColumnChoice(source).Ask(
                "columns that could hold the distance or energy",
                among.Select(column => table.Labels[column].Text)
            ),
        };

        var inCells = new ValueColumn([column], table.Labels[column]).UnitInCells(table);
        var unit = new Label(source.File.Unit ?? $"{table.Labels[column]} {inCells}".Trim());
        if (source.File.Unit is null && unit.Has(Energy) && Units.KwhIn(unit) is null)
        {
            source.Warnings.Add(
                $"column {Words.Quote(unit.Text)} has no unit, and was read in kWh. "
                    + $"If that is wrong, use {source.Option("unit")}."
            );
            return new(column, IsEnergy: true, 1);
        }

        return unit switch
        {
            _ when unit.Has("km|kilomet*") => new(column, IsEnergy: false, 1),
            _ when unit.Has("mi|mile|miles") => new(column, IsEnergy: false, KmPerMile),
            _ when Units.KwhIn(unit) is { } kwh => new(column, IsEnergy: true, kwh),
            _ => throw source.Refuse(
                $"{Words.Quote(unit.Text)} names no unit that trips have. "
                    + $"Put it in the header, or give it with {source.Option("unit")}: km, miles, kWh or Wh."
            ),
        };
    }

    /// <summary>A session starts with an arrival, and a trip with a departure.</summary>
    public SpanReader Spans(bool areSessions)
    {
        var actual = times.FindAll(time => !time.Label.Has(NotWhatHappened));
        TimeColumn? Named(string words, string unless) =>
            actual.Find(time => time.Label.Has(words) && !time.Label.Has(unless));
        var (opens, closes) = areSessions ? (Returns, Leaves) : (Leaves, Returns);
        var first = Named(opens, unless: $"{closes}|{Vocabulary.End}") ?? Named(Starts, unless: closes);
        var second = Named(closes, unless: Vocabulary.Start) ?? Named(Ends, unless: Vocabulary.Start);
        first ??= actual is [var only] && second is null ? only : null;
        var lengths = Others.Where(column => table.Labels[column].Has(Duration));
        var length = lengths.OrderBy(column => table.Labels[column].Has("charg*")).Cast<int?>().FirstOrDefault();
        return first is null || first == second || (second is null && length is null)
            ? throw WrongShape()
            : new(table, first, second, length, source);
    }

    private List<int> Likeliest()
    {
        List<int> With(string words) =>
            Others.FindAll(column =>
                table.Labels[column].Has(words)
                && !table.Labels[column].Has(NotAnAmount)
                && !table.Labels[column].Text.Contains("/kWh", StringComparison.OrdinalIgnoreCase)
                && !table.IsText(column)
            );

        // A distance in a charger's log is the odometer's, or the range that was added.
        var distances = With(Distance);
        var energies = With(Energy);
        var isChargers =
            times.Exists(time => time.Label.Has("plug*|connect*|charg*|lade*"))
            || (!times.Exists(time => time.Label.Has("depart*")) && table.Has($"{Drivers.Charger}|connector"));
        var areSessions = distances.Count == 0 || (isChargers && energies.Count > 0 && !table.Has("driven|trip"));
        return areSessions ? Vocabulary.Top(energies, column => EnergyScore(table.Labels[column])) : distances;
    }

    private static int EnergyScore(Label label) =>
        (Units.KwhIn(label) is null ? 0 : 2) + (label.Has($"{Vocabulary.Sum}|delivered|consum*|charged") ? 1 : 0);

    private BadInputException WrongShape() =>
        source.Refuse(
            $"its columns ({Words.Choices(table.Names)}) are not those of trips. It needs the times departure and "
                + "arrival with km, or plug-in and plug-out with kWh. "
                + "Write times like 2022-06-01 18:00 or 2022-06-01T16:00Z."
        );
}
