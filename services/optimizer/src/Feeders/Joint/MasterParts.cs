namespace Twin.Optimizer;

/// <summary>A column of the <see cref="MasterProgram"/>. It has values in a run of neighbouring rows.</summary>
internal readonly struct MasterColumn
{
    public int Block { get; init; }

    /// <summary>The block's previous column, or -1.</summary>
    public int Older { get; init; }

    public int FirstRow { get; init; }

    /// <summary>Where its values start in the master's buffer.</summary>
    public int FirstValue { get; init; }

    public int Length { get; init; }

    public double Eur { get; init; }
}

/// <summary>Columns whose shares add up to one. The key takes whatever share the others leave.</summary>
internal struct MasterBlock
{
    public static readonly MasterBlock Empty = new()
    {
        Key = -1,
        Newest = -1,
        KeyShare = 1,
    };

    public int Key;
    public int Newest;
    public double KeyShare;

    /// <summary>How fast the key's share falls as a column enters; zero between pivots.</summary>
    public double KeyDirection;

    public void Advance(double enteringShare)
    {
        KeyShare = Math.Max(0, KeyShare - (enteringShare * KeyDirection));
        KeyDirection = 0;
    }
}

/// <summary>
/// Finds the column that leaves the basis: the first whose share reaches zero. Of those that tie it takes the one that
/// falls fastest, which keeps the inverse accurate.
/// </summary>
internal struct RatioTest()
{
    private const double LeastPivot = 1e-7;

    /// <summary>The entering column's share at that point.</summary>
    public double Reach { get; private set; } = double.PositiveInfinity;

    public double Speed { get; private set; }

    /// <summary>The leaving column's place in the basis, or -1 if it is a key.</summary>
    public int Place { get; private set; } = -1;

    /// <summary>The block whose key leaves, or -1.</summary>
    public int KeyOfBlock { get; private set; } = -1;

    public readonly bool IsFound => Speed > 0;

    public void ConsiderPlace(int place, double share, double speed)
    {
        if (TakesLead(share, speed))
        {
            Place = place;
            KeyOfBlock = -1;
        }
    }

    public void ConsiderKey(int block, double share, double speed)
    {
        if (TakesLead(share, speed))
        {
            Place = -1;
            KeyOfBlock = block;
        }
    }

    private bool TakesLead(double share, double speed)
    {
        if (speed <= LeastPivot)
        {
            return false;
        }

        var reach = share / speed;
        var leads = double.IsFinite(reach) && (reach < Reach || (reach == Reach && speed > Speed));
        if (leads)
        {
            Reach = reach;
            Speed = speed;
        }

        return leads;
    }
}
