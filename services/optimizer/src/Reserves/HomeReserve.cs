using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// One home's reserve through a day. A step's plan says what staying awake would cost. What the car holds is decided
/// only once its move is final, since a feeder may change the move or carry only a share of the reserve.
/// </summary>
internal sealed class HomeReserve(KnownReservePrices[] known, int steps)
{
    private readonly ReserveSeries _heldKw = ReserveSeries.Zeros(steps);
    private StayProblem? _problem;
    private int _step = -1;

    public NamedSeries[] Values => [StepValues.ReserveUpKw.Of(_heldKw.Up), StepValues.ReserveDownKw.Of(_heldKw.Down)];

    /// <summary>As known in the step that is being planned, from that step on.</summary>
    public ReadOnlySpan<ReservePrice> Prices
    {
        get
        {
            var latest = known.Length - 1;
            while (known[latest].FromStep > _step)
            {
                latest--;
            }

            return known[latest].Steps.AsSpan(_step);
        }
    }

    /// <summary>What this step's plan would lose if the battery kept the car awake without a flow.</summary>
    public double WakingEur { get; set; }

    /// <summary>What a feeder lets the car hold in this step. Null leaves it to the car.</summary>
    public ReserveKw? Granted { get; set; }

    /// <summary>Lets a step's plan count reserve, unless nobody controls the car.</summary>
    public void AddTo(StayProblem problem, int step)
    {
        if (problem.Terms.Setup.Strategy == Strategy.Uncontrolled)
        {
            return;
        }

        _problem = problem;
        _step = step;
        WakingEur = double.PositiveInfinity;
        Granted = null;
        problem.Reserve = this;
    }

    /// <summary>
    /// What pays best to hold beside a move. It is nothing without a plan, or where the car had better sleep.
    /// </summary>
    public ReserveKw Offer(int step, StepMove move)
    {
        if (step != _step)
        {
            return default;
        }

        var now = new ReserveStep(_problem!, _problem!.Steps[0], Prices[0]);
        var batteryKwh = move.VehicleKwh == 0 ? now.Awake().BatteryKwh : _problem.Terms.ToBattery(move.VehicleKwh);
        var offer = now.RoomOf(move).Within(now.Endurance.At(_problem.StartKwh + batteryKwh)).WithoutDust();
        return GainEur(move, offer) > 0 ? offer : default;
    }

    /// <summary>What holding so much gains over holding nothing, as this step's plan weighs it.</summary>
    public double GainEur(StepMove move, ReserveKw kw) =>
        kw.EurAt(ReserveStep.Weighed(_problem!.Terms, Prices[0])) - (move.VehicleKwh == 0 ? WakingEur : 0);

    /// <summary>Records what the car holds beside a step's final move, and returns whether that is anything.</summary>
    public bool Hold(int step, StepMove move)
    {
        var kw = step == _step && Granted is { } granted ? granted : Offer(step, move);
        _heldKw.Up[step] = kw.Up;
        _heldKw.Down[step] = kw.Down;
        return kw.IsAny;
    }
}
