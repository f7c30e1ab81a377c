using System.Globalization;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Questions.Kinds;

/// <summary>Reads the values of a varied setting: <c>A,B,C</c> or <c>FROM:TO:STEP</c>.</summary>
internal static class SweepAxis
{
    public const int MaxPoints = 1000;

    /// <summary>Every combination of the values, the last setting changing fastest.</summary>
    public static List<Assignment[]> Points(IReadOnlyList<Assignment> axes)
    {
        if (axes.Count == 0)
        {
            throw new BadInputException("A sweep needs a setting to vary. Choose one, and give its values.");
        }

        var points = new List<Assignment[]> { Array.Empty<Assignment>() };
        foreach (var axis in axes)
        {
            if (points[0].Any(setting => setting.Key == axis.Key))
            {
                throw new BadInputException(
                    $"{axis.Where}: {axis.Key} is varied twice. Give all its values in one list."
                );
            }

            var values = Values(axis).Take(MaxPoints + 1).Select(value => axis with { Value = value }).ToList();
            if (points.Count * values.Count > MaxPoints)
            {
                throw new BadInputException(
                    $"{axis.Where}: with {axis.Key} the sweep has more than {MaxPoints} points. "
                        + "Use fewer values, or split it.",
                    Refusal.OverLimit
                );
            }

            points = [.. points.SelectMany(point => values.Select(Assignment[] (value) => [.. point, value]))];
        }

        return points;
    }

    private static IEnumerable<string> Values(Assignment axis)
    {
        var parts = axis.Value.Split(':');
        var isTwoTimes = parts is [_, [_, _, ',', ..], [_, _]];
        if (parts.Length == 3 && !isTwoTimes && parts.All(part => NumberIn(part.Replace(',', '.')) is not null))
        {
            return
                Array.ConvertAll(parts, NumberIn) is [{ } from, { } to, { } step and not 0]
                && Math.Sign(to - from) != -Math.Sign(step)
                ? Range(from, to, step)
                : throw new BadInputException(
                    $"{axis.Where}: {axis.Key}={axis.Value} is not a range. "
                        + "Write FROM:TO:STEP with decimal points and a step that leads from FROM to TO, such as "
                        + "0:1:0.25."
                );
        }

        var values = List(axis.Value).ToList();
        return values.Contains("")
            ? throw new BadInputException(
                $"{axis.Where}: {axis.Key}={axis.Value} has an empty value. Write KEY=A,B,C or KEY=FROM:TO:STEP."
            )
            : values;
    }

    // Decimal arithmetic, so that 0:1:0.1 holds 0.3 and ends on 1.
    private static IEnumerable<string> Range(decimal from, decimal to, decimal step)
    {
        for (var value = from; step > 0 ? value <= to : value >= to; value += step)
        {
            yield return value.ToString("0.############################", CultureInfo.InvariantCulture);
        }
    }

    // A comma inside a list or a map belongs to that value.
    private static IEnumerable<string> List(string text)
    {
        var start = 0;
        var depth = 0;
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '[' or '{':
                    depth++;
                    break;
                case ']' or '}':
                    depth--;
                    break;
                case ',' when depth == 0:
                    yield return text[start..i].Trim();
                    start = i + 1;
                    break;
            }
        }

        yield return text[start..].Trim();
    }

    private static decimal? NumberIn(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) < 1e15m
            ? value
            : null;
}
