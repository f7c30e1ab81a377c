using System.Numerics;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>
/// What a line or its code says of its conductors, for each unit of length. It starts from OpenDSS's defaults, and is
/// given either by sequence values or by matrices: whichever came last holds.
/// </summary>
internal sealed class DssImpedance(double hertz)
{
    private readonly Dictionary<string, double> _sequences = new()
    {
        ["r1"] = 0.058,
        ["x1"] = 0.1206,
        ["r0"] = 0.1784,
        ["x0"] = 0.4047,
        ["c1"] = 3.4,
        ["c0"] = 1.6,
    };

    private readonly Dictionary<char, double[]> _matrices = [];

    public int Conductors { get; private set; } = 3;

    /// <summary>Null where no unit is named, and lengths are taken as they are.</summary>
    public double? MetresPerUnit { get; private set; }

    public double? RatedAmps { get; private set; }

    public double[] ROhms => Matrix('r');

    public double[] XOhms => Matrix('x');

    public double[] BSiemens => Array.ConvertAll(Matrix('c'), nanofarads => nanofarads * 1e-9 * 2 * Math.PI * hertz);

    public static double? MetresIn(DssToken units) =>
        units.Word switch
        {
            "none" => null,
            "mm" => 0.001,
            "cm" => 0.01,
            "m" or "meter" or "meters" or "metre" or "metres" => 1,
            "km" => 1000,
            "in" => 0.0254,
            "ft" => 0.3048,
            "kft" => 304.8,
            "mi" or "mile" or "miles" => 1609.344,
            _ => throw units.Refuse("is not a unit of length. Use m, km, ft, kft, mi, in, cm, mm or none."),
        };

    /// <summary>Whether the property is an impedance or a capacitance.</summary>
    public static bool IsValue(DssToken token) =>
        token.Name
            is "r1"
                or "x1"
                or "r0"
                or "x0"
                or "c1"
                or "c0"
                or "b1"
                or "b0"
                or "rmatrix"
                or "xmatrix"
                or "cmatrix";

    public void Set(DssToken token)
    {
        switch (token.Name)
        {
            case "nphases" or "phases":
                SetConductors(token);
                break;
            case "r1" or "r0" or "x1" or "x0" or "c1" or "c0":
                _sequences[token.Name] = token.AtLeastZero();
                _matrices.Clear();
                break;
            case "b1" or "b0":
                _sequences[$"c{token.Name[1]}"] = token.AtLeastZero() * 1000 / (2 * Math.PI * hertz);
                _matrices.Clear();
                break;
            case "rmatrix" or "xmatrix" or "cmatrix":
                _matrices[token.Name[0]] = ReadMatrix(token);
                break;
            case "units":
                MetresPerUnit = MetresIn(token);
                break;
            case "normamps":
                RatedAmps = token.AtLeastZero() > 0 ? token.Number() : null;
                break;
            case "kron" when token.YesOrNo():
                EarthLastConductor(token);
                break;
            case "neutral" when token.Number() != Conductors:
                throw token.Refuse("is not modelled. Make the neutral the last conductor.");
        }
    }

    /// <summary>What <c>switch=yes</c> sets.</summary>
    public void MakeSwitch()
    {
        _matrices.Clear();
        foreach (var name in (string[])["r1", "x1", "r0", "x0", "c1", "c0"])
        {
            _sequences[name] = 1;
        }
    }

    private void SetConductors(DssToken token)
    {
        var conductors = token.Whole(1, 4, "is not modelled. A line has one, two or three phases.");
        if (conductors != Conductors && _matrices.Count > 0)
        {
            throw token.Refuse($"does not fit the matrices of {Conductors} conductors before it. Make them agree.");
        }

        Conductors = conductors;
    }

    private double[] Matrix(char quantity)
    {
        if (_matrices.TryGetValue(quantity, out var matrix))
        {
            return matrix;
        }

        // On one phase OpenDSS takes the positive sequence alone, as the loop's own impedance.
        var positive = _sequences[$"{quantity}1"];
        var zero = Conductors == 1 && _matrices.Count == 0 ? positive : _sequences[$"{quantity}0"];
        return PhaseMatrix.FromSequences(positive, zero, Conductors);
    }

    /// <summary>Its lower triangle or all of it, with or without bars between the rows.</summary>
    private double[] ReadMatrix(DssToken token)
    {
        var values = Array.ConvertAll((token with { Text = token.Text.Replace('|', ' ') }).Parts(), part =>
            part.Number()
        );
        var isTriangle = values.Length == Conductors * (Conductors + 1) / 2;
        if (!isTriangle && values.Length != Conductors * Conductors)
        {
            throw token.Refuse(
                $"is not a matrix of {Conductors} conductors. Give the phases first, then its lower triangle."
            );
        }

        var matrix = new double[Conductors * Conductors];
        for (var row = 0; row < Conductors; row++)
        {
            var rowStart = isTriangle ? row * (row + 1) / 2 : row * Conductors;
            for (var column = 0; column <= row; column++)
            {
                matrix[(row * Conductors) + column] = values[rowStart + column];
                matrix[(column * Conductors) + row] = values[rowStart + column];
            }

            if (values[rowStart + row] < 0)
            {
                throw token.Refuse("is negative on its diagonal. Give zero or more.");
            }
        }

        return matrix;
    }

    /// <summary>Kron's reduction: the neutral is at earth all along, so it drops out of the matrices.</summary>
    private void EarthLastConductor(DssToken token)
    {
        var last = Conductors - 1;
        var ohms = ROhms.Zip(XOhms, (resistance, reactance) => new Complex(resistance, reactance)).ToArray();
        if (_matrices.Count == 0 || last == 0 || ohms[^1] == Complex.Zero)
        {
            throw token.Refuse("needs matrices before it, of two conductors or more. Move it after them.");
        }

        int[] phases = [.. Enumerable.Range(0, last)];
        Complex Reduced(int row, int column) =>
            ohms[(row * Conductors) + column]
            - (ohms[(row * Conductors) + last] * ohms[(last * Conductors) + column] / ohms[^1]);
        var reduced = phases.SelectMany(row => phases.Select(column => Reduced(row, column))).ToArray();
        _matrices['c'] = PhaseMatrix.Keep(Matrix('c'), phases);
        _matrices['r'] = Array.ConvertAll(reduced, value => value.Real);
        _matrices['x'] = Array.ConvertAll(reduced, value => value.Imaginary);
        Conductors = last;
    }
}
