namespace Twin.Optimizer;

/// <summary>
/// Finds the cheapest mix of columns whose rows all add up to zero, where the shares of each block's columns add up to one,
/// and a row may miss zero at a price. It is the primal simplex method with generalised upper bounds: one column of each
/// block is its key and is substituted out, so the basis is only as large as the rows. It goes on from its last basis when
/// columns are added, which is what makes a round of <see cref="Decomposition"/> far cheaper than a call of GLOP.
/// </summary>
internal sealed class MasterProgram
{
    /// <summary>A smaller saving is rounding.</summary>
    public const double TieEur = 1e-10;

    private const double LeastPivot = 1e-7;

    private readonly BasisInverse _inverse = new();
    private Column[] _columns = [];
    private Block[] _blocks = [];
    private double[] _values = [];
    private int[] _basic = [];
    private double[] _basicShares = [];
    private double[] _duals = [];
    private double[] _direction = [];
    private double[] _dense = [];
    private double[] _shares = [];
    private int _rows;
    private int _columnCount;
    private int _valueCount;

    // The last block holds the overloads. Its key is an empty column with an endless share, so they have no upper bound.
    private int _overloads;

    /// <summary>The mix's cost, without that of overload.</summary>
    public double PlansEur { get; private set; }

    public void Open(int rows, int blocks, Func<int, double> overloadEur)
    {
        (_rows, _overloads, _columnCount, _valueCount) = (rows, blocks, 0, 0);
        Buffers
            .Reserve(ref _blocks, blocks + 1)
            .Fill(
                new()
                {
                    Key = -1,
                    Newest = -1,
                    KeyShare = 1,
                }
            );
        _blocks[_overloads].KeyShare = double.PositiveInfinity;
        Add(_overloads, 0, 0, []);
        for (var row = 0; row < rows; row++)
        {
            Add(_overloads, overloadEur(row), row, [-1]);
            Add(_overloads, overloadEur(row), row, [1]);
        }
    }

    /// <summary>Returns the column's number. A block's first column is its first key.</summary>
    public int Add(int block, double eur, int firstRow, ReadOnlySpan<double> values)
    {
        ref var owner = ref _blocks[block];
        Buffers.Reserve(ref _columns, _columnCount + 1)[^1] = new(
            block,
            owner.Newest,
            firstRow,
            _valueCount,
            values.Length,
            eur
        );
        values.CopyTo(Buffers.Reserve(ref _values, _valueCount + values.Length)[_valueCount..]);
        (owner.Key, owner.Newest, _valueCount) = (
            owner.Key < 0 ? _columnCount : owner.Key,
            _columnCount,
            _valueCount + values.Length
        );
        return _columnCount++;
    }

    /// <summary>To be called once every block has a column. The first basis is the keys, and whatever overload they cause.</summary>
    public void Start()
    {
        var sums = Buffers.Reserve(ref _dense, _rows);
        sums.Clear();
        for (var block = 0; block < _overloads; block++)
        {
            Spread(_blocks[block].Key, 1, sums);
        }

        Buffers.Reserve(ref _duals, _rows);
        Buffers.Reserve(ref _direction, _rows);
        var signs = _direction.AsSpan(0, _rows);
        for (var row = 0; row < _rows; row++)
        {
            signs[row] = sums[row] > 0 ? -1 : 1;
            Buffers.Reserve(ref _basic, _rows)[row] = (2 * row) + (sums[row] > 0 ? 1 : 2);
            Buffers.Reserve(ref _basicShares, _rows)[row] = Math.Abs(sums[row]);
        }

        _inverse.Reset(signs);
    }

    /// <summary>What one more in a row would cost the mix.</summary>
    public double PriceEurPerKwh(int row) => Math.Abs(_duals[row]) < 1e-13 ? 0 : -_duals[row];

    /// <summary>What a column would save over its block's mix, at the rows' prices.</summary>
    public double SavedEur(int block, double eur, ReadOnlySpan<double> values) =>
        PricedEur(_blocks[block].Key) - (eur - Vectors.Dot(values, _duals));

    /// <summary>What the best columns of the blocks from this one on would still save.</summary>
    public double UnusedEur(int firstBlock) =>
        Enumerable.Range(firstBlock, _overloads - firstBlock).Sum(block => Best(block, 0).SavedEur);

    /// <param name="leastEur">A column that would save less than this, taken whole, is left out.</param>
    public void Solve(double leastEur)
    {
        PriceRows();
        var mostPivots = 20 * (_rows + _columnCount);
        for (int block = 0, idle = 0; idle <= _overloads && mostPivots > 0; block = block == _overloads ? 0 : block + 1)
        {
            var (column, savedEur) = Best(block, block == _overloads ? 0 : leastEur);
            (idle, mostPivots) = column >= 0 && Enter(column, savedEur) ? (0, mostPivots - 1) : (idle + 1, mostPivots);
        }

        PriceRows();
        var shares = Shares();
        PlansEur = 0;
        for (var column = (2 * _rows) + 1; column < _columnCount; column++)
        {
            PlansEur += shares[column] * _columns[column].Eur;
        }
    }

    /// <summary>Of each column in the mix. A column that is alone in its block's mix has exactly 1.</summary>
    public ReadOnlySpan<double> Shares()
    {
        var shares = Buffers.Reserve(ref _shares, _columnCount);
        shares.Clear();
        for (var block = 0; block < _overloads; block++)
        {
            shares[_blocks[block].Key] = 1;
        }

        for (var place = 0; place < _rows; place++)
        {
            shares[_basic[place]] = _basicShares[place];
            shares[BlockAt(place).Key] -= _basicShares[place];
        }

        return shares;
    }

    private ref Block BlockAt(int place) => ref _blocks[_columns[_basic[place]].Block];

    private (int Column, double SavedEur) Best(int block, double leastEur)
    {
        var keyEur = PricedEur(_blocks[block].Key);
        var (best, savedEur) = (-1, leastEur + (TieEur * (1 + Math.Abs(keyEur))));
        for (var column = _blocks[block].Newest; column >= 0; column = _columns[column].Older)
        {
            if (keyEur - PricedEur(column) is var eur && eur > savedEur)
            {
                (best, savedEur) = (column, eur);
            }
        }

        return (best, best < 0 ? 0 : savedEur);
    }

    private double PricedEur(int column)
    {
        ref readonly var c = ref _columns[column];
        return c.Eur - Vectors.Dot(_values.AsSpan(c.FirstValue, c.Length), _duals.AsSpan(c.FirstRow));
    }

    private void Spread(int column, double factor, Span<double> rows)
    {
        ref readonly var c = ref _columns[column];
        Vectors.AddScaled(_values.AsSpan(c.FirstValue, c.Length), factor, rows[c.FirstRow..]);
    }

    private void PriceRows()
    {
        var costs = _dense.AsSpan(0, _rows);
        for (var place = 0; place < _rows; place++)
        {
            costs[place] = _columns[_basic[place]].Eur - _columns[BlockAt(place).Key].Eur;
        }

        _inverse.MultiplyLeft(costs, _duals);
    }

    // Brings a column into the basis. False if nothing stops it, which only rounding can cause.
    private bool Enter(int column, double savedEur)
    {
        var home = _columns[column].Block;
        Span<double> change = _dense.AsSpan(0, _rows),
            direction = _direction.AsSpan(0, _rows);
        change.Clear();
        Spread(column, 1, change);
        Spread(_blocks[home].Key, -1, change);
        _inverse.Multiply(change, direction);
        _blocks[home].KeyDirection = 1;
        for (var place = 0; place < _rows; place++)
        {
            BlockAt(place).KeyDirection -= direction[place];
        }

        // The first share to reach zero leaves; of those that tie, the one that falls fastest, which keeps the inverse accurate.
        var (length, speed, leavingPlace, leavingKey) = (double.PositiveInfinity, 0.0, -1, -1);
        void Consider(double share, double falls, int place, int block)
        {
            if (
                falls > LeastPivot
                && share / falls is var reach
                && double.IsFinite(reach)
                && (reach < length || (reach == length && falls > speed))
            )
            {
                (length, speed, leavingPlace, leavingKey) = (reach, falls, place, block);
            }
        }

        Consider(_blocks[home].KeyShare, _blocks[home].KeyDirection, -1, home);
        for (var place = 0; place < _rows; place++)
        {
            Consider(_basicShares[place], direction[place], place, -1);
            Consider(BlockAt(place).KeyShare, BlockAt(place).KeyDirection, -1, _columns[_basic[place]].Block);
        }

        length = speed > 0 ? length : 0;
        _blocks[home].Advance(length);
        for (var place = 0; place < _rows; place++)
        {
            _basicShares[place] = Math.Max(0, _basicShares[place] - (length * direction[place]));
            BlockAt(place).Advance(length);
        }

        if (leavingKey >= 0 && (leavingPlace = DemoteKey(leavingKey, speed)) < 0)
        {
            (_blocks[home].Key, _blocks[home].KeyShare) = (column, length);
        }
        else if (leavingPlace >= 0)
        {
            (_basic[leavingPlace], _basicShares[leavingPlace]) = (column, length);
            _inverse.Pivot(leavingPlace, direction, -savedEur, _duals);
        }

        return speed > 0;
    }

    // Swaps a block's key with another of its basic columns, so that it can leave like any other. Returns its place, or -1 if there is no other.
    private int DemoteKey(int block, double falls)
    {
        var members = _dense.AsSpan(0, _rows);
        var heir = -1;
        for (var place = 0; place < _rows; place++)
        {
            members[place] = _columns[_basic[place]].Block == block ? -1 : 0;
            heir = members[place] != 0 ? place : heir;
        }

        if (heir >= 0)
        {
            _inverse.Recombine(heir, members);
            (_blocks[block].Key, _blocks[block].KeyShare, _direction[heir]) = (_basic[heir], _basicShares[heir], falls);
        }

        return heir;
    }

    /// <param name="Older">The block's previous column, or -1.</param>
    private record struct Column(int Block, int Older, int FirstRow, int FirstValue, int Length, double Eur);

    private struct Block
    {
        public int Key;
        public int Newest;
        public double KeyShare;

        /// <summary>How fast the key's share falls as a column enters; zero between pivots.</summary>
        public double KeyDirection;

        public void Advance(double length) =>
            (KeyShare, KeyDirection) = (Math.Max(0, KeyShare - (length * KeyDirection)), 0);
    }
}
