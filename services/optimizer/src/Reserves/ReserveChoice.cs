namespace Twin.Optimizer;

/// <summary>
/// Chooses what a car does in one step from one level, by its true cost and that of the rest of the stay.
/// </summary>
internal ref struct ReserveChoice(in ReserveStep step, LevelCosts after, double levelKwh, double ceilingKwh)
{
    // Above the rounding of single precision, so that no car is cycled for a gain that is not there.
    private const double TieEur = 2e-7;
    private const int Halvings = 6;

    private readonly ref readonly ReserveStep _step = ref step;
    private readonly LevelCosts _after = after;
    private readonly double _levelKwh = levelKwh;
    private readonly double _roomKwh = Math.Max(ceilingKwh - levelKwh, 0);

    public ReserveOption Option { get; private set; }

    public ReserveKw Held { get; private set; }

    /// <summary>Of this step and all later ones, up to a constant.</summary>
    public double Eur { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// The sum bends where the step does or where it lands on a level, so the best move is one of those.
    /// </summary>
    public void Among(scoped ReadOnlySpan<ReserveOption> bends)
    {
        foreach (ref readonly var option in bends)
        {
            Consider(option);
        }

        var first = Math.Max((int)Math.Ceiling(_after.PlaceOf(_levelKwh - _step.MostLossKwh)), 0);
        var last = Math.Min((int)Math.Floor(_after.PlaceOf(_levelKwh + _step.MostGainKwh)), _after.Count - 1);
        for (var level = first; level <= last; level++)
        {
            ConsiderChange(_after.LevelKwh(level) - _levelKwh);
        }

        // Where nothing reaches the floor, the car takes what it can.
        var filling = _step.Filling(_roomKwh);
        if (Fits(filling) || double.IsPositiveInfinity(Eur))
        {
            Weigh(filling);
        }
    }

    /// <summary>
    /// The sum also bends where the battery begins to cap the reserve, so the search closes in on that.
    /// </summary>
    public void Refine()
    {
        var strideKwh = _after.SpacingKwh;
        for (var round = 0; round < Halvings && Option.Move.VehicleKwh != 0; round++)
        {
            strideKwh /= 2;
            var batteryKwh = Option.BatteryKwh;
            ConsiderChange(batteryKwh - strideKwh);
            ConsiderChange(batteryKwh + strideKwh);
        }
    }

    private void ConsiderChange(double batteryKwh)
    {
        if (_step.TryChange(batteryKwh, out var option))
        {
            Consider(option);
        }
    }

    private readonly bool Fits(in ReserveOption option) =>
        _levelKwh + option.BatteryKwh >= _after.LeastKwh - LevelCosts.SlackKwh
        && option.BatteryKwh <= _roomKwh + LevelCosts.SlackKwh;

    private void Consider(scoped in ReserveOption option)
    {
        if (Fits(option))
        {
            Weigh(option);
        }
    }

    private void Weigh(scoped in ReserveOption option)
    {
        var endKwh = _levelKwh + option.BatteryKwh;
        var held = option.Room.Within(_step.Endurance.At(endKwh));
        var staysAwakeIdly = option is { Move.VehicleKwh: 0, BatteryKwh: < 0 } && !held.IsAny;
        var eur = option.Eur - held.EurAt(_step.Price) + _after.At(endKwh);
        var movesMore = Math.Abs(option.Move.VehicleKwh) > Math.Abs(Option.Move.VehicleKwh);
        if (eur < Eur - (movesMore ? TieEur : 0) && !staysAwakeIdly)
        {
            Option = option;
            Held = held;
            Eur = eur;
        }
    }
}
