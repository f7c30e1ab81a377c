using System.Numerics;

namespace Twin.Optimizer;

/// <summary>
/// What the rest of a stay costs, over evenly spaced levels of the battery after one step, and straight between them.
/// The first is the least from which every later floor can be reached, so that a plan can meet its target exactly.
/// </summary>
internal sealed class LevelCosts
{
    /// <summary>The most spaces that span a battery, from its least level to its ceiling.</summary>
    public const int MostSpaces = 319;

    /// <summary>A level may miss a bound by so much through rounding.</summary>
    public const double SlackKwh = 1e-9;

    // A vector may begin at the last level, and reads one level past its own end.
    private readonly float[] _eur = new float[MostSpaces + 3 + Vector<float>.Count];

    public double LeastKwh { get; private set; }

    public double TopKwh { get; private set; }

    public double SpacingKwh { get; private set; }

    public double SpacesPerKwh { get; private set; }

    /// <summary>How many of the levels are no higher than the top.</summary>
    public int Count { get; private set; }

    /// <summary>For each level, followed by room for vectors to run over.</summary>
    public Span<float> Eur => _eur;

    /// <summary>Lays out new levels, none of which has a way on yet.</summary>
    public void Open(double leastKwh, double topKwh, double spacingKwh)
    {
        LeastKwh = Math.Min(leastKwh, topKwh);
        TopKwh = topKwh;
        SpacingKwh = spacingKwh;
        SpacesPerKwh = 1 / spacingKwh;
        Count = (int)((topKwh - LeastKwh + SlackKwh) / spacingKwh) + 1;
        Eur[..Count].Fill(float.PositiveInfinity);
    }

    /// <summary>
    /// Continues the last line through the top, which as a rule lies between two levels. Only differences between
    /// levels matter, so the costs are kept near 0, where single precision is finest.
    /// </summary>
    public void Close(double topEur)
    {
        var last = _eur[Count - 1];
        var share = (TopKwh - LevelKwh(Count - 1)) / SpacingKwh;
        for (var level = 0; level < Count; level++)
        {
            _eur[level] -= last;
        }

        _eur[Count] = share > 1e-3 ? (float)((topEur - last) / share) : 0;
    }

    public double LevelKwh(int level) => LeastKwh + (level * SpacingKwh);

    /// <summary>Counted in spaces from the first level.</summary>
    public double PlaceOf(double levelKwh) => (levelKwh - LeastKwh) * SpacesPerKwh;

    public double At(double levelKwh)
    {
        var place = double.MaxNative(PlaceOf(levelKwh), 0);
        var below = Math.Min((int)place, Count - 1);
        return _eur[below] + ((place - below) * (_eur[below + 1] - _eur[below]));
    }
}
