namespace Twin.Optimizer;

/// <summary>
/// Finds the cheapest mix of columns whose rows all add up to zero, where the shares of each block's columns add up to
/// one, and a row may miss zero at a price. It is the primal simplex method with generalised upper bounds: one column
/// of each block is its key and is substituted out, so the basis is only as large as the rows. It goes on from its last
/// basis when columns are added, which is what makes a round of <see cref="Decomposition"/> far cheaper than a call of
/// GLOP.
/// </summary>
internal sealed class MasterProgram
{
    /// <summary>A smaller saving is rounding.</summary>
    public const double TieEur = 1e-10;

    private readonly BasisInverse _inverse = new();
    private MasterColumn[] _columns = [];
    private MasterBlock[] _blocks = [];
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

    // The last block holds the overloads. Its key is an empty column with an endless share, so they have no bound.
    private int _overloads;

    /// <summary>The mix's cost, without that of overload.</summary>
    public double PlansEur { get; private set; }

    public void Open(int rows, int blocks, Func<int, double> overloadEur)
    {
        _rows = rows;
        _overloads = blocks;
        _columnCount = 0;
        _valueCount = 0;
        Buffers.Reserve(ref _blocks, blocks + 1).Fill(MasterBlock.Empty);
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
        Buffers.Reserve(ref _columns, _columnCount + 1)[^1] = new()
        {
            Block = block,
            Older = owner.Newest,
            FirstRow = firstRow,
            FirstValue = _valueCount,
            Length = values.Length,
            Eur = eur,
        };
        values.CopyTo(Buffers.Reserve(ref _values, _valueCount + values.Length)[_valueCount..]);
        _valueCount += values.Length;
        owner.Newest = _columnCount;
        if (owner.Key < 0)
        {
            owner.Key = _columnCount;
        }

        return _columnCount++;
    }

    /// <summary>To be called once every block has a column. The first basis is the keys and their overload.</summary>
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

    /// <summary>
    /// Lets a row be missed, upwards at the highest price and downwards at the lowest, which keeps its price between
    /// them.
    /// </summary>
    public void HoldPrice(int row, double lowestEurPerKwh, double highestEurPerKwh)
    {
        _columns[(2 * row) + 1] = _columns[(2 * row) + 1] with { Eur = highestEurPerKwh };
        _columns[(2 * row) + 2] = _columns[(2 * row) + 2] with { Eur = -lowestEurPerKwh };
    }

    /// <summary>By how much a row adds up to more than zero, after <see cref="Solve"/>.</summary>
    public double MissedKwh(int row) => _shares[(2 * row) + 1] - _shares[(2 * row) + 2];

    /// <summary>What one more in a row would cost the mix.</summary>
    public double PriceEurPerKwh(int row) => Math.Abs(_duals[row]) < 1e-13 ? 0 : -_duals[row];

    /// <summary>What a column would save over its block's mix, at the rows' prices.</summary>
    public double SavedEur(int block, double eur, ReadOnlySpan<double> values) =>
        PricedEur(_blocks[block].Key) - (eur - Vectors.Dot(values, _duals));

    /// <summary>What the best columns of the blocks from this one on would still save.</summary>
    public double UnusedEur(int firstBlock) =>
        Enumerable.Range(firstBlock, _overloads - firstBlock).Sum(block => Best(block, 0).SavedEur);

    /// <param name="leastEur">A column that would save less than this, taken whole, is left out.</param>
    /// <param name="firstBlock">Where the search for better columns begins.</param>
    public void Solve(double leastEur, int firstBlock = 0)
    {
        PriceRows();
        var pivotsLeft = 20 * (_rows + _columnCount);
        var blocksWithoutPivot = 0;
        for (
            var block = firstBlock;
            blocksWithoutPivot <= _overloads && pivotsLeft > 0;
            block = (block + 1) % (_overloads + 1)
        )
        {
            var (column, savedEur) = Best(block, block == _overloads ? 0 : leastEur);
            if (column >= 0 && Enter(column, savedEur))
            {
                blocksWithoutPivot = 0;
                pivotsLeft--;
            }
            else
            {
                blocksWithoutPivot++;
            }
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

    private ref MasterBlock BlockAt(int place) => ref _blocks[_columns[_basic[place]].Block];

    private (int Column, double SavedEur) Best(int block, double leastEur)
    {
        var keyEur = PricedEur(_blocks[block].Key);
        var best = -1;
        var savedEur = leastEur + (TieEur * (1 + Math.Abs(keyEur)));
        for (var column = _blocks[block].Newest; column >= 0; column = _columns[column].Older)
        {
            var eur = keyEur - PricedEur(column);
            if (eur > savedEur)
            {
                best = column;
                savedEur = eur;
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
        var block = _columns[column].Block;
        var direction = FindDirection(column, block);
        var leaving = FindLeaving(block, direction);
        var share = leaving.IsFound ? leaving.Reach : 0;
        _blocks[block].Advance(share);
        for (var place = 0; place < _rows; place++)
        {
            _basicShares[place] = Math.Max(0, _basicShares[place] - (share * direction[place]));
            BlockAt(place).Advance(share);
        }

        var freed = leaving.KeyOfBlock >= 0 ? DemoteKey(leaving.KeyOfBlock, leaving.Speed) : leaving.Place;
        if (freed >= 0)
        {
            _basic[freed] = column;
            _basicShares[freed] = share;
            _inverse.Pivot(freed, direction, -savedEur, _duals);
        }
        else if (leaving.IsFound)
        {
            _blocks[block].Key = column;
            _blocks[block].KeyShare = share;
        }

        return leaving.IsFound;
    }

    // How fast each basic column's share falls as this one enters.
    private Span<double> FindDirection(int column, int block)
    {
        var change = _dense.AsSpan(0, _rows);
        var direction = _direction.AsSpan(0, _rows);
        change.Clear();
        Spread(column, 1, change);
        Spread(_blocks[block].Key, -1, change);
        _inverse.Multiply(change, direction);
        _blocks[block].KeyDirection = 1;
        for (var place = 0; place < _rows; place++)
        {
            BlockAt(place).KeyDirection -= direction[place];
        }

        return direction;
    }

    private RatioTest FindLeaving(int block, ReadOnlySpan<double> direction)
    {
        var leaving = new RatioTest();
        leaving.ConsiderKey(block, _blocks[block].KeyShare, _blocks[block].KeyDirection);
        for (var place = 0; place < _rows; place++)
        {
            leaving.ConsiderPlace(place, _basicShares[place], direction[place]);
            leaving.ConsiderKey(_columns[_basic[place]].Block, BlockAt(place).KeyShare, BlockAt(place).KeyDirection);
        }

        return leaving;
    }

    // Swaps a block's key with another of its basic columns, so that it can leave like any other. Returns its place,
    // or -1 if there is no other.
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
            _blocks[block].Key = _basic[heir];
            _blocks[block].KeyShare = _basicShares[heir];
            _direction[heir] = falls;
        }

        return heir;
    }
}
