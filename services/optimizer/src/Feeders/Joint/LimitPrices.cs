using System.Runtime.InteropServices;

namespace Twin.Optimizer;

/// <summary>
/// A limit on a weighted sum of the homes' net imports over some steps, which count from the day's first.
/// </summary>
/// <param name="To">The first step after them.</param>
/// <param name="Limit">Null for the feeder's own limits, in which every home weighs the same.</param>
internal readonly record struct JointRow(int From, int To, LinearLimit? Limit)
{
    public double WeightOf(int home) => Limit?.Weights[home] ?? 1;
}

/// <summary>The prices on the rows that bind. They only steer plans: no bill holds them.</summary>
internal sealed class LimitPrices
{
    private readonly List<PricedRow> _rows = [];

    public bool IsEmpty => _rows.Count == 0;

    public void Clear() => _rows.Clear();

    public void Add(JointRow row, double eurPerKwh, double spreadEurPerKwh = 0)
    {
        if (eurPerKwh != 0)
        {
            _rows.Add(new(row, eurPerKwh, spreadEurPerKwh));
        }
    }

    /// <summary>Drops the rows whose steps have all passed.</summary>
    public void MoveOnTo(int now) => _rows.RemoveAll(priced => priced.Row.To <= now);

    /// <summary>The price of a limit in one step.</summary>
    public double EurPerKwh(LinearLimit? limit, int step)
    {
        foreach (var (row, eurPerKwh, _) in CollectionsMarshal.AsSpan(_rows))
        {
            if (row.Limit == limit && row.From <= step && step < row.To)
            {
                return eurPerKwh;
            }
        }

        return 0;
    }

    /// <summary>Lists the network's limits that have a price in one step.</summary>
    public void AddLimitsAt(int step, List<LinearLimit> limits)
    {
        foreach (var (row, _, _) in CollectionsMarshal.AsSpan(_rows))
        {
            if (row.Limit is { } limit && row.From <= step && step < row.To)
            {
                limits.Add(limit);
            }
        }
    }

    /// <summary>Adds the prices to a home's steps, of which the first is <paramref name="now"/>.</summary>
    public void Steer(Span<StayStep> steps, int home, int now)
    {
        foreach (var (row, eurPerKwh, spreadEurPerKwh) in CollectionsMarshal.AsSpan(_rows))
        {
            var adderEurPerKwh = row.WeightOf(home) * (eurPerKwh + (spreadEurPerKwh * Scatter(home, row.From, now)));
            for (var t = Math.Max(0, row.From - now); t < Math.Min(steps.Length, row.To - now); t++)
            {
                steps[t].AdderEurPerKwh += adderEurPerKwh;
            }
        }
    }

    // From -1 to 1, with no pattern that homes or steps would share.
    private static double Scatter(int home, int from, int now)
    {
        var bits = unchecked(((uint)home * 0x9E3779B1) ^ ((uint)from * 0x85EBCA77) ^ ((uint)now * 0xC2B2AE3D));
        bits = unchecked((bits ^ (bits >> 15)) * 0x2C1B3C6D);
        bits = unchecked((bits ^ (bits >> 12)) * 0x297A2D39);
        return unchecked((int)bits) / (double)int.MaxValue;
    }

    /// <param name="SpreadEurPerKwh">
    /// Each home is told a price that differs by up to this. At the right prices the cheap hours tie, and homes that
    /// were all told the same would all choose the same one of them.
    /// </param>
    private readonly record struct PricedRow(JointRow Row, double EurPerKwh, double SpreadEurPerKwh);
}
