using System.Numerics;
using System.Runtime.CompilerServices;
using Twin.Contracts;
using static Twin.Kernel.ReserveRules;

namespace Twin.Optimizer;

/// <summary>What a car holds in one step.</summary>
internal readonly record struct ReserveKw(double Up, double Down)
{
    // Less is rounding, and would keep a car awake for nothing.
    private const double DustKw = 1e-7;

    public bool IsAny => Up > DustKw || Down > DustKw;

    public ReserveKw WithoutDust() => new(Up > DustKw ? Up : 0, Down > DustKw ? Down : 0);

    public double EurAt(in ReservePrice price) => (Up * price.Up) + (Down * price.Down);
}

/// <summary>
/// How far a car's power could fall or rise from what it draws in a step. The two directions compete for this room, and
/// the battery's level caps each of them.
/// </summary>
/// <param name="BestUpKw">What pays best to hold upward where the battery caps neither.</param>
internal readonly record struct PowerRoom(double FallKw, double RiseKw, double BestUpKw)
{
    private const double Ratio = 1 / OppositeShare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PowerRoom Of(double fallKw, double riseKw, in ReservePrice price)
    {
        fallKw = double.MaxNative(fallKw, 0);
        riseKw = double.MaxNative(riseKw, 0);
        if (price.Up <= OppositeShare * price.Down)
        {
            return new(fallKw, riseKw, BestUpKw: 0);
        }

        var aloneKw = double.MinNative(fallKw, Ratio * riseKw);
        if (price.Down <= OppositeShare * price.Up)
        {
            return new(fallKw, riseKw, aloneKw);
        }

        var cornerKw = (fallKw - (OppositeShare * riseKw)) * (1 / (1 - (OppositeShare * OppositeShare)));
        return new(fallKw, riseKw, double.MinNative(double.MaxNative(cornerKw, 0), aloneKw));
    }

    /// <summary>What pays best within the caps. Room that a cap leaves unused goes to the other direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReserveKw Within(in ReserveKw caps)
    {
        var upKw = double.MinNative(BestUpKw, caps.Up);
        var freeDownKw = double.MinNative(Ratio * (FallKw - upKw), RiseKw - (OppositeShare * upKw));
        var downKw = double.MinNative(caps.Down, freeDownKw);
        var freeUpKw = double.MinNative(FallKw - (OppositeShare * downKw), Ratio * (RiseKw - downKw));
        return new(double.MinNative(caps.Up, freeUpKw), downKw);
    }
}

/// <summary><see cref="PowerRoom.Within"/> and its worth, for several battery levels at once.</summary>
internal readonly struct PowerRoomLanes(in PowerRoom room, in ReservePrice price)
{
    private const float Opposite = (float)OppositeShare;
    private const float Ratio = 1 / Opposite;

    private readonly Vector<float> _fallKw = new((float)room.FallKw);
    private readonly Vector<float> _riseKw = new((float)room.RiseKw);
    private readonly Vector<float> _bestUpKw = new((float)room.BestUpKw);
    private readonly Vector<float> _upEurPerKw = new((float)price.Up);
    private readonly Vector<float> _downEurPerKw = new((float)price.Down);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> EurWithin(Vector<float> upCapKw, Vector<float> downCapKw)
    {
        var upKw = Vector.MinNative(_bestUpKw, upCapKw);
        var freeDownKw = Vector.MinNative(Ratio * (_fallKw - upKw), _riseKw - (Opposite * upKw));
        var downKw = Vector.MinNative(downCapKw, freeDownKw);
        var freeUpKw = Vector.MinNative(_fallKw - (Opposite * downKw), Ratio * (_riseKw - downKw));
        return (_upEurPerKw * Vector.MinNative(upCapKw, freeUpKw)) + (_downEurPerKw * downKw);
    }
}
