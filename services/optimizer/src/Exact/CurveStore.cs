namespace Twin.Optimizer;

/// <summary>One curve for each step, in a buffer that is kept from plan to plan.</summary>
internal sealed class CurveStore
{
    private Knot[] _knots = [];
    private (int Start, int Length)[] _places = [];
    private int _used;

    public ReadOnlySpan<Knot> this[int step] => _knots.AsSpan(_places[step].Start, _places[step].Length);

    public void Clear(int steps)
    {
        _used = 0;
        Buffers.Reserve(ref _places, steps);
    }

    /// <summary>Where the next curve is written.</summary>
    public Span<Knot> Room(int knots) => Buffers.Reserve(ref _knots, _used + knots)[_used..];

    /// <summary>Keeps what was written into <see cref="Room"/>.</summary>
    public ReadOnlySpan<Knot> Keep(int step, int knots)
    {
        _places[step] = (_used, knots);
        _used += knots;
        return _knots.AsSpan(_used - knots, knots);
    }
}
