using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>
/// An element as the solver sees it: the admittances between its nodes. A node is one phase of one bus.
/// </summary>
internal sealed record Branch(int[] Nodes, Complex[,] Siemens)
{
    // Stands in for no impedance at all. At 400 A it drops less than a millionth of the voltage.
    private const double LeastOhmsAt230Volts = 1e-7;

    public static int NodeOf(int bus, int phase) => (3 * bus) + phase - 1;

    /// <summary>From the bus's phases to the earth. The source's voltage drives a current in through it.</summary>
    public static Branch Of(VoltageSource source)
    {
        var resistance = PhaseMatrix.FromSequences(source.R1Ohms, source.R0Ohms, 3);
        var reactance = PhaseMatrix.FromSequences(source.X1Ohms, source.X0Ohms, 3);
        var admittance = Admittance(resistance, reactance, 3, source.Kv * 1000 / Math.Sqrt(3));
        return new([.. NodesOf(new(source.Bus, [1, 2, 3]))], admittance);
    }

    /// <summary>The π model. The nodes at its start come first.</summary>
    public static Branch Of(Line line, double baseVolts)
    {
        var conductors = line.From.Phases.Length;
        var series = Admittance(line.ROhms, line.XOhms, conductors, baseVolts);
        var siemens = new Complex[2 * conductors, 2 * conductors];
        for (var row = 0; row < conductors; row++)
        {
            for (var column = 0; column < conductors; column++)
            {
                var leakage = row == column ? line.GSiemens : 0;
                var shunt = new Complex(leakage, line.BSiemens?[(row * conductors) + column] ?? 0) / 2;
                siemens[row, column] = series[row, column] + shunt;
                siemens[conductors + row, conductors + column] = series[row, column] + shunt;
                siemens[row, conductors + column] = -series[row, column];
                siemens[conductors + row, column] = -series[row, column];
            }
        }

        return new([.. NodesOf(line.From), .. NodesOf(line.To)], siemens);
    }

    /// <summary>Three equal limbs, each an ideal ratio and a T of impedances. The primary's nodes come first.</summary>
    public static Branch Of(Transformer transformer)
    {
        var secondaryVolts = transformer.Secondary.Kv * transformer.Secondary.Tap * 1000 / Math.Sqrt(3);
        var primaryVolts = transformer.Primary.Kv * transformer.Primary.Tap * 1000;
        var limbVolts = transformer.DeltaPrimary ? primaryVolts : primaryVolts / Math.Sqrt(3);
        var ratio = Complex.FromPolarCoordinates(
            secondaryVolts / limbVolts,
            -double.DegreesToRadians(transformer.ShiftDegrees)
        );

        var baseOhms = secondaryVolts * secondaryVolts / (transformer.Kva * 1000 / 3);
        var ohms = new Complex(transformer.RPercent, transformer.XPercent) / 100 * baseOhms;
        var core = new Complex(transformer.IronLossPercent, -transformer.MagnetizingPercent) / 100 / baseOhms;
        var before = ohms * transformer.ShareBeforeCore;
        var after = ohms - before;
        var across = 1 / (ohms + (before * after * core));

        var siemens = new Complex[6, 6];
        for (var limb = 0; limb < 3; limb++)
        {
            // The limb's two voltages, both referred to the secondary, as sums of the nodes' voltages.
            var primary = new Complex[6];
            var secondary = new Complex[6];
            primary[limb] = ratio;
            primary[(limb + 2) % 3] = transformer.DeltaPrimary ? -ratio : 0;
            secondary[3 + limb] = 1;
            Couple(siemens, primary, primary, across * (1 + (after * core)));
            Couple(siemens, secondary, secondary, across * (1 + (before * core)));
            Couple(siemens, primary, secondary, -across);
            Couple(siemens, secondary, primary, -across);
        }

        return new([.. NodesOf(transformer.Primary.At), .. NodesOf(transformer.Secondary.At)], siemens);
    }

    /// <summary>The current that flows into the element at the node with this place in <see cref="Nodes"/>.</summary>
    public Complex AmpsInto(int place, Complex[] nodeVolts)
    {
        var amps = Complex.Zero;
        for (var other = 0; other < Nodes.Length; other++)
        {
            amps += Siemens[place, other] * nodeVolts[Nodes[other]];
        }

        return amps;
    }

    /// <summary>The power that flows into the element at some of its nodes.</summary>
    public Complex KvaInto(Range places, Complex[] nodeVolts)
    {
        var (first, count) = places.GetOffsetAndLength(Nodes.Length);
        var voltAmps = Complex.Zero;
        for (var place = first; place < first + count; place++)
        {
            voltAmps += nodeVolts[Nodes[place]] * Complex.Conjugate(AmpsInto(place, nodeVolts));
        }

        return voltAmps / 1000;
    }

    private static IEnumerable<int> NodesOf(Terminal terminal) =>
        terminal.Phases.Select(phase => NodeOf(terminal.Bus, phase));

    private static void Couple(Complex[,] siemens, Complex[] into, Complex[] from, Complex admittance)
    {
        for (var row = 0; row < into.Length; row++)
        {
            for (var column = 0; column < from.Length; column++)
            {
                siemens[row, column] += Complex.Conjugate(into[row]) * admittance * from[column];
            }
        }
    }

    /// <summary>Inverts an impedance matrix in place, by Gauss and Jordan.</summary>
    private static Complex[,] Admittance(double[] resistance, double[] reactance, int size, double baseVolts)
    {
        var leastOhms = LeastOhmsAt230Volts * (baseVolts / 230) * (baseVolts / 230);
        var matrix = new Complex[size, size];
        for (var cell = 0; cell < resistance.Length; cell++)
        {
            matrix[cell / size, cell % size] = new(resistance[cell], reactance[cell]);
        }

        for (var pivot = 0; pivot < size; pivot++)
        {
            var ohms = matrix[pivot, pivot];
            var inverse = 1 / (Complex.Abs(ohms) < leastOhms ? leastOhms : ohms);
            matrix[pivot, pivot] = 1;
            for (var column = 0; column < size; column++)
            {
                matrix[pivot, column] *= inverse;
            }

            for (var row = 0; row < size; row++)
            {
                if (row == pivot)
                {
                    continue;
                }

                var factor = matrix[row, pivot];
                matrix[row, pivot] = 0;
                for (var column = 0; column < size; column++)
                {
                    matrix[row, column] -= factor * matrix[pivot, column];
                }
            }
        }

        return matrix;
    }
}
