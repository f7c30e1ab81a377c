using Twin.Inputs.Series;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Trips;

/// <summary>Reads trips with their distances, or a charger's log of sessions with the energy charged.</summary>
internal static class TripReader
{
    private const string Leaves = "depart*|leave|left|out|plugout|unplug*|disconnect*|avresa|avgang|abfahrt|lahto*";
    private const string Returns = "arriv*|return*|in|plugin|connect*|ankomst|hemkomst|ankunft|saapu*";
    private const string Distance = "km|kilomet*|mi|miles|distance|stracka|strecke";
    private const string NotAnAmount =
        "per|odo*|h|capacity|requested|kilometerstand|km stand|*zahlerstand|*malerstand|matarstallning|meter start|meter stop|meter end";
    private const string Driven = "driven|trip";
    private const string Car = "user|vehicle|car|ev|driver|vin|rfid|card|home|household|cpid|fahrzeug";
    private const double KmPerMile = 1.609344;

    public static TripLog Read(Source source)
    {
        _ = source.Zone;
        var choice = new ColumnChoice(source);
        var table = TableFinder.Find(source, choice);
        if (table.Rows == 0 && table.Has(Leaves) && table.Has(Returns))
        {
            return new("plain", [], [], [], "km");
        }

        var times = TimeColumn.FindAll(table);
        table = OneCar(table, times, choice);
        var (column, isLog, factor) = Amount(table, times, choice, source);
        TimeColumn? Named(string words) => times.Find(time => time.Label.Has(words));
        var first = Named(isLog ? Returns : Leaves) ?? Named(Vocabulary.Start + "|created|erstellt");
        var second = Named(isLog ? Leaves : Returns) ?? Named(Vocabulary.End);
        if (first is null || second is null || first == second)
        {
            throw Shape(table, source);
        }

        var amounts = Array.ConvertAll(
            table.Numbers(column, new ValueColumn([column], table.Labels[column]).UnitInCells(table)),
            amount => amount * factor
        );
        var (unit, most) = isLog ? (TimeSeries.Kwh, 1000) : ("km", 100_000);
        if (Array.FindIndex(amounts, amount => !(amount >= 0 && amount <= most)) is >= 0 and var bad)
        {
            var cell = $"{Words.Quote(table.Cell(bad, column))} under {Words.Quote(table.Labels[column].Text)}";
            throw table.Refuse(bad, $"{cell} is not from 0 to {Words.Number(most)} {unit}. Correct or remove the row.");
        }

        var spans = SpanReader.Read(table, first, second, mayBeOpen: isLog, source);
        var format =
            isLog ? "plug-in-log"
            : table.Names is ["departure", "arrival", "km"] ? "plain"
            : table.Format;
        var trips = isLog ? Between(spans, amounts, table, source) : Trips(spans, amounts, table);
        return new(
            format,
            trips,
            [.. spans.Select(span => span.Start)],
            [.. spans.Select(span => amounts[span.Row])],
            unit
        );
    }

    private static LoggedTrip[] Trips(List<RowSpan> spans, double[] km, Table table)
    {
        foreach (var (index, span) in spans.Index())
        {
            if (span.End < span.Start)
            {
                throw table.Refuse(
                    span.Row,
                    $"the trip arrives ({Words.Time(span.End.Value)}) before it departs ({Words.Time(span.Start)}). Correct its times."
                );
            }

            if (index > 0 && span.Start < spans[index - 1].End)
            {
                throw table.Refuse(
                    span.Row,
                    $"the trip departs at {Words.Time(span.Start)}, and so overlaps that of {table.Place(spans[index - 1].Row)}, "
                        + $"which arrives at {Words.Time(spans[index - 1].End!.Value)}. Correct or remove one of them."
                );
            }
        }

        return [.. spans.Select(span => new LoggedTrip(span.Start, span.End!.Value, km[span.Row]))];
    }

    /// <summary>The car is away between sessions, and a session puts back what the trip before it used.</summary>
    private static LoggedTrip[] Between(List<RowSpan> sessions, double[] kwh, Table table, Source source)
    {
        var (trips, unclear, pluggedUntil) = (new List<LoggedTrip>(), new List<string>(), long.MinValue);
        foreach (var (index, session) in sessions.Index())
        {
            if (session.End < session.Start)
            {
                throw table.Refuse(
                    session.Row,
                    $"the plug-out ({Words.Time(session.End.Value)}) is before the plug-in ({Words.Time(session.Start)}). Correct its times."
                );
            }

            if (index > 0)
            {
                trips.Add(new(Math.Min(pluggedUntil, session.Start), session.Start, 0, kwh[session.Row]));
                unclear.AddRange(pluggedUntil > session.Start ? [table.Place(sessions[index - 1].Row)] : []);
            }

            pluggedUntil = session.End ?? long.MaxValue;
        }

        if (unclear.Count > 0)
        {
            source.Warnings.Add(
                $"the plug-out is missing, or after the next plug-in, at {Words.List(unclear, 3)}; "
                    + "the car was taken to stay until that plug-in and make a short trip then."
            );
        }

        return [.. trips];
    }

    private static Table OneCar(Table table, List<TimeColumn> times, ColumnChoice choice)
    {
        var users = Enumerable
            .Range(0, table.Labels.Length)
            .Where(column => table.Labels[column].Has(Car) && !times.Exists(time => time.Columns.Contains(column)))
            .Where(column =>
                table.Labels[column] is var label
                && !label.Has("type|model|" + Distance)
                && Units.Parse(label, Role.Trips) is null
            );
        foreach (var column in users)
        {
            if (SeriesPicker.Groups(table, column) is var (names, groupOfRow))
            {
                var among = choice.Pick(names) ?? [.. Enumerable.Range(0, names.Count)];
                table =
                    among.Count == 1
                        ? table.Only(Enumerable.Range(0, table.Rows).Where(row => groupOfRow[row] == among[0]))
                        : throw choice.Ask(
                            $"cars under {Words.Quote(table.Labels[column].Text)}",
                            among.Select(index => names[index].Text).Order(StringComparer.Ordinal)
                        );
            }
        }

        return table;
    }

    /// <summary>The column of distances, or failing that of energy, and what turns it into km or kWh.</summary>
    private static (int Column, bool IsLog, double Factor) Amount(
        Table table,
        List<TimeColumn> times,
        ColumnChoice choice,
        Source source
    )
    {
        var others = Enumerable
            .Range(0, table.Labels.Length)
            .Where(column => !times.Exists(time => time.Columns.Contains(column)))
            .ToList();
        var named = choice.IsSpent
            ? null
            : choice.Pick(others.ConvertAll(column => table.Labels[column]))?.ConvertAll(index => others[index]);
        choice.CheckUsed();
        List<int> With(string words) =>
            others.FindAll(column =>
                table.Labels[column] is var label
                && label.Has(words)
                && !label.Has(NotAnAmount)
                && !label.Text.Contains("/kWh", StringComparison.OrdinalIgnoreCase)
            );

        // A distance in a charger's log is the odometer's, or the range that was added.
        var (distances, energies) = (With(Distance), With("kwh|wh|energy|energi*"));
        var isChargers =
            times.Exists(time => time.Label.Has("plug*|connect*|charg*"))
            || (
                !times.Exists(time => time.Label.Has("depart*"))
                && table.Has("charging point|loadpoint|ladepunkt|charger|connector")
            );
        var among = named
            ?? (
                distances.Count == 0 || (isChargers && energies.Count > 0 && !table.Has(Driven)) ? energies : distances
            );
        var column = among.Count switch
        {
            0 => throw Shape(table, source),
            1 => among[0],
            _ => throw choice.Ask(
                "columns that could hold the distance or energy",
                among.Select(column => table.Labels[column].Text)
            ),
        };

        var unit = source.File.Unit is null ? table.Labels[column] : new(source.File.Unit);
        if (source.File.Unit is null && unit.Has("energy|energi*") && Units.KwhIn(unit) is null)
        {
            source.Warnings.Add(
                $"column {Words.Quote(unit.Text)} has no unit, and was read in kWh. If that is wrong, use {source.Option("unit")}."
            );
            return (column, true, 1);
        }

        return unit.Has("km|kilomet*") ? (column, false, 1)
            : unit.Has("mi|mile|miles") ? (column, false, KmPerMile)
            : Units.KwhIn(unit) is { } kwh ? (column, true, kwh)
            : throw source.Refuse(
                $"{Words.Quote(unit.Text)} names no unit that trips have. Put it in the header, or give it with {source.Option("unit")}: km, miles, kWh or Wh."
            );
    }

    private static BadInputException Shape(Table table, Source source) =>
        source.Refuse(
            $"its columns ({Words.Choices(table.Names)}) are not those of trips. It needs the times departure and arrival with km, or plug-in and plug-out with kWh. "
                + "Write times like 2022-06-01 18:00 or 2022-06-01T16:00Z."
        );
}
