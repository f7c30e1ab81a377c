using System.Numerics;
using System.Runtime.CompilerServices;

namespace Twin.PowerFlow;

/// <summary>Complex numbers with their parts apart, padded with zeros to whole vectors of the processor.</summary>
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

    public static int Padded(int count) =>
        (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyAdd(Phasors factor, Phasors offset, Phasors result)
    {
        var factorReal = factor.Real.AsSpan(0, columns);
        var factorImaginary = factor.Imaginary.AsSpan(0, columns);
        for (var row = 0; row < rows; row += Vector<double>.Count)
        {
            var cells = _cells.AsSpan(row / Vector<double>.Count * columns, columns);
            var realByReal = new Vector<double>(offset.Real, row);
            var realByImaginary = new Vector<double>(offset.Imaginary, row);
            var imaginaryByReal = Vector<double>.Zero;
            var imaginaryByImaginary = Vector<double>.Zero;
            for (var column = 0; column < cells.Length; column++)
            {
                ref var cell = ref cells[column];
                var real = new Vector<double>(factorReal[column]);
                var imaginary = new Vector<double>(factorImaginary[column]);
                realByReal = Vector.FusedMultiplyAdd(cell.Real, real, realByReal);
                realByImaginary = Vector.FusedMultiplyAdd(cell.Real, imaginary, realByImaginary);
                imaginaryByReal = Vector.FusedMultiplyAdd(cell.Imaginary, real, imaginaryByReal);
                imaginaryByImaginary = Vector.FusedMultiplyAdd(cell.Imaginary, imaginary, imaginaryByImaginary);
            }

            (realByReal - imaginaryByImaginary).CopyTo(result.Real, row);
            (realByImaginary + imaginaryByReal).CopyTo(result.Imaginary, row);
        }
    }

    private struct Cell
    {
        public Vector<double> Real;
        public Vector<double> Imaginary;
    }
}
