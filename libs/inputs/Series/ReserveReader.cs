using Twin.Contracts;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Reads the prices of upward and downward reserve from a table with a column for each.</summary>
internal static class ReserveReader
{
    public const string Upward = "up|upward*|upp|opp|op|ylos|pos|positiv*";
    public const string Downward = "down|downward*|ned|alas|neg|negativ*";

    private const string Disturbance = "fcr d|fcrd";

    /// <summary>In a currency per MW and hour; null where the file has no column for that direction.</summary>
    /// <param name="direction">Words that name it, as <see cref="Label.Has"/> takes them.</param>
    public static TimeSeries? Read(Source source, string direction)
    {
        var choice = new ColumnChoice(source);
        var table = TableFinder.Find(source, choice);
        var directed = Array.FindAll(table.Labels, label => label.Has(Upward) != label.Has(Downward)).ToList();
        if (directed.Count == 0)
        {
            throw source.Refuse(
                $"none of its columns {Words.Choices(table.Labels.Select(label => label.Text))} names a direction. "
                    + "Call the prices' columns up_eur_per_mw and down_eur_per_mw."
            );
        }

        var picked = choice.Pick(directed)?.ConvertAll(index => directed[index]) ?? directed;
        choice.CheckUsed();

        // Exports set volumes, and other products' prices, beside these.
        picked = Prefer(picked, label => Units.IsMoney(label) || label.Has(Vocabulary.Price));
        picked = Prefer(picked, label => label.Has(Disturbance));
        var columns = picked.FindAll(label => label.Has(direction));
        if (columns.Count > 1)
        {
            throw choice.Ask("columns of prices for one direction", columns.Select(label => label.Text));
        }

        return columns.Count == 0 ? null : ReadAsPrices(source, columns[0]);
    }

    private static List<Label> Prefer(List<Label> labels, Predicate<Label> isBetter) =>
        labels.Exists(isBetter) ? labels.FindAll(isBetter) : labels;

    // A price for a MW over an hour reads as one for a MWh, with all that is known of times and numbers.
    private static TimeSeries ReadAsPrices(Source source, Label column)
    {
        var file = source.File with { Column = column.Text, Unit = UnitOf(source, column) };
        var spelling = source.Spelling with
        {
            InputPattern = source.Spelling.Input(source.RoleName),
            OptionPattern = source.Option("{option}"),
        };
        var prices = new Source(file, Role.Prices, source.Zone, spelling);
        var series = SeriesReader.Read(prices);
        source.Warnings.AddRange(prices.Warnings.Except(source.Warnings).ToList());
        return series;
    }

    private static string UnitOf(Source source, Label column)
    {
        var stated = source.File.Unit is { } option ? new Label(option) : column;
        var isPerMw = stated.Has("mw|mwh");
        var isForLonger = stated.Has("day|week|month|year|4 h");
        if (Units.CurrenciesIn(stated) is not [var currency] || isPerMw == stated.Has("kw|kwh") || isForLonger)
        {
            throw source.Refuse(
                $"{Words.Quote(stated.Text)} does not give a price for a MW or a kW over an hour. "
                    + $"Put the unit in the header, or give it with {source.Option("unit")}: "
                    + "EUR/MW, SEK/kW or the like."
            );
        }

        return isPerMw ? $"{currency}/MWh" : $"{currency}/kWh";
    }
}
