namespace Twin.Optimizer;

/// <summary>
/// The lowest of several curves. Each must start within those before it, and no earlier than the first.
/// </summary>
internal sealed class Envelope
{
    private Knot[] _knots = [];
    private Knot[] _tail = [];
    private int _count;

    public ReadOnlySpan<Knot> Curve => _knots.AsSpan(0, _count);

    public void Clear() => _count = 0;

    public void Add(ReadOnlySpan<Knot> curve)
    {
        if (_count <= 1 && curve.Length > _count)
        {
            curve.CopyTo(Buffers.Reserve(ref _knots, _count = curve.Length));
        }
        else if (curve.Length > 1)
        {
            Lower(curve);
        }
    }

    // Only the part from the new curve's start is written again.
    private void Lower(ReadOnlySpan<Knot> curve)
    {
        var kwh = Math.Min(curve[0].Kwh, _knots[_count - 1].Kwh);
        var from = _count - 2;
        while (from > 0 && _knots[from].Kwh > kwh)
        {
            from--;
        }

        var old = Buffers.Reserve(ref _tail, _count - from);
        Curve[from..].CopyTo(old);
        Buffers.Reserve(ref _knots, from + (2 * (old.Length + curve.Length)));
        _count = from + 1;

        var i = 0;
        var j = 0;
        while (i + 1 < old.Length && j + 1 < curve.Length)
        {
            var next = double.MinNative(old[i + 1].Kwh, curve[j + 1].Kwh);
            if (next > kwh + Curves.SliverKwh)
            {
                AppendLower(old[i], curve[j], kwh, next);
                kwh = next;
            }

            i += old[i + 1].Kwh <= next ? 1 : 0;
            j += curve[j + 1].Kwh <= next ? 1 : 0;
        }

        var rest = i + 1 < old.Length ? old[i..] : curve[j..];
        for (var k = 0; k + 1 < rest.Length; k++)
        {
            if (rest[k + 1].Kwh > kwh + Curves.SliverKwh)
            {
                Append(rest[k], kwh);
                kwh = rest[k + 1].Kwh;
            }
        }

        _knots[_count] = new(kwh, _knots[_count - 1].At(kwh), 0);
        _count++;
    }

    private void AppendLower(in Knot old, in Knot added, double fromKwh, double toKwh)
    {
        var gainFrom = old.At(fromKwh) - added.At(fromKwh);
        var gainTo = old.At(toKwh) - added.At(toKwh);
        if (gainFrom <= Curves.TieEur && gainTo <= Curves.TieEur)
        {
            Append(old, fromKwh);
        }
        else if (gainFrom >= -Curves.TieEur && gainTo >= -Curves.TieEur)
        {
            Append(added, fromKwh);
        }
        else
        {
            var crossKwh = fromKwh + ((toKwh - fromKwh) * gainFrom / (gainFrom - gainTo));
            Append(gainFrom > 0 ? added : old, fromKwh);
            if (crossKwh < toKwh - Curves.SliverKwh)
            {
                Append(gainFrom > 0 ? old : added, crossKwh);
            }
        }
    }

    private void Append(in Knot line, double fromKwh)
    {
        var eur = line.At(fromKwh);
        _count -= _knots[_count - 1].Kwh >= fromKwh - Curves.SliverKwh ? 1 : 0;
        if (
            _count == 0
            || Math.Abs(_knots[_count - 1].Slope - line.Slope) > Curves.SlopeTie
            || Math.Abs(_knots[_count - 1].At(fromKwh) - eur) > 2 * Curves.TieEur
        )
        {
            _knots[_count++] = new(fromKwh, eur, line.Slope);
        }
    }
}
