using System.Linq.Expressions;
using System.Text.Json;

namespace Twin.Ledger.History;

/// <summary>A column of an export. It is named as in JSON, so that every format has the same names.</summary>
/// <param name="Read">A <c>Func&lt;TRow, Type&gt;</c>.</param>
internal sealed record Column<TRow>(string Name, Type Type, Delegate Read)
{
    public static readonly Column<TRow>[] All =
    [
        .. typeof(TRow)
            .GetConstructors()
            .Single()
            .GetParameters()
            .Select(parameter =>
            {
                var row = Expression.Parameter(typeof(TRow));
                var read = Expression.Lambda(Expression.Property(row, parameter.Name!), row).Compile();
                return new Column<TRow>(
                    JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!),
                    parameter.ParameterType,
                    read
                );
            }),
    ];
}
