using System.Globalization;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Running;

/// <summary>Reads <c>--vary KEY=A,B,C</c> and <c>--vary KEY=FROM:TO:STEP</c>.</summary>
internal static class SweepAxis
{
    public const int MaxPoints = 1000;

    /// <summary>Every combination of the values, the last setting changing fastest.</summary>
    public static List<Assignment[]> Points(IEnumerable<string> axes)
    {
        List<Assignment[]> points =
        [
            [],
        ];
        foreach (var axis in axes.Select(text => Assignment.Parse(text, "--vary")))
        {
            if (points[0].Any(setting => setting.Key == axis.Key))
            {
                throw new BadInputException($"--vary: {axis.Key} is varied twice. Give all its values in one list.");
            }

            var values = Values(axis).Take(MaxPoints + 1).ToList();
            points =
                points.Count * values.Count <= MaxPoints
                    ?
                    [
                        .. points.SelectMany(point =>
                            values.Select(Assignment[] (value) => [.. point, axis with { Value = value }])
                        ),
                    ]
                    : throw new BadInputException(
                        $"--vary: with {axis.Key} the sweep has more than {MaxPoints} points. "
                            + "Use fewer values, or split it.",
                        Refusal.OverLimit
                    );
        }

        return points;
    }

    private static IEnumerable<string> Values(Assignment axis)
    {
        var parts = axis.Value.Split(':');
        var isTwoTimes = parts is [_, [_, _, ',', ..], [_, _]];
        if (
            parts.Length == 3
            && !isTwoTimes
            && parts.All(part => part.Replace(',', '.') is var number && TryNumber(number, out _))
        )
        {
            return
                TryNumber(parts[0], out var from)
                && TryNumber(parts[1], out var to)
                && TryNumber(parts[2], out var step)
                && step != 0
                && Math.Sign(to - from) != -Math.Sign(step)
                ? Range(from, to, step)
                : throw new BadInputException(
                    $"--vary: {axis.Key}={axis.Value} is not a range. "
                        + "Write FROM:TO:STEP with decimal points and a step that leads from FROM to TO, such as "
                        + "0:1:0.25."
                );
        }

        var values = List(axis.Value).ToList();
        return values.Contains("")
            ? throw new BadInputException(
                $"--vary: {axis.Key}={axis.Value} has an empty value. Write KEY=A,B,C or KEY=FROM:TO:STEP."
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
        for (var i = 0; i <= text.Length; i++)
        {
            depth +=
                i == text.Length
                    ? 0
                    : text[i] switch
                    {
                        '[' or '{' => 1,
                        ']' or '}' => -1,
                        _ => 0,
                    };
            if (i == text.Length || (text[i] == ',' && depth == 0))
            {
                yield return text[start..i].Trim();
                start = i + 1;
            }
        }
    }

    private static bool TryNumber(string text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && Math.Abs(value) < 1e15m;
}
