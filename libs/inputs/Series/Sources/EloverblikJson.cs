using System.Globalization;
using System.Text.Json;
using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Series.Sources;

/// <summary>
/// Eloverblik's API gives each metering point a document of periods, whose points have a position and no time.
/// </summary>
internal static class EloverblikJson
{
    private const string Document = "MyEnergyData_MarketDocument";
    private const string Production = "A01";
    private const string NotAvailable = "A02";

    /// <summary>Null if the JSON is something else.</summary>
    public static Sheet? Read(string file, List<JsonElement> roots)
    {
        var documents = roots
            .SelectMany(root => root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : Items(root, "result"))
            .Select(result => Field(result, Document))
            .Where(document => document.ValueKind == JsonValueKind.Object)
            .ToList();
        if (documents.Count == 0)
        {
            return null;
        }

        var sheet = new Sheet(file, "point") { Format = "eloverblik", HeaderRow = 0 };
        sheet.AddRow(0, "series", "start", "resolution", "quantity", "unit");
        foreach (var series in documents.SelectMany(document => Items(document, "TimeSeries")))
        {
            var meter = Field(series, "mRID") is { ValueKind: JsonValueKind.String } id
                ? id
                : Field(Field(Field(series, "MarketEvaluationPoint"), "mRID"), "name");
            var name =
                $"{meter} {(Field(series, "businessType").ToString() == Production ? "production" : "consumption")}";
            foreach (var period in Items(series, "Period"))
            {
                AddPeriod(sheet, name, Field(series, "measurement_Unit.name").ToString(), period);
            }
        }

        return sheet;
    }

    private static void AddPeriod(Sheet sheet, string name, string unit, JsonElement period)
    {
        var resolution = Field(period, "resolution").ToString();
        var seconds = Stamp.Duration(resolution) is <= 3600 and int length
            ? length
            : throw new BadInputException(
                $"{sheet.File}: a period's resolution is {Words.Quote(resolution)}, not an hour or finer. "
                    + "Download it by the hour or the quarter-hour."
            );
        var start = period.GetProperty("timeInterval").GetProperty("start").ToString();
        var from = DateTimeOffset
            .Parse(start, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
            .ToUnixTimeSeconds();
        foreach (var point in Items(period, "Point"))
        {
            var position = int.Parse(point.GetProperty("position").ToString(), CultureInfo.InvariantCulture);
            var quantity =
                Field(point, "out_Quantity.quality").ToString() == NotAvailable
                    ? ""
                    : Field(point, "out_Quantity.quantity").ToString();
            sheet.AddRow(sheet.Rows, name, Words.Time(from + ((position - 1L) * seconds)), resolution, quantity, unit);
        }
    }

    private static JsonElement Field(JsonElement value, string name) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var field) ? field : default;

    private static IEnumerable<JsonElement> Items(JsonElement value, string name) =>
        Field(value, name) is { ValueKind: JsonValueKind.Array } items
            ? items.EnumerateArray()
            : Enumerable.Empty<JsonElement>();
}
