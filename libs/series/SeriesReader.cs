using System.Globalization;
using System.Text;

namespace Twin.Series;

/// <summary>Reads the plain CSV format.</summary>
internal static class SeriesReader
{
    public static TimeSeries Read(Source source)
    {
        var (column, unit) = source.Role switch
        {
            Role.Prices => ("price_eur_per_mwh", "EUR/MWh"),
            Role.Load => ("load_kwh", TimeSeries.Kwh),
            Role.Irradiance => ("ghi_w_per_m2", TimeSeries.WPerM2),
            _ => ("temp_c", TimeSeries.Celsius),
        };
        var rows = Rows(source, $"time,{column}", 1).OrderBy(row => row[0]).ToList();
        var step = rows.Count < 2 ? 3600 : (int)rows.Zip(rows.Skip(1), (row, next) => next[0] - row[0]).Min();
        if (rows.Count == 0 || step == 0)
        {
            throw source.Refuse("it has no rows, or a time twice. Give one row for each step.");
        }

        var values = new double[(int)((rows[^1][0] - rows[0][0]) / step) + 1];
        Array.Fill(values, double.NaN);
        rows.ForEach(row => values[(int)((row[0] - rows[0][0]) / step)] = row[1]);
        return new("plain", (long)rows[0][0], step, values, unit);
    }

    /// <summary>Each row's leading times as Unix seconds, and then its number.</summary>
    public static IEnumerable<double[]> Rows(Source source, string header, int times)
    {
        var lines = Encoding.UTF8.GetString(source.File.Content).TrimEnd().Split('\n', StringSplitOptions.TrimEntries);
        return lines[0] != header ? throw source.Refuse("line 1", $"the header must be {header}.") : lines.Skip(1).Select((line, index) =>
        {
            var cells = line.Split(',');
            double Cell(string cell, int column) =>
                column < times && DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time.ToUnixTimeSeconds()
                : column == times && double.TryParse(cell, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
                : throw source.Refuse($"line {index + 2}", $"{Words.Quote(cell)} does not fit the header {header}. Correct the line.");
            return cells.Length > times ? cells.Select(Cell).ToArray() : throw source.Refuse($"line {index + 2}", "a cell is missing. Correct the line.");
        });
    }
}
