using System.Globalization;
using System.Text.Json.Nodes;

namespace Twin.Scenarios;

internal sealed class NumberKind(double min, double max) : ScalarKind
{
    public double Min => min;

    public double Max => max;

    public override string Expected => $"a number from {Wording.Number(min)} to {Wording.Number(max)}";

    // Adding zero turns -0 into 0, which would otherwise reach results.
    public override object? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= min
        && number <= max
            ? number + 0.0
            : null;

    public override JsonNode ToJson(object? value) => (double)value!;

    public override JsonObject Schema() =>
        new()
        {
            ["type"] = "number",
            ["minimum"] = min,
            ["maximum"] = max,
        };

    protected override string Hint(string text) =>
        text switch
        {
            _ when text.Contains(',', StringComparison.Ordinal) =>
                " Write decimals with a point, and no thousands separator.",
            _ when text.Contains(':', StringComparison.Ordinal) => " Write hours as a decimal: 07:30 is 7.5.",
            _ when max <= 1 && new NumberKind(1.5, 100).Parse(text.TrimEnd('%')) is not null =>
                " Write a share, not a percentage: 80 % is 0.8.",
            _ => "",
        };
}

/// <summary>An <c>int</c> in a range, or without one any <c>long</c>.</summary>
internal sealed class WholeKind(int? min = null, int? max = null) : ScalarKind
{
    public override string Expected => min is null ? "a whole number" : $"a whole number from {min} to {max}";

    public override object? Parse(string text)
    {
        // Programs write 60 as 60.0, but people write a thousand as 1.000.
        if (
            text.Trim() is [.., '.', _, _, _]
            || !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !decimal.IsInteger(number)
            || number < (min ?? long.MinValue)
            || number > (max ?? long.MaxValue)
        )
        {
            return null;
        }

        return min is null ? (long)number : (object)(int)number;
    }

    public override JsonNode ToJson(object? value) => value is int small ? (JsonNode)small : (long)value!;

    public override JsonObject Schema() =>
        min is null
            ? new() { ["type"] = "integer" }
            : new()
            {
                ["type"] = "integer",
                ["minimum"] = min,
                ["maximum"] = max,
            };

    protected override string Hint(string text) =>
        text.Trim() is [.., '.' or ',' or ' ', _, _, _] ? " Write it with no thousands separator." : "";
}

/// <param name="endOfDay">Whether 24:00 is allowed. It is held as 00:00.</param>
internal sealed class ClockKind(bool endOfDay) : ScalarKind
{
    public override string Expected => "a time of day, such as 13:00";

    public override object? Parse(string text) =>
        text.Trim() switch
        {
            "24" or "24:00" or "24:00:00" => endOfDay ? TimeOnly.MinValue : null,
            var clock => TimeOnly.TryParseExact(
                clock,
                ["H:mm", "H:mm:'00'", "%H"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var time
            )
                ? time
                : null,
        };

    public override JsonNode ToJson(object? value) =>
        ((TimeOnly)value!).ToString("HH:mm", CultureInfo.InvariantCulture);

    public override JsonObject Schema() =>
        new()
        {
            ["type"] = new JsonArray("string", "integer"),
            ["pattern"] = $"^(([01]?[0-9]|2[0-3]):[0-5][0-9]{(endOfDay ? "|24:00" : "")})(:00)?$",
        };
}
