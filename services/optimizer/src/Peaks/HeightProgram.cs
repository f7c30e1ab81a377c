namespace Twin.Optimizer;

/// <summary>
/// Finds the heights at which a plan could cost the least, by what the plans so far have shown. Each of them gives a
/// plane below the cost over the heights, and the charge per kW comes on top. It is a linear program of a few
/// variables, the heights and the cost, solved by the dual simplex method. It keeps buffers, but no values.
/// </summary>
internal sealed class HeightProgram
{
    private const double Tolerance = 1e-10;
    private const int MostPivots = 200;

    private PeakCharges _charges = null!;
    private int _heights;
    private int _planeCount;

    // Each has a value for each height, and then one for the cost.
    private double[] _planes = [];
    private double[] _edges = [];
    private double[] _point = [];
    private double[] _row = [];
    private double[] _along = [];

    public bool HasPlanes => _planeCount > 0;

    /// <summary>Of the last solution.</summary>
    public ReadOnlySpan<double> HeightsKw => _point.AsSpan(0, _heights);

    private int Width => _heights + 1;

    public void Open(PeakCharges charges, int heights)
    {
        _charges = charges;
        _heights = heights;
        _planeCount = 0;
        Buffers.Reserve(ref _edges, Width * Width);
        Buffers.Reserve(ref _point, Width);
        Buffers.Reserve(ref _row, Width);
        Buffers.Reserve(ref _along, Width);
    }

    /// <summary>
    /// Takes in what a plan at these heights costs, apart from the charges, and how that changes with them.
    /// </summary>
    public void Add(ReadOnlySpan<double> heightsKw, double eur, ReadOnlySpan<double> eurPerKw)
    {
        var plane = Buffers.Reserve(ref _planes, ++_planeCount * Width)[^Width..];
        eurPerKw.CopyTo(plane);
        plane[_heights] = eur - Dot(eurPerKw, heightsKw);
    }

    /// <summary>Returns the least that a plan and its charge per kW can cost within these bounds.</summary>
    public double Solve(ReadOnlySpan<double> lowestKw, ReadOnlySpan<double> highestKw)
    {
        Start(lowestKw, highestKw);
        for (var pivots = 0; pivots < MostPivots; pivots++)
        {
            var missing = WriteBrokenRow(lowestKw, highestKw);
            if (missing <= Tolerance || !Pivot(missing))
            {
                break;
            }
        }

        for (var i = 0; i < _heights; i++)
        {
            _point[i] = Math.Clamp(_point[i], lowestKw[i], highestKw[i]);
        }

        return _point[_heights];
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var sum = 0.0;
        for (var i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    private Span<double> Edge(int index) => _edges.AsSpan(index * Width, Width);

    // The lowest corner of one plane. Along each edge from a corner, one of the rows that meet there gets slack.
    private void Start(ReadOnlySpan<double> lowestKw, ReadOnlySpan<double> highestKw)
    {
        lowestKw.CopyTo(_point);
        _point[_heights] = WriteCostRow();
        _edges.AsSpan(0, Width * Width).Clear();
        Edge(_heights)[_heights] = 1;
        for (var i = 0; i < _heights; i++)
        {
            var eurPerKw = -_row[i];
            if (eurPerKw < 0)
            {
                _point[i] = highestKw[i];
                _point[_heights] += eurPerKw * (highestKw[i] - lowestKw[i]);
            }

            if (highestKw[i] > lowestKw[i])
            {
                Edge(i)[i] = eurPerKw < 0 ? -1 : 1;
                Edge(i)[_heights] = Math.Abs(eurPerKw);
            }
        }
    }

    // Returns by how much the point misses the row.
    private double WriteBrokenRow(ReadOnlySpan<double> lowestKw, ReadOnlySpan<double> highestKw)
    {
        for (var i = 0; i < _heights; i++)
        {
            var belowKw = lowestKw[i] - _point[i];
            var aboveKw = _point[i] - highestKw[i];
            if (belowKw > Tolerance || aboveKw > Tolerance)
            {
                _row.AsSpan(0, Width).Clear();
                _row[i] = belowKw > 0 ? 1 : -1;
                return Math.Max(belowKw, aboveKw);
            }
        }

        return WriteCostRow() - _point[_heights];
    }

    // The row of the plane that is highest at the point. Returns the cost there.
    private double WriteCostRow()
    {
        var highest = _planes.AsSpan(0, Width);
        var highestEur = double.NegativeInfinity;
        for (var i = 0; i < _planeCount; i++)
        {
            var plane = _planes.AsSpan(i * Width, Width);
            var eur = plane[_heights] + Dot(HeightsKw, plane);
            if (eur > highestEur)
            {
                highest = plane;
                highestEur = eur;
            }
        }

        var chargeEur = _charges.PerKwEur(HeightsKw, _row.AsSpan(0, _heights));
        for (var i = 0; i < _heights; i++)
        {
            _row[i] = -(_row[i] + highest[i]);
        }

        _row[_heights] = 1;
        return highestEur + chargeEur;
    }

    // Moves onto the row along the edge that raises the cost the least.
    private bool Pivot(double missing)
    {
        var chosen = -1;
        var leastRise = double.PositiveInfinity;
        for (var j = 0; j < Width; j++)
        {
            _along[j] = Dot(Edge(j), _row);
            if (_along[j] > Tolerance && Edge(j)[_heights] / _along[j] < leastRise)
            {
                chosen = j;
                leastRise = Edge(j)[_heights] / _along[j];
            }
        }

        if (chosen < 0)
        {
            return false;
        }

        for (var i = 0; i < Width; i++)
        {
            var stride = Edge(chosen)[i] / _along[chosen];
            _point[i] += missing * stride;
            for (var j = 0; j < Width; j++)
            {
                Edge(j)[i] = j == chosen ? stride : Edge(j)[i] - (_along[j] * stride);
            }
        }

        return true;
    }
}
