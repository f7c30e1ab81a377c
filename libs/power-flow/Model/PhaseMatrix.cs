namespace Twin.PowerFlow;

/// <summary>Square matrices between the conductors of an element, held row by row.</summary>
internal static class PhaseMatrix
{
    /// <summary>The matrix of a transposed line, from its positive and zero sequence values.</summary>
    public static double[] FromSequences(double positive, double zero, int conductors)
    {
        var matrix = new double[conductors * conductors];
        Array.Fill(matrix, (zero - positive) / 3);
        for (var conductor = 0; conductor < conductors; conductor++)
        {
            matrix[(conductor * conductors) + conductor] = ((2 * positive) + zero) / 3;
        }

        return matrix;
    }

    /// <summary>Whether three conductors are alike, so that balanced currents give balanced voltages.</summary>
    public static bool IsBalanced(double[] matrix) =>
        matrix.Length == 9 && Enumerable.Range(0, 9).All(cell => matrix[cell] == matrix[cell % 4 == 0 ? 0 : 1]);

    /// <summary>The rows and columns of some of the conductors.</summary>
    public static double[] Keep(double[] matrix, int[] kept)
    {
        var conductors = (int)Math.Round(Math.Sqrt(matrix.Length));
        return [.. kept.SelectMany(row => kept.Select(column => matrix[(row * conductors) + column]))];
    }
}
