using System.Numerics;
using System.Runtime.CompilerServices;

namespace Twin.PowerFlow;

/// <summary>
/// Complex numbers with their parts apart, padded with zeros to whole pairs of the processor's vectors.
/// </summary>
internal sealed class Phasors(int count)
{
    public double[] Real { get; } = new double[Padded(count)];

    public double[] Imaginary { get; } = new double[Padded(count)];

    public Complex this[int index]
    {
        get => new(Real[index], Imaginary[index]);
        set
        {
            Real[index] = value.Real;
            Imaginary[index] = value.Imaginary;
        }
    }

    public static int Padded(int count)
    {
        var pair = 2 * Vector<double>.Count;
        return (count + pair - 1) / pair * pair;
    }
}

/// <summary>
/// A dense matrix, laid out for multiplying several rows at once. Each row is summed in column order, so the result
/// does not depend on how wide the processor's vectors are.
/// </summary>
internal sealed class ComplexMatrix(int rows, int columns)
{
    private static readonly int Lanes = Vector<double>.Count;

    private readonly Cell[] _cells = new Cell[Phasors.Padded(rows) / Lanes * columns];

    public Complex this[int row, int column]
    {
        get
        {
            ref var cell = ref _cells[(row / Lanes * columns) + column];
            return new(cell.Real[row % Lanes], cell.Imaginary[row % Lanes]);
        }
        set
        {
            ref var cell = ref _cells[(row / Lanes * columns) + column];
            cell.Real = cell.Real.WithElement(row % Lanes, value.Real);
            cell.Imaginary = cell.Imaginary.WithElement(row % Lanes, value.Imaginary);
        }
    }

    /// <summary>result = offset + this × factor.</summary>
    /// <remarks>Two vectors of rows go at once, since with one the processor would wait for each sum.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyAdd(Phasors factor, Phasors offset, Phasors result)
    {
        var lanes = Vector<double>.Count;
        var factorReal = factor.Real.AsSpan(0, columns);
        var factorImaginary = factor.Imaginary.AsSpan(0, factorReal.Length);
        for (var row = 0; row < rows; row += 2 * lanes)
        {
            var upperCells = _cells.AsSpan(row / lanes * columns, factorReal.Length);
            var lowerCells = _cells.AsSpan(((row / lanes) + 1) * columns, factorReal.Length);
            var upper = new Sums(offset, row);
            var lower = new Sums(offset, row + lanes);
            for (var column = 0; column < factorReal.Length; column++)
            {
                var real = new Vector<double>(factorReal[column]);
                var imaginary = new Vector<double>(factorImaginary[column]);
                upper.Add(in upperCells[column], real, imaginary);
                lower.Add(in lowerCells[column], real, imaginary);
            }

            upper.CopyTo(result, row);
            lower.CopyTo(result, row + lanes);
        }
    }

    private struct Cell
    {
        public Vector<double> Real;
        public Vector<double> Imaginary;
    }

    /// <summary>The four real sums of a complex product, for a vector of rows.</summary>
    private struct Sums
    {
        private Vector<double> _realByReal;
        private Vector<double> _realByImaginary;
        private Vector<double> _imaginaryByReal;
        private Vector<double> _imaginaryByImaginary;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sums(Phasors offset, int row)
        {
            _realByReal = new(offset.Real, row);
            _realByImaginary = new(offset.Imaginary, row);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Cell cell, Vector<double> real, Vector<double> imaginary)
        {
            _realByReal = Vector.FusedMultiplyAdd(cell.Real, real, _realByReal);
            _realByImaginary = Vector.FusedMultiplyAdd(cell.Real, imaginary, _realByImaginary);
            _imaginaryByReal = Vector.FusedMultiplyAdd(cell.Imaginary, real, _imaginaryByReal);
            _imaginaryByImaginary = Vector.FusedMultiplyAdd(cell.Imaginary, imaginary, _imaginaryByImaginary);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Phasors result, int row)
        {
            (_realByReal - _imaginaryByImaginary).CopyTo(result.Real, row);
            (_realByImaginary + _imaginaryByReal).CopyTo(result.Imaginary, row);
        }
    }
}
