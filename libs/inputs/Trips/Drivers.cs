using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Trips;

/// <summary>
/// Finds the columns that say whose each row of a log is: a driver's, a car's, a card's or a charger's.
/// </summary>
/// <param name="columns">Those that hold no times.</param>
internal sealed class Drivers(Table table, List<int> columns, Source source)
{
    public const string Charger =
        "cpid|cp|charger*|charge point|chargepoint*|charging point|chargebox*|loadpoint|station*|evse*|wallbox|serial"
        + "|device|ladepunkt*|ladestation|ladesaule|laadpaal|laadpunt|borne|point de charge|cargador|punto|colonnina"
        + "|lader|laddare|laddbox|laturi";

    private const string Driver =
        "user|userid|username|driver*|customer*|client*|member|participant*|household|home|account|owner|employee"
        + "|kund*|fahrer*|nutzer*|benutzer*|gebruiker*|bestuurder|klant*|utilisateur|conducteur|usuario|utilizador"
        + "|utente|bruker*|bruger*|anvandar*|kayttaja*|uzytkownik";

    private const string Car =
        "vehicle*|car|ev|vin|plate|fahrzeug*|kennzeichen|voertuig|kenteken|vehicule|vehiculo|veicolo|bil|auto|fordon";

    private const string Card =
        "rfid|card|tag id|id tag|idtag|token|badge|chip|*karte|laadpas|pas|carte|tarjeta|brikke";

    private const string NoName =
        "type|typ|model|make|class|category|count|inputs|postal|zip|power|soc|status|battery|capacity|range|session"
        + $"|transaction|connector|{TripColumns.Distance}";

    private const int MostNames = 10_000;

    /// <summary>The rows that the column option keeps, by a driver, a charger or any other text in them.</summary>
    public List<RowFilter> Picked(ColumnChoice choice)
    {
        var filters = new List<RowFilter>();
        var namesHeading = choice.Mentions(() => table.Labels);
        var known = Named(Driver).Concat(Named(Car)).Concat(Named(Card)).Concat(Named(Charger)).ToList();
        var others = namesHeading ? [] : columns.Except(known).Where(MayBeName);
        var tries = known
            .Concat(others)
            .Select(column => (Column: column, WholeWords: true))
            .Concat(known.Where(_ => !namesHeading).Select(column => (Column: column, WholeWords: false)));
        foreach (var (column, wholeWords) in tries.TakeWhile(_ => !choice.IsSpent))
        {
            var names = RowGroups.Of(table, column).Names;
            if (choice.Pick(names, wholeWords) is { } picked)
            {
                filters.Add(new(column, [.. picked.Select(name => names[name].Text)]));
            }
        }

        return filters;
    }

    /// <summary>The columns that tell cars apart; none for a log of one.</summary>
    /// <param name="entries">Of the rows that can be read.</param>
    public int[] Key(List<LogEntry> entries, bool areSessions)
    {
        int[] Best(string words) => [.. Named(words).OrderByDescending(Different).Take(1)];
        var driver = Best(Driver);
        var car = Best(Car);

        // One driver's two cars are two logs.
        int[] both =
        [
            .. driver,
            .. car.Where(column => !Enumerable.Range(0, table.Rows).Any(row => table.IsMissing(row, column))),
        ];
        int[][] owners = [Different(both) > Different(driver) ? both : driver, car, Best(Card)];
        if (Array.Find(owners, key => Different(key) > 1) is { } several)
        {
            return several;
        }

        // One car may well use many chargers, but not at the same time.
        var owner = Array.Find(owners, key => key.Length > 0);
        var chargers = areSessions ? Best(Charger) : [];
        var overlaps = Overlaps(entries, []);
        var areMixed = overlaps >= 3 && overlaps > 0.05 * entries.Count;
        if (chargers.Length > 0 && (owner is null || (areMixed && Different(chargers) > 1)))
        {
            return chargers;
        }

        return areMixed && areSessions && chargers.Length == 0 ? Unnamed(entries, overlaps) ?? [] : owner ?? [];
    }

    /// <summary>A column of any name that explains why sessions overlap.</summary>
    private int[]? Unnamed(List<LogEntry> entries, int overlaps)
    {
        if (table.Has("connector|socket|outlet|port"))
        {
            return null;
        }

        var key = columns
            .Where(column => MayBeName(column) && 2 * Different(column) <= table.Rows)
            .Where(column => 4 * Overlaps(entries, [column]) <= overlaps)
            .OrderBy(Different)
            .Select(column => new[] { column })
            .FirstOrDefault();
        if (key is not null)
        {
            source.Warnings.Add(
                $"its sessions overlap, so each value under {Words.Quote(table.Labels[key[0]].Text)} was taken "
                    + "for a car."
            );
        }
        else if (overlaps >= 10 && overlaps > 0.25 * entries.Count)
        {
            throw source.Refuse(
                $"{Words.Count(overlaps, "session")} overlap others, as those of several cars do, and no column tells "
                    + $"the cars apart. Add one called user, or name yours with {source.Option("column")}."
            );
        }

        return key;
    }

    private int Overlaps(List<LogEntry> entries, int[] key) =>
        entries
            .OrderBy(entry => entry.Start)
            .GroupBy(entry => RowGroups.KeyOf(table, entry.Row, key))
            .Sum(car => car.Zip(car.Skip(1)).Count(pair => pair.First.End > pair.Second.Start));

    private int Different(int column) => Different([column]);

    private int Different(int[] key) => RowGroups.Count(table, key);

    private bool MayBeName(int column) =>
        (table.IsText(column) || table.HoldsDigits(column))
        && Units.Parse(table.Labels[column], Role.Trips) is null
        && Different(column) <= MostNames;

    /// <summary>A column that is mostly empty names nobody.</summary>
    private IEnumerable<int> Named(string words) =>
        columns.Where(column =>
            table.Labels[column].Has(words)
            && !table.Labels[column].Has(NoName)
            && Units.Parse(table.Labels[column], Role.Trips) is null
            && 2 * table.FilledSample(column).Count >= table.SampleRows().Count()
            && (
                table.IsText(column)
                || table.FilledSample(column).TrueForAll(row => double.IsInteger(table.NumeralAt(row, column).Value))
            )
        );
}
