using System.Numerics;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>
/// Makes a source of its properties. Its impedance is given by short-circuit power or current, or in ohms.
/// </summary>
internal static class DssSource
{
    public static VoltageSource Read(DssObject source, DssBuses buses)
    {
        source.Last("phases")?.Whole(3, 3, "is not modelled. A source has three phases.");
        if (source.Properties.Find(IsUnmodelled) is { } unmodelled)
        {
            throw unmodelled.Refuse(
                "is not modelled. A source is balanced, earthed and of positive sequence. Remove it."
            );
        }

        var connection = source.Last("bus1") ?? new("bus1", "sourcebus", source.Place);
        var terminal = buses.TerminalOf(connection, 3, hasNeutral: false);
        if (terminal.Phases is not [1, 2, 3])
        {
            throw connection.Refuse("is not modelled. Connect the source to the phases 1, 2 and 3, in that order.");
        }

        var kv = source.Last("basekv")?.Positive() ?? 115;
        var (positive, zero) = Impedances(source, kv);
        return new(source.Name, terminal.Bus, kv, source.Last("pu")?.Positive() ?? 1)
        {
            AngleDegrees = source.Last("angle")?.Number() ?? 0,
            R1Ohms = positive.Real,
            X1Ohms = positive.Imaginary,
            R0Ohms = zero.Real,
            X0Ohms = zero.Imaginary,
        };
    }

    private static bool IsUnmodelled(DssToken token) =>
        token.Name switch
        {
            "z2" or "puz2" or "puzideal" => true,
            "bus2" => !token.Word.EndsWith(".0.0.0", StringComparison.Ordinal),
            "sequence" => !token.Word.StartsWith('p'),
            "model" => !token.Word.StartsWith('t'),
            _ => false,
        };

    private static (Complex Positive, Complex Zero) Impedances(DssObject source, double kv)
    {
        var last = source.Properties.FindLast(token =>
            token.Name
                is "mvasc3"
                    or "mvasc1"
                    or "isc3"
                    or "isc1"
                    or "r1"
                    or "x1"
                    or "r0"
                    or "x0"
                    or "z1"
                    or "z0"
                    or "puz1"
                    or "puz0"
        );
        return last?.Name is null or "mvasc3" or "mvasc1" or "isc3" or "isc1"
            ? FromShortCircuits(source, kv)
            : FromOhms(source, kv);
    }

    private static (Complex Positive, Complex Zero) FromShortCircuits(DssObject source, double kv)
    {
        double Mva(string power, string current, double usual)
        {
            var given = source.Properties.FindLast(token => token.Name == power || token.Name == current);
            return given?.Name == current ? Math.Sqrt(3) * kv * given.Positive() / 1000 : given?.Positive() ?? usual;
        }

        var positiveRatio = source.Last("x1r1")?.Positive() ?? 4;
        var zeroRatio = source.Last("x0r0")?.Positive() ?? 3;
        var positive = Complex.FromPolarCoordinates(kv * kv / Mva("mvasc3", "isc3", 2000), Math.Atan(positiveRatio));

        // A fault from one phase to earth meets 2 Z1 + Z0, which gives the size of Z0 along its own direction.
        var faultOhms = 3 * kv * kv / Mva("mvasc1", "isc1", 2100);
        var direction = Complex.FromPolarCoordinates(1, Math.Atan(zeroRatio));
        var known = 2 * positive / direction;
        var along = Math.Sqrt(Math.Max((faultOhms * faultOhms) - (known.Imaginary * known.Imaginary), 0)) - known.Real;

        // Files that give only the three-phase level leave no Z0 that fits the default for the other.
        return (positive, along > 0 ? along * direction : positive);
    }

    private static (Complex Positive, Complex Zero) FromOhms(DssObject source, double kv)
    {
        var baseOhms = kv * kv / (source.Last("basemva")?.Positive() ?? 100);
        Complex? Of(char sequence)
        {
            var pair = source.Properties.FindLast(token =>
                token.Name == $"z{sequence}" || token.Name == $"puz{sequence}"
            );
            if (pair is not null)
            {
                return pair.Parts() is [var real, var imaginary]
                    ? new Complex(real.AtLeastZero(), imaginary.AtLeastZero()) * (pair.Name![0] == 'p' ? baseOhms : 1)
                    : throw pair.Refuse("must be two numbers, as in [0.01 0.04].");
            }

            var isGiven = source.Last($"r{sequence}") is not null || source.Last($"x{sequence}") is not null;
            return isGiven
                ? new Complex(
                    source.Required($"r{sequence}").AtLeastZero(),
                    source.Required($"x{sequence}").AtLeastZero()
                )
                : null;
        }

        var positive = Of('1') ?? throw source.Refuse("has no positive sequence impedance. Give R1 and X1.");
        return (positive, Of('0') ?? positive);
    }
}
