using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;

namespace Twin.Ledger.History;

/// <summary>A column of an export. It is named as in JSON, so that every format has the same names.</summary>
/// <param name="Read">A <c>Func&lt;TRow, Type&gt;</c>.</param>
internal sealed record Column<TRow>(string Name, Type Type, Delegate Read)
{
    /// <summary>Those that every row has: its properties, as declared.</summary>
    public static readonly Column<TRow>[] All =
    [
        .. typeof(TRow)
            .GetProperties()
            .Where(property => property.PropertyType != typeof(RowValues))
            .OrderBy(property => property.MetadataToken)
            .Select(Of),
    ];

    private static Column<TRow> Of(PropertyInfo property)
    {
        var row = Expression.Parameter(typeof(TRow));
        var read = Expression.Lambda(Expression.Property(row, property), row).Compile();
        return new(JsonNamingPolicy.CamelCase.ConvertName(property.Name), property.PropertyType, read);
    }
}

internal static class Column
{
    /// <summary>The columns of the export that begins with this row: its properties, then its named values.</summary>
    public static Column<TRow>[] AllOf<TRow>(TRow first)
    {
        var values = first is IHasValues row ? row.Values.All : [];
        return [.. Column<TRow>.All, .. values.Select((value, place) => Named<TRow>(value.Name, place))];
    }

    private static Column<TRow> Named<TRow>(string name, int place) =>
        new(name, typeof(double?), double? (TRow row) => ((IHasValues)row!).Values.All[place].Number);
}
