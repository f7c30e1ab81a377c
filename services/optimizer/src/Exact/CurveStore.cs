namespace Twin.Optimizer;

/// <summary>One curve for each step, in a buffer that is kept from plan to plan.</summary>
internal sealed class CurveStore
{
    private Knot[] _knots = [];
    private CurvePlace[] _places = [];
    private int _used;

    public ReadOnlySpan<Knot> this[int step] => this[_places[step]];

    public ReadOnlySpan<Knot> this[CurvePlace place] => _knots.AsSpan(place.Start, place.Length);

    public void Clear(int steps)
    {
        _used = 0;
        Buffers.Reserve(ref _places, steps);
    }

    /// <summary>Where the next curve is written.</summary>
    public Span<Knot> Room(int knots) => Buffers.Reserve(ref _knots, _used + knots)[_used..];

    /// <summary>Keeps what was written into <see cref="Room"/> as a step's curve.</summary>
    public ReadOnlySpan<Knot> Keep(int step, int knots)
    {
        Assign(step, Keep(knots));
        return this[step];
    }

    /// <summary>Keeps what was written into <see cref="Room"/>, for no step yet.</summary>
    public CurvePlace Keep(int knots)
    {
        _used += knots;
        return new(_used - knots, knots);
    }

    /// <summary>Makes a curve that of so many like steps together.</summary>
    public void Scale(CurvePlace place, int times)
    {
        foreach (ref var knot in _knots.AsSpan(place.Start, place.Length))
        {
            knot = new(times * knot.Kwh, times * knot.Eur, knot.Slope);
        }
    }

    public void Assign(int step, CurvePlace place) => _places[step] = place;
}

/// <summary>Where a curve's knots are in a <see cref="CurveStore"/>.</summary>
internal readonly record struct CurvePlace(int Start, int Length)
{
    /// <summary>The part from one of its knots to another, both included.</summary>
    public CurvePlace Part(int first, int last) => new(Start + first, last - first + 1);
}
