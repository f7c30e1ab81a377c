namespace Twin.Inputs.Series;

/// <summary>Adds up the registers of one meter.</summary>
internal static class Registers
{
    /// <summary>
    /// Where two registers take turns, the idle one is empty and counts as nothing. Where both are mostly filled, an
    /// empty one makes the sum unknown.
    /// </summary>
    public static double[] Sum(double[] first, double[] second)
    {
        var both = first.Zip(second).Count(pair => !double.IsNaN(pair.First) && !double.IsNaN(pair.Second));
        var either = first.Zip(second).Count(pair => !double.IsNaN(pair.First) || !double.IsNaN(pair.Second));
        var takeTurns = 2 * both <= either;
        var sums = new double[first.Length];
        for (var row = 0; row < sums.Length; row++)
        {
            sums[row] = Math.Round(first[row] + second[row], 9);
            if (takeTurns && double.IsNaN(sums[row]))
            {
                sums[row] = double.IsNaN(first[row]) ? second[row] : first[row];
            }
        }

        return sums;
    }

    /// <summary>Both are in order of time, as is their sum.</summary>
    public static List<Sample> Sum(List<Sample> first, List<Sample> second)
    {
        var times = first.UnionBy(second, reading => reading.Start).OrderBy(reading => reading.Start).ToList();
        double[] AtTimes(List<Sample> register)
        {
            var values = register.ToDictionary(reading => reading.Start, reading => reading.Value);
            return [.. times.Select(time => values.GetValueOrDefault(time.Start, double.NaN))];
        }

        return [.. times.Zip(Sum(AtTimes(first), AtTimes(second)), (time, sum) => time with { Value = sum })];
    }
}
