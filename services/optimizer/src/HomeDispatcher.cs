using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Takes one home through its day. For each step in order: <see cref="Pose"/> the stay's problem, choose a move (a
/// plan's first, or <see cref="Fixed"/> where there is nothing to choose), and <see cref="Apply"/> it.
/// </summary>
internal sealed class HomeDispatcher
{
    /// <summary>So many whole hours ahead are always planned step by step.</summary>
    private const int FineHours = 6;

    private readonly DayFrame _frame;
    private readonly CarDay _car;
    private readonly MeterDay _meter;
    private readonly KnownPrices[] _prices;
    private readonly Outlook _load;
    private readonly Outlook _irradiance;
    private readonly StepFacts[] _pinned;
    private readonly BookingOrder _booking;
    private readonly PeakCharges? _peaks;
    private readonly double[]? _chargerLimitKw;
    private readonly LeavingCost? _leaving;

    /// <param name="index">The home's place in the cohort.</param>
    public HomeDispatcher(DayForecast day, int index)
    {
        var battery = day.Booking.Batteries[index];
        var outlooks = day.Outlooks;
        var standing = day.Dispatch.Homes[index];
        var tariff = day.Dispatch.Tariffs[standing.Tariff];
        _frame = day.Day.Frame;
        _car = day.Cars[index];
        _meter = day.Meters[index];
        _prices = tariff.Prices;
        _load = outlooks.LoadKwh[index];
        _irradiance = outlooks.IrradianceWPerM2[outlooks.IrradianceWPerM2.Length == 1 ? 0 : index];
        _booking = day.Booking;
        _pinned = day.Booking.Pinned?.Homes[index].Steps ?? [];
        Terms = new(day.Day.Setup(index), battery.CapacityKwh, day.Dispatch.Wear[index], _frame.StepHours);
        _peaks = PeakCharges.For(tariff.Peaks, standing.MonthPeaksKw, Terms.Setup.Strategy);
        _chargerLimitKw = day.Dispatch.Feeder.ChargerLimitKw;
        _leaving = _car.Habits is [] ? null : new(this, _car, _frame);
        Soe = battery.Soe;
        Reserve = day.Dispatch.Reserves is [] ? null : new(day.Dispatch.Reserves, _frame.Steps);
        Dispatch = new(new double[_frame.Steps], new double[_frame.Steps]) { Values = Reserve?.Values ?? [] };
    }

    public HomeTerms Terms { get; }

    /// <summary>After the last applied step, exactly as the twin will book it.</summary>
    public double Soe { get; private set; }

    public HomeDispatch Dispatch { get; }

    /// <summary>Null in a run without reserves.</summary>
    public HomeReserve? Reserve { get; }

    /// <summary>A pinned step is taken over as it was, whatever a plan would choose.</summary>
    public bool IsPinned(int step) => step < _pinned.Length;

    /// <summary>In an outage there is nothing to plan, and the move is <see cref="Fixed"/>.</summary>
    public bool IsCutOff(int step) => _booking.IsOutage(step);

    /// <summary>
    /// Fills in the rest of the stay as it is known at this step. False when the car is away or its declared departure
    /// has passed. Where the horizon cuts the stay short, the pickup target holds at the horizon: the plan then neither
    /// sells off the battery at its end, nor counts on steps that it cannot see.
    /// </summary>
    public bool Pose(int step, StayProblem problem)
    {
        if (IsCutOff(step) || _car.StayAt(step) is not { } stay)
        {
            return false;
        }

        var count = _frame.PlanSteps(stay, step);
        if (count <= 0)
        {
            return false;
        }

        var terms = Terms;
        var prices = PricesAt(step);
        var ahead = problem.Scratch(2 * count);
        Span<double> loadKwh = ahead[..count],
            pvKwh = ahead[count..];
        Foresee(step, loadKwh, pvKwh);
        var steps = problem.Open(terms, Soe, count, _peaks);
        for (var t = 0; t < count; t++)
        {
            ref var planned = ref steps[t];
            planned.LoadKwh = loadKwh[t];
            planned.PvKwh = pvKwh[t];
            planned.HoldHours = terms.HoldHours(step + t);
            planned.AdderEurPerKwh = 0;
            planned.Prices = prices[step + t];
        }

        var stepsPerHour = _frame.StepsPer24Hours / 24;
        problem.HourlyFromStep = ((FineHours + 1) * stepsPerHour) - (step % stepsPerHour);
        var reserveFromStep = stay.Arrival + ((stay.DeclaredDeparture - stay.Arrival) / 2) - step;
        problem.Close(reserveFromStep, _chargerLimitKw is null ? [] : _chargerLimitKw.AsSpan(step, count));
        _leaving?.AddTo(problem, stay, step);
        Reserve?.AddTo(problem, step);
        return true;
    }

    /// <summary>
    /// The move of a pinned step, or of one without a plan: the car idles, and PV behaves as when it is away.
    /// </summary>
    public StepMove Fixed(int step)
    {
        if (IsPinned(step))
        {
            return new(_pinned[step].VehicleKwh, _pinned[step].PvCurtailedKwh);
        }

        var loadKwh = _meter.LoadKwh[step];
        var pvKwh = _meter.PvKwh[step];
        return IsCutOff(step)
            ? Outage.Move(Terms, pluggedIn: _car.StayAt(step) is not null, Soe, loadKwh, pvKwh)
            : PvUse.Unplanned(Terms, loadKwh, pvKwh, 0, PricesAt(step)[step].Sell);
    }

    public void Apply(int step, StepMove move)
    {
        (Dispatch.VehicleKwh[step], Dispatch.PvCurtailedKwh[step]) = move;
        var importKwh = _meter.LoadKwh[step] + move.VehicleKwh - (_meter.PvKwh[step] - move.PvCurtailedKwh);
        _peaks?.Meter(IsCutOff(step) ? 0 : importKwh);
        if (IsPinned(step))
        {
            Soe = _pinned[step].Soe;
            return;
        }

        var holdsReserve = Reserve?.Hold(step, move) == true;
        if (move.VehicleKwh != 0)
        {
            Soe = Terms.Charger.SoeAfter(Soe, move.VehicleKwh, Terms.CapacityKwh);
        }
        else if (holdsReserve)
        {
            Soe = ReserveRules.SoeAfterWaking(Soe, Terms.Setup.Ev, Terms.StepHours, Terms.CapacityKwh);
        }

        if (_car.DrivenKm[step] > 0)
        {
            Soe = Physics.AfterDriving(Soe, _car.RatedKm(step), Terms.Setup.Ev.KmPerKwh, Terms.CapacityKwh).Soe;
        }
    }

    /// <summary>The load and available PV from this step on: measured now, and after that as forecast now.</summary>
    public void Foresee(int step, Span<double> loadKwh, Span<double> pvKwh)
    {
        loadKwh[0] = _meter.LoadKwh[step];
        pvKwh[0] = _meter.PvKwh[step];
        if (_load.Lengths[step] == 0 && Terms.Setup.Strategy == Strategy.Uncontrolled)
        {
            // No model is run for a car that makes no plans. Its flexibility assumes that the load stays and the sun
            // sets.
            loadKwh.Fill(loadKwh[0]);
            pvKwh[1..].Clear();
            return;
        }

        _load.Read(step, _frame.StepsPer24Hours, loadKwh[1..]);
        _irradiance.Read(step, _frame.StepsPer24Hours, pvKwh[1..]);
        foreach (ref var kwh in pvKwh[1..])
        {
            kwh = kwh > 0 ? Physics.AvailablePvKwh(Terms.Setup.Pv, kwh, Terms.StepHours) : 0;
        }
    }

    /// <summary>This home's prices as they are known at a step, from the day's first step on.</summary>
    public StepPrices[] PricesAt(int step)
    {
        var known = _prices.Length - 1;
        while (_prices[known].FromStep > step)
        {
            known--;
        }

        return _prices[known].Steps;
    }
}
