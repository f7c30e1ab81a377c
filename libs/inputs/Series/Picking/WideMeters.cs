using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Finds the columns of a table that has one for each meter.</summary>
internal static class WideMeters
{
    private const string UnitWords = "kwh|kw|wh|w";
    private const string Calendar = "year|month|week|weekday|day|dayofweek|hour|minute|holiday|season|index|unnamed0";

    /// <summary>What one home's meters measure side by side.</summary>
    private const string WithinHome =
        "sub|submeter*|kitchen|laundry|heat*|boiler|pump|fridge|freezer|oven|washer|washing|dryer|dishwasher|light*"
        + "|appliance*|hvac|battery|charger|grid|net|volt*|current|amp*|intensity|frequency|factor|humidity|wind*"
        + "|forecast*|estimate*|actual|predict*|column|kwh 60|kwh 15";

    /// <summary>Empty unless two or more columns are alike in all but the meter that they name.</summary>
    public static List<int> Find(Table table, List<int> columns)
    {
        int Score(int column) => ValueChoice.Score(table.Labels[column], Role.Load);
        var possible = columns.FindAll(column => MayBeMeter(table, column) && Score(column) >= 0);
        var meters = Vocabulary.Top(possible.Where(column => !table.Labels[column].Has(Vocabulary.Total)), Score);
        var names = meters.ConvertAll(column => table.Labels[column]);
        if (names.Count < 2 || !AreAlike(names) || Vocabulary.AddUp(names) || meters.TrueForAll(table.IsEmpty))
        {
            return [];
        }

        var areNamedSo = names.TrueForAll(name => name.Has($"{Vocabulary.Customer}|{Vocabulary.Meter}"));
        var areNumbered = names.TrueForAll(name => name.HasDigits);
        var areLettered = names.TrueForAll(name => name.Without(UnitWords).Letters.Length == 1);
        var hasBetterTotal = possible.Max(Score) > Score(meters[0]);
        var isOneHome = hasBetterTotal || names.Exists(name => name.Has(WithinHome));
        var areWords =
            names.Count > 2 && names.TrueForAll(name => name.Without(UnitWords).Spaced.AsSpan().Count(' ') == 2);
        var isPlain = areNumbered || areLettered || areWords;
        return areNamedSo || (isPlain && !isOneHome) ? meters : [];
    }

    private static bool AreAlike(List<Label> names) =>
        names.DistinctBy(name => name.Text).Count() > names.Count / 2
        && names.Where(name => name.Has(Vocabulary.TariffTime)).DistinctBy(name => name.Stem).Count() <= 1
        && names.DistinctBy(name => Units.Parse(name, Role.Load)?.Quantity).Count() == 1;

    private static bool MayBeMeter(Table table, int column)
    {
        var label = table.Labels[column];
        if (label.IsEmpty || label.Is(Calendar) || label.Has(Vocabulary.Quality) || table.IsText(column))
        {
            return false;
        }

        // A meter without a value still counts, so that it is reported.
        return label.HasDigits || (!label.Has(Vocabulary.Identity) && !table.IsEmpty(column));
    }
}
