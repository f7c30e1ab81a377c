using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>One thing that a car can do in a step, whatever its level.</summary>
/// <param name="Eur">As the plan weighs it, before any pay for reserve.</param>
/// <param name="Room">None for a car that sleeps.</param>
internal readonly record struct ReserveOption(StepMove Move, double BatteryKwh, double Eur, PowerRoom Room);

/// <summary>One step of a stay in which reserve is paid: what each move costs, and the room that it leaves.</summary>
internal readonly struct ReserveStep
{
    public const int MostBends = 12;

    public readonly Endurance Endurance;

    private readonly StayStep _step;
    private readonly HomeTerms _terms;
    private readonly StepPrices _prices;
    private readonly double _perHour;
    private readonly double _wearEurPerKwh;
    private readonly double _leastKwh;
    private readonly double _efficiency;
    private readonly double _drain;
    private readonly double _overheadKwh;

    // From this move on, all PV is used, and the room is that of an idle car, moved along.
    private readonly double _uncurtailedFromKwh;
    private readonly ReserveKw _idleHeadroom;

    public ReserveStep(StayProblem problem, in StayStep step, in ReservePrice price)
    {
        _step = step;
        _terms = problem.Terms;
        _prices = problem.Weighed(step);
        _perHour = 1 / _terms.StepHours;
        _wearEurPerKwh = _terms.WearWeight * _terms.MoveEurPerKwh;
        _leastKwh = double.MaxNative(_terms.LeastKwh, StayProblem.DustKwh);
        _efficiency = _terms.Charger.Efficiency;
        _drain = 1 / _efficiency;
        _overheadKwh = _terms.Charger.OverheadKwh;
        var mayCurtail = _prices.AnyNegative && step.PvKwh > 0;
        _uncurtailedFromKwh = mayCurtail ? double.PositiveInfinity : step.PvKwh - step.LoadKwh - _terms.ExportLimitKwh;
        _idleHeadroom = IdleHeadroom(curtailedKwh: 0);
        Price = Weighed(_terms, price);
        Endurance = new(_terms, Price);
        MostGainKwh = Allows(step.MaxChargeKwh) ? _terms.ToBattery(step.MaxChargeKwh) : 0;
        MostLossKwh = Allows(-step.MaxDischargeKwh) ? -_terms.ToBattery(-step.MaxDischargeKwh) : 0;
    }

    /// <summary>For a kW over the step, as the plan weighs it.</summary>
    public ReservePrice Price { get; }

    /// <summary>In the battery, like <see cref="MostLossKwh"/>.</summary>
    public double MostGainKwh { get; }

    public double MostLossKwh { get; }

    public static ReservePrice Weighed(HomeTerms terms, in ReservePrice price) =>
        new(terms.EnergyWeight * terms.StepHours * price.Up, terms.EnergyWeight * terms.StepHours * price.Down);

    /// <summary>No flow, and no reserve.</summary>
    public ReserveOption Asleep() => Moving(0) with { Room = default };

    /// <summary>No flow, but the battery keeps the car awake to hold reserve.</summary>
    public ReserveOption Awake()
    {
        var idle = Moving(0);
        var drainKwh = ReserveRules.AwakeKwh(_terms.Setup.Ev, _terms.StepHours);
        return idle with { BatteryKwh = -drainKwh, Eur = idle.Eur + (_wearEurPerKwh * drainKwh) };
    }

    /// <summary>The move that changes the battery by so much, if the charger can make it.</summary>
    public bool TryChange(double batteryKwh, out ReserveOption option)
    {
        var vehicleKwh = (batteryKwh * (batteryKwh > 0 ? _drain : _efficiency)) + _overheadKwh;
        var allowed = Allows(vehicleKwh) && vehicleKwh > 0 == batteryKwh > 0;
        option = allowed ? Moving(vehicleKwh, batteryKwh) : default;
        return allowed;
    }

    /// <summary>The greatest charge that fits. One that ends at the ceiling may be under the least power.</summary>
    public ReserveOption Filling(double roomKwh)
    {
        var toCeilingKwh = roomKwh > StayProblem.DustKwh ? _terms.ToVehicle(roomKwh) : 0;
        if (toCeilingKwh > _step.MaxChargeKwh)
        {
            return MostGainKwh > 0 ? Moving(_step.MaxChargeKwh) : Asleep();
        }

        return toCeilingKwh > 0 ? Moving(toCeilingKwh) : Asleep();
    }

    /// <summary>The options at which cost or room bends or ends. Between them, both are straight.</summary>
    public Span<ReserveOption> Bends(Span<ReserveOption> into)
    {
        var surplusKwh = _step.PvKwh - _step.LoadKwh;
        var leastKwh = _terms.LeastKwh;
        var idle = _idleHeadroom;
        const double Share = ReserveRules.OppositeShare;
        var upBeginsKwh = ((Share * idle.Down) - idle.Up) / ((1 + Share) * _perHour);
        var downEndsKwh = (idle.Down - (Share * idle.Up)) / ((1 + Share) * _perHour);
        ReadOnlySpan<double> vehicleKwh =
        [
            leastKwh,
            -leastKwh,
            surplusKwh,
            upBeginsKwh,
            downEndsKwh,
            surplusKwh - _terms.ExportLimitKwh,
            _prices.Buy < 0 ? _step.CurtailToImportKwh - _step.LoadKwh : 0,
            _step.OverCapEurPerKwh > 0 ? _step.CapKwh + surplusKwh : 0,
            _step.MaxChargeKwh,
            -_step.MaxDischargeKwh,
        ];
        var count = 0;
        into[count++] = Asleep();
        into[count++] = Awake();
        foreach (var kwh in vehicleKwh)
        {
            if (Allows(kwh))
            {
                into[count++] = Moving(kwh);
            }
        }

        return into[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PowerRoom RoomOf(StepMove move)
    {
        var idle = move.PvCurtailedKwh == 0 ? _idleHeadroom : IdleHeadroom(move.PvCurtailedKwh);
        var vehicleKw = move.VehicleKwh * _perHour;
        return PowerRoom.Of(idle.Up + vehicleKw, idle.Down - vehicleKw, Price);
    }

    private bool Allows(double vehicleKwh) =>
        Math.Abs(vehicleKwh) >= _leastKwh && vehicleKwh <= _step.MaxChargeKwh && vehicleKwh >= -_step.MaxDischargeKwh;

    private ReserveOption Moving(double vehicleKwh) => Moving(vehicleKwh, _terms.ToBattery(vehicleKwh));

    private ReserveOption Moving(double vehicleKwh, double batteryKwh)
    {
        var curtailedKwh =
            vehicleKwh >= _uncurtailedFromKwh
                ? 0
                : PvUse.CurtailedKwh(_step, _prices, vehicleKwh, _step.CurtailToImportKwh, _terms.ExportLimitKwh);
        var move = new StepMove(vehicleKwh, curtailedKwh);
        var energyEur = _prices.CostEur(_step.LoadKwh, _step.PvKwh - curtailedKwh, vehicleKwh);
        var peakEur = _step.OverCapEurPerKwh * double.MaxNative(_step.NetKwh(move) - _step.CapKwh, 0);
        return new(move, batteryKwh, energyEur + peakEur + (_wearEurPerKwh * Math.Abs(batteryKwh)), RoomOf(move));
    }

    // Only the charger and the fuse limit a call. It is too rare for a peak charge to matter.
    private ReserveKw IdleHeadroom(double curtailedKwh)
    {
        var home = _terms.Setup;
        var houseKw = (_step.LoadKwh - (_step.PvKwh - curtailedKwh)) * _perHour;
        var exportLimitKw = home.Grid.ExportLimitKw ?? double.PositiveInfinity;
        var importLimitKw = home.Grid.ImportLimitKw ?? double.PositiveInfinity;
        return new(
            double.MinNative(ReserveRules.DischargeLimitKw(home, houseKw), exportLimitKw + houseKw),
            double.MinNative(_step.ChargerKwh * _perHour, importLimitKw - houseKw)
        );
    }
}
