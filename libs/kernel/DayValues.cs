using System.Reflection;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>The named values of a home's day.</summary>
internal static class DayValues
{
    private static readonly StepValue[] Declared =
    [
        .. typeof(StepValues)
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(field => field.MetadataToken)
            .Select(field => (StepValue)field.GetValue(null)!),
    ];

    /// <summary>Of an export's columns: the declared values as declared, then any others by name.</summary>
    public static Comparer<string> ColumnOrder { get; } =
        Comparer<string>.Create(
            (one, other) =>
                PlaceOf(one) == PlaceOf(other) ? string.CompareOrdinal(one, other) : PlaceOf(one) - PlaceOf(other)
        );

    /// <summary>The values of these names, in <see cref="ColumnOrder"/>.</summary>
    public static StepValue[] Named(IEnumerable<string> names) =>
        [
            .. names
                .Distinct()
                .Order(ColumnOrder)
                .Select(name => Declared.ElementAtOrDefault(PlaceOf(name)) ?? new(name, WhereAbsent: null)),
        ];

    /// <summary>A day's values as its event holds them: those of the pinned steps, then the rest, by name.</summary>
    public static NamedSeries[] After(PinnedHome? pinned, NamedSeries[] rest, int steps)
    {
        if (rest.Length == 0 && pinned is null)
        {
            return [];
        }

        var from = pinned?.Steps.Length ?? 0;
        var values = new SortedDictionary<string, double[]>(StringComparer.Ordinal);
        foreach (var series in rest)
        {
            if (series.Numbers.Length != steps || !values.TryAdd(series.Name, Unknown(steps)))
            {
                throw new ArgumentException($"{series.Name} must be given once, for all {steps} steps.", nameof(rest));
            }

            series.Numbers.AsSpan(from).CopyTo(values[series.Name].AsSpan(from));
        }

        foreach (var series in pinned?.Values ?? [])
        {
            values.TryAdd(series.Name, Unknown(steps));
            series.Numbers.CopyTo(values[series.Name], 0);
        }

        return [.. values.Select(value => new NamedSeries(value.Key, value.Value))];
    }

    public static double[] Unknown(int steps)
    {
        var numbers = new double[steps];
        Array.Fill(numbers, double.NaN);
        return numbers;
    }

    private static int PlaceOf(string name)
    {
        var place = 0;
        while (place < Declared.Length && Declared[place].Name != name)
        {
            place++;
        }

        return place;
    }
}
