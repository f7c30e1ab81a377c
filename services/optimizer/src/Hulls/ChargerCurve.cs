namespace Twin.Optimizer;

/// <summary>
/// A step's cost behind a charger with an overhead or a least power. It is one curve with a knot at no move, but the
/// segments on either side of that knot are gaps: no move lies within them.
/// </summary>
internal static class ChargerCurve
{
    /// <summary>Cutting adds a knot on either side of no move.</summary>
    public const int MaxKnots = StepCurve.MaxKnots + 2;

    /// <summary>
    /// Cuts what is below the least power out of an ideal charger's curve, and shifts the rest by the overhead.
    /// </summary>
    /// <param name="leastChargeKwh">The least power, or less in a step that ends at the ceiling.</param>
    public static int Write(HomeTerms terms, ReadOnlySpan<Knot> ideal, double leastChargeKwh, Span<Knot> into)
    {
        var charger = terms.Charger;
        var wearEurPerKwh = terms.WearWeight * terms.MoveEurPerKwh;
        var idle = 0;
        while (ideal[idle].Kwh < 0)
        {
            idle++;
        }

        var count = 0;
        if (idle > 0)
        {
            var lostKwh = charger.OverheadKwh / charger.Efficiency;
            var endKwh = -terms.LeastKwh / charger.Efficiency;
            var i = 0;
            for (; ideal[i].Kwh < endKwh - Curves.SliverKwh; i++)
            {
                into[count++] = Shifted(ideal[i], lostKwh, wearEurPerKwh);
            }

            var end = new Knot(endKwh, ideal[Math.Max(0, i - 1)].At(endKwh), 0);
            into[count++] = Towards(Shifted(end, lostKwh, wearEurPerKwh), ideal[idle]);
        }

        into[count++] = ideal[idle];
        if (idle + 1 < ideal.Length)
        {
            var lostKwh = charger.OverheadKwh * charger.Efficiency;
            var startKwh = leastChargeKwh * charger.Efficiency;
            var i = Curves.SegmentAt(ideal, startKwh);
            var start = Shifted(new(startKwh, ideal[i].At(startKwh), ideal[i].Slope), lostKwh, -wearEurPerKwh);
            into[count - 1] = Towards(ideal[idle], start);
            into[count++] = start;
            foreach (var knot in ideal[(i + 1)..])
            {
                if (knot.Kwh > startKwh + Curves.SliverKwh)
                {
                    into[count++] = Shifted(knot, lostKwh, -wearEurPerKwh);
                }
            }
        }

        return count;
    }

    /// <summary>Whether the segment that starts at a knot is a gap.</summary>
    public static bool IsGap(ReadOnlySpan<Knot> curve, int knot) => curve[knot].Kwh == 0 || curve[knot + 1].Kwh == 0;

    private static Knot Shifted(in Knot knot, double lostKwh, double eurPerKwh) =>
        new(knot.Kwh - lostKwh, knot.Eur + (eurPerKwh * lostKwh), knot.Slope);

    private static Knot Towards(in Knot from, in Knot to) =>
        new(from.Kwh, from.Eur, (to.Eur - from.Eur) / (to.Kwh - from.Kwh));
}
