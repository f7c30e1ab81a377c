namespace Twin.Optimizer;

/// <summary>
/// The inverse of a simplex basis, dense and by columns. Its rows are the places of the basic columns.
/// </summary>
internal sealed class BasisInverse
{
    private double[] _cells = [];
    private int _size;

    /// <summary>Becomes a diagonal matrix.</summary>
    public void Reset(ReadOnlySpan<double> diagonal)
    {
        _size = diagonal.Length;
        Buffers.Reserve(ref _cells, _size * _size).Clear();
        for (var i = 0; i < _size; i++)
        {
            Column(i)[i] = diagonal[i];
        }
    }

    public void Multiply(ReadOnlySpan<double> vector, Span<double> into)
    {
        into.Clear();
        for (var i = 0; i < _size; i++)
        {
            if (vector[i] != 0)
            {
                Vectors.AddScaled(Column(i), vector[i], into);
            }
        }
    }

    public void MultiplyLeft(ReadOnlySpan<double> vector, Span<double> into)
    {
        for (var i = 0; i < _size; i++)
        {
            into[i] = Vectors.Dot(Column(i), vector);
        }
    }

    /// <summary>Replaces a row by a weighted sum of the rows.</summary>
    public void Recombine(int row, ReadOnlySpan<double> weights)
    {
        for (var i = 0; i < _size; i++)
        {
            Column(i)[row] = Vectors.Dot(Column(i), weights);
        }
    }

    /// <summary>Puts a column into the basis at a place, and brings the duals up to date.</summary>
    /// <param name="direction">The column, multiplied by this inverse.</param>
    public void Pivot(int place, ReadOnlySpan<double> direction, double reducedCost, Span<double> duals)
    {
        for (var i = 0; i < _size; i++)
        {
            var column = Column(i);
            var factor = column[place] / direction[place];
            if (factor != 0)
            {
                Vectors.AddScaled(direction, -factor, column);
                column[place] = factor;
                duals[i] += reducedCost * factor;
            }
        }
    }

    private Span<double> Column(int i) => _cells.AsSpan(i * _size, _size);
}
