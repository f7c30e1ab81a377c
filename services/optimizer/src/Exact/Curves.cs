using System.Runtime.CompilerServices;

namespace Twin.Optimizer;

/// <summary>
/// The operations of dynamic programming on piecewise-linear curves. Each writes a curve and returns its number of
/// knots.
/// </summary>
internal static class Curves
{
    /// <summary>Knots closer than this are one.</summary>
    public const double SliverKwh = 1e-11;

    /// <summary>Slopes closer than this tie.</summary>
    public const double SlopeTie = 1e-13;

    /// <summary>Costs closer than this tie.</summary>
    public const double TieEur = 1e-11;

    /// <summary>The segment that holds a point; outside the curve, the nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SegmentAt(ReadOnlySpan<Knot> curve, double kwh)
    {
        var i = 0;
        while (i + 2 < curve.Length && curve[i + 1].Kwh <= kwh + SliverKwh)
        {
            i++;
        }

        return i;
    }

    public static double At(ReadOnlySpan<Knot> curve, double kwh) => curve[SegmentAt(curve, kwh)].At(kwh);

    /// <summary>Where the convex run that starts at a knot ends.</summary>
    public static int RunEnd(ReadOnlySpan<Knot> curve, int start)
    {
        var end = Math.Min(start + 1, curve.Length - 1);
        while (end + 1 < curve.Length && curve[end].Slope >= curve[end - 1].Slope - SlopeTie)
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// The least <c>step(x) + after(level + x)</c> for each level, where both are convex: their segments, merged by
    /// slope.
    /// </summary>
    /// <param name="targetsKwh">
    /// For each of the step's segments, the level up to which it pays. A tie goes to the smaller move.
    /// </param>
    public static int Merge(ReadOnlySpan<Knot> after, ReadOnlySpan<Knot> step, Span<Knot> into, Span<double> targetsKwh)
    {
        var i = 0;
        var count = 0;
        var last = after.Length - 1;
        for (var j = step.Length - 1; j > 0; j--)
        {
            var kwh = step[j].Kwh;
            var eur = step[j].Eur;
            var slope = -step[j - 1].Slope;
            var limit = kwh > 0 ? slope - SlopeTie : slope + SlopeTie;
            for (; i < last && after[i].Slope < limit; i++)
            {
                into[count++] = new(after[i].Kwh - kwh, after[i].Eur + eur, after[i].Slope);
            }

            into[count++] = new(after[i].Kwh - kwh, after[i].Eur + eur, slope);
            targetsKwh[j - 1] = after[i].Kwh;
        }

        var first = step[0];
        foreach (ref readonly var knot in after[i..])
        {
            into[count++] = new(knot.Kwh - first.Kwh, knot.Eur + first.Eur, knot.Slope);
        }

        return count;
    }

    /// <summary>
    /// A curve cut to a range, plus <paramref name="hours"/> times the holding cost. It has at most the knots of both.
    /// </summary>
    public static int AddHold(
        ReadOnlySpan<Knot> curve,
        double fromKwh,
        double toKwh,
        ReadOnlySpan<Knot> hold,
        double hours,
        Span<Knot> into
    )
    {
        var kwh = double.MinNative(double.MaxNative(fromKwh, curve[0].Kwh), curve[^1].Kwh);
        var endKwh = double.MinNative(toKwh, curve[^1].Kwh);
        var i = SegmentAt(curve, kwh);
        var k = SegmentAt(hold, kwh);
        var count = 0;
        while (true)
        {
            var eur = hours * hold[k].At(0);
            var slope = hours * hold[k].Slope;
            into[count++] = new(kwh, curve[i].At(kwh) + eur + (slope * kwh), curve[i].Slope + slope);
            if (kwh >= endKwh - SliverKwh)
            {
                return count;
            }

            var nextKwh = double.MinNative(hold[k + 1].Kwh, endKwh);
            for (var before = nextKwh - SliverKwh; curve[i + 1].Kwh < before; )
            {
                var knot = curve[++i];
                into[count++] = new(knot.Kwh, knot.Eur + eur + (slope * knot.Kwh), knot.Slope + slope);
            }

            kwh = nextKwh;
            if (kwh < endKwh - SliverKwh)
            {
                k++;
                i += curve[i + 1].Kwh <= kwh + SliverKwh ? 1 : 0;
            }
        }
    }

    /// <summary>A curve cut to a range, in place. Where they do not meet, its nearest end remains.</summary>
    public static Span<Knot> Cut(Span<Knot> curve, double fromKwh, double toKwh)
    {
        var startKwh = double.MinNative(double.MaxNative(fromKwh, curve[0].Kwh), curve[^1].Kwh);
        var endKwh = double.MinNative(toKwh, curve[^1].Kwh);
        var first = SegmentAt(curve, startKwh);
        curve[first] = new(startKwh, curve[first].At(startKwh), curve[first].Slope);
        if (startKwh >= endKwh - SliverKwh)
        {
            return curve.Slice(first, 1);
        }

        var last = curve.Length - 1;
        while (curve[last - 1].Kwh >= endKwh - SliverKwh)
        {
            last--;
        }

        curve[last] = new(endKwh, curve[last - 1].At(endKwh), 0);
        return curve[first..(last + 1)];
    }

    /// <summary>
    /// Drops every other knot, in place. The curve's range stays, so a plan on it still holds every limit.
    /// </summary>
    public static int Halve(Span<Knot> curve)
    {
        var count = 0;
        for (var i = 0; i + 1 < curve.Length; i += 2)
        {
            var start = curve[i];
            var end = curve[Math.Min(i + 2, curve.Length - 1)];
            curve[count++] = start with { Slope = (end.Eur - start.Eur) / (end.Kwh - start.Kwh) };
        }

        curve[count] = curve[^1];
        return count + 1;
    }

    /// <summary>
    /// The greatest convex curve below a step's curve. It keeps a knot at no move, where ties change sides.
    /// </summary>
    public static int Hull(ReadOnlySpan<Knot> step, Span<Knot> into)
    {
        var count = 0;
        foreach (var knot in step)
        {
            while (count > 1 && into[count - 1].Slope < into[count - 2].Slope - SlopeTie)
            {
                var start = into[--count - 1];
                into[count - 1] = start with { Slope = (knot.Eur - start.Eur) / (knot.Kwh - start.Kwh) };
            }

            into[count++] = knot;
        }

        var i = SegmentAt(into[..count], 0);
        if (count > 1 && into[i].Kwh < 0 && into[i + 1].Kwh > 0)
        {
            into[(i + 1)..count++].CopyTo(into[(i + 2)..]);
            into[i + 1] = new(0, into[i].At(0), into[i].Slope);
        }

        return count;
    }
}
