using Twin.Contracts;

namespace Twin.Ledger.History;

/// <summary>A row whose last columns are those that only some runs have.</summary>
internal interface IHasValues
{
    RowValues Values { get; }
}

/// <param name="Number">Null in a step that has none.</param>
internal readonly record struct RowValue(string Name, double? Number);

/// <summary>
/// The named values of one row, in the order of its columns. Every row of an export has the same names.
/// </summary>
internal readonly record struct RowValues
{
    private readonly RowValue[]? _values;

    public RowValues(RowValue[] values) => _values = values;

    public RowValue[] All => _values ?? [];

    /// <param name="stored">Those that the step's event has.</param>
    public static RowValues At(int step, StepValue[] wanted, NamedSeries[] stored)
    {
        var values = wanted.Length == 0 ? [] : new RowValue[wanted.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = new(wanted[i].Name, wanted[i].At(stored, step));
        }

        return new(values);
    }

    /// <summary>Zero where the row has none.</summary>
    public double NumberOf(StepValue wanted)
    {
        foreach (var value in All)
        {
            if (value.Name == wanted.Name)
            {
                return value.Number.GetValueOrDefault();
            }
        }

        return 0;
    }

    /// <summary>Null where there are none.</summary>
    public Dictionary<string, object?>? ByName() =>
        All.Length == 0 ? null : All.ToDictionary(value => value.Name, object? (value) => value.Number);

    public bool Equals(RowValues other) => All.AsSpan().SequenceEqual(other.All);

    public override int GetHashCode() => All.Length;
}
