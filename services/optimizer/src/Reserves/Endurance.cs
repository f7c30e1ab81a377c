using System.Numerics;
using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The reserve that a battery's level can keep up for long enough. A direction that is not paid has none.
/// </summary>
internal readonly struct Endurance
{
    private readonly double _emptyKwh;
    private readonly double _fullKwh;
    private readonly double _upKwPerKwh;
    private readonly double _downKwPerKwh;

    public Endurance(HomeTerms terms, in ReservePrice price)
    {
        var ev = terms.Setup.Ev;
        _emptyKwh = ev.MinSoe * terms.CapacityKwh;
        _fullKwh = ev.MaxSoe * terms.CapacityKwh;
        _upKwPerKwh = price.Up > 0 ? ev.ChargerEfficiency / ReserveRules.EnduranceHours : 0;
        _downKwPerKwh = price.Down > 0 ? 1 / (ev.ChargerEfficiency * ReserveRules.EnduranceHours) : 0;
    }

    /// <summary>Caps that never bind in a direction that is paid.</summary>
    public ReserveKw Unbounded => new(_upKwPerKwh > 0 ? float.MaxValue : 0, _downKwPerKwh > 0 ? float.MaxValue : 0);

    /// <summary>The least level that keeps up so much upward.</summary>
    public double LeastKwhFor(double upKw) => upKw > 0 ? _emptyKwh + (upKw / _upKwPerKwh) : 0;

    /// <summary>The highest level that keeps up so much downward.</summary>
    public double MostKwhFor(double downKw) => downKw > 0 ? _fullKwh - (downKw / _downKwPerKwh) : _fullKwh;

    /// <param name="levelKwh">At the step's end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReserveKw At(double levelKwh) =>
        new(
            _upKwPerKwh * double.MaxNative(levelKwh - _emptyKwh, 0),
            _downKwPerKwh * double.MaxNative(_fullKwh - levelKwh, 0)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> UpKwAt(Vector<float> levelKwh) =>
        (float)_upKwPerKwh * Vector.MaxNative(levelKwh - new Vector<float>((float)_emptyKwh), Vector<float>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> DownKwAt(Vector<float> levelKwh) =>
        (float)_downKwPerKwh * Vector.MaxNative(new Vector<float>((float)_fullKwh) - levelKwh, Vector<float>.Zero);
}
