using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series.Sources;

/// <summary>Recognises a table's source by its header and title.</summary>
internal static class Layouts
{
    public const string Plain = "plain";

    public static Layout Of(Table table, Source source)
    {
        if (
            table.Labels is [var time, var value]
            && time.Is("time")
            && value.Is("priceeurpermwh|loadkwh|ghiwperm2|tempc")
        )
        {
            return new(Plain);
        }

        return Weather.Of(table, source) ?? Markets.Of(table) ?? Meters.Of(table) ?? new(table.Format);
    }

    /// <summary>Whether each of these names, written without spaces, is a column's.</summary>
    public static bool HasColumns(this Table table, params string[] names) =>
        Array.TrueForAll(names, name => Array.Exists(table.Labels, label => label.Is(name)));
}
