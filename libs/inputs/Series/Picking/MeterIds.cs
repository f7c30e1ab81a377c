using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Finds the columns that say which meter a row of a long table belongs to.</summary>
internal static class MeterIds
{
    private const string Numbered = "id|ids|no|nr|number|nummer|name|code|key";
    private const string NotAnId = $"{Vocabulary.Quality}|{Vocabulary.Unit}|{Vocabulary.Register}";
    private const string Reading = $"{Vocabulary.Load}|reading*|value|energ*|*stand";

    /// <summary>More meters than this that follow one another are not one that was replaced.</summary>
    private const int MostReplacements = 3;

    /// <summary>None for a table that names no meter. Several where it takes them all to tell meters apart.</summary>
    /// <param name="probe">All of the table's rows at some of its times.</param>
    public static int[] Find(Table probe, TimeAxis axis)
    {
        var candidates = axis.Others(probe).FindAll(column => MayNameMeters(probe, column));
        if (candidates.Count == 0)
        {
            return [];
        }

        var ids = new List<int>();
        int Readings(params int[] more) => RowGroups.Count(probe, [.. axis.KeyColumns, .. ids, .. more]);
        bool TellsApart(int column)
        {
            // The hour that the clocks show twice repeats times too, which a counter or a flag then tells apart.
            var margin = NamesMeter(probe.Labels[column]) ? 1 : 1.1;
            return Readings(column) > margin * Readings() && 2 * RowGroups.Count(probe, column) <= probe.Rows + 1;
        }

        var named = candidates.FindAll(column => IsNamedAsId(probe.Labels[column]));
        foreach (var column in named.OrderByDescending(column => (Readings(column), Rank(probe.Labels[column]))))
        {
            if (TellsApart(column))
            {
                ids.Add(column);
            }
        }

        if (ids.Count > 0)
        {
            return [.. ids];
        }

        var unnamed = candidates.Except(named).Where(column => !HoldsRegisters(probe, column) && TellsApart(column));
        return [.. unnamed.OrderByDescending(column => Readings(column)).Concat(InBlocks(probe, named)).Take(1)];
    }

    private static bool NamesMeter(Label label) => Rank(label) > 0;

    private static bool IsNamedAsId(Label label) => NamesMeter(label) || label.Has(Numbered);

    private static int Rank(Label label)
    {
        if (label.Has(Vocabulary.Customer))
        {
            return 2;
        }

        return label.Has(Vocabulary.Meter) ? 1 : 0;
    }

    private static bool MayNameMeters(Table probe, int column)
    {
        var label = probe.Labels[column];
        if (label.Has(NotAnId))
        {
            return false;
        }

        if (probe.IsText(column))
        {
            return !probe.Cell(0, column).Contains(':') || probe.ClockAt(0, column) is null;
        }

        // Whole numbers may be values. Ids leave a column of those to their right, unless their name says what they
        // are.
        var valuesFrom = IsNamedAsId(label) ? 0 : column + 1;
        return Units.Parse(label, Role.Load) is null
            && (label.Has(Numbered) || !label.Has($"{Reading}|{Vocabulary.Time}|year|month|week*"))
            && probe.HoldsDigits(column)
            && (IsNamedAsId(label) ? !label.HasDigits : column == 0)
            && probe.Columns.Skip(valuesFrom).Any(other => other != column && probe.HoldsNumbers(other));
    }

    private static bool HoldsRegisters(Table probe, int column)
    {
        var names = probe.SampleRows().Select(row => probe.LabelAt(row, column)).DistinctBy(name => name.Text).ToList();
        var areNumberedApart = names.Count > 1 && names.TrueForAll(name => name.Stem == names[0].Stem);
        return Vocabulary.AddUp(names)
            || (!areNumberedApart && names.Count < 12 && names.Exists(name => Vocabulary.Fit(name, Role.Load) != 0));
    }

    /// <summary>Columns that name one meter, or meters that never share a time and stand one after another.</summary>
    private static IEnumerable<int> InBlocks(Table probe, List<int> named)
    {
        foreach (var column in named.Where(column => NamesMeter(probe.Labels[column])))
        {
            var meters = RowGroups.Count(probe, column);
            var changes = Enumerable
                .Range(1, Math.Max(0, probe.Rows - 1))
                .Count(row => !probe.Cell(row, column).SequenceEqual(probe.Cell(row - 1, column)));
            var areSeparate = Rank(probe.Labels[column]) == 2 || meters > MostReplacements;
            var mayBeValues = meters == 1 && !probe.IsText(column) && probe.Cell(0, column).Length < 4;
            if (!mayBeValues && (meters == 1 || (areSeparate && changes == meters - 1 && 2 * meters <= probe.Rows)))
            {
                yield return column;
            }
        }
    }
}
