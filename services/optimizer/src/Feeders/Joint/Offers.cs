namespace Twin.Optimizer;

/// <summary>A whole plan that a home has offered, and its place in the master's mix.</summary>
internal sealed class Offer
{
    private StepMove[] _moves = [];
    private int _count;

    public Span<StepMove> Moves => _moves.AsSpan(0, _count);

    /// <summary>What its home minimises, without any limit's price.</summary>
    public double Eur { get; private set; }

    public int Column { get; set; }

    public double Share { get; set; }

    public Span<StepMove> Resize(int steps)
    {
        _count = steps;
        return Buffers.Reserve(ref _moves, steps);
    }

    public void Appraise(StayProblem problem)
    {
        Eur = problem.WeighedEur(Moves) + problem.PeakEur(Moves);
        Share = 0;
    }
}

/// <summary>One car's offers in this step. Those that the last step's mix held can be carried over.</summary>
internal sealed class Offers
{
    private readonly List<Offer> _offers = [];
    private readonly EarlierPlan _earlier = new();

    public int Count { get; private set; }

    /// <summary>Where the next answer is written, before it is known to be worth keeping.</summary>
    public Offer Next
    {
        get
        {
            if (_offers.Count == Count)
            {
                _offers.Add(new());
            }

            return _offers[Count];
        }
    }

    public Offer this[int index] => _offers[index];

    public void Clear() => Count = 0;

    public void KeepNext() => Count++;

    public void Add(StayProblem problem, ReadOnlySpan<StepMove> moves)
    {
        moves.CopyTo(Next.Resize(moves.Length));
        Next.Appraise(problem);
        KeepNext();
    }

    /// <summary>Adds up the offers by their shares.</summary>
    public void Mix(Span<StepMove> plan)
    {
        plan.Clear();
        for (var i = 0; i < Count; i++)
        {
            var share = _offers[i].Share;
            var moves = _offers[i].Moves;
            for (var t = 0; t < plan.Length && share > 0; t++)
            {
                plan[t] = new(
                    plan[t].VehicleKwh + (share * moves[t].VehicleKwh),
                    plan[t].PvCurtailedKwh + (share * moves[t].PvCurtailedKwh)
                );
            }
        }
    }

    /// <summary>Keeps the offers that are in the mix for the next step, with the mix itself first.</summary>
    public void SetAside(StayProblem problem, ReadOnlySpan<StepMove> mix, int now)
    {
        var kept = 0;
        for (var i = 0; i < Count; i++)
        {
            if (_offers[i].Share is > 1e-6 and < 1 - 1e-6)
            {
                Swap(i, kept++);
            }
        }

        Count = kept;
        mix.CopyTo(Next.Resize(mix.Length));
        Swap(Count++, 0);
        _earlier.Note(problem, now);
    }

    /// <summary>Turns what was set aside at the step before into offers for this one.</summary>
    public void CarryOver(StayProblem problem, int now)
    {
        if (!_earlier.Precedes(now))
        {
            Clear();
            return;
        }

        _earlier.Prepare(problem);
        for (var i = 0; i < Count; i++)
        {
            _earlier.Follow(problem, _offers[i].Moves, Next.Resize(problem.Count));
            Swap(i, Count);
            _offers[i].Appraise(problem);
        }
    }

    private void Swap(int first, int second)
    {
        var held = _offers[first];
        _offers[first] = _offers[second];
        _offers[second] = held;
    }
}
