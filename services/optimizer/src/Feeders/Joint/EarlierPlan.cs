namespace Twin.Optimizer;

/// <summary>
/// Mends a plan from the step before, so that it keeps to every rule of this step's problem: another move may have
/// been applied since, and the forecasts have changed. It makes for the earlier plan's levels, in the steps in which
/// that plan moved.
/// </summary>
internal sealed class EarlierPlan
{
    private double[] _houseKwh = [];
    private double[] _neededKwh = [];
    private double _startKwh;
    private int _step = int.MinValue;

    /// <summary>Notes what the plans of this step were made for.</summary>
    public void Note(StayProblem problem, int now)
    {
        _step = now;
        _startKwh = problem.StartKwh;
        var steps = problem.Steps;
        var houseKwh = Buffers.Reserve(ref _houseKwh, steps.Length);
        for (var t = 0; t < steps.Length; t++)
        {
            houseKwh[t] = steps[t].LoadKwh - steps[t].PvKwh;
        }
    }

    public bool Precedes(int now) => _step + 1 == now;

    /// <summary>To be called once for a step's problem, before any plan is followed in it.</summary>
    public void Prepare(StayProblem problem) => problem.WriteNeededKwh(Buffers.Reserve(ref _neededKwh, problem.Count));

    public void Follow(StayProblem problem, ReadOnlySpan<StepMove> earlier, Span<StepMove> plan)
    {
        var terms = problem.Terms;
        var steps = problem.Steps;
        var aimKwh = _startKwh + terms.ToBattery(earlier[0].VehicleKwh);
        var levelKwh = problem.StartKwh;
        for (var t = 0; t < steps.Length; t++)
        {
            ref readonly var step = ref steps[t];
            var was = t + 1 < earlier.Length ? earlier[t + 1] : default;
            aimKwh += terms.ToBattery(was.VehicleKwh);
            var kwh = 0.0;
            if (was.VehicleKwh > 0)
            {
                // Under a peak charge the car gives way to a house that draws more than was forecast.
                var mostKwh = problem.Peaks is null
                    ? step.MaxChargeKwh
                    : was.VehicleKwh + _houseKwh[t + 1] - (step.LoadKwh - step.PvKwh);
                kwh = double.MaxNative(0, double.MinNative(mostKwh, terms.ToVehicle(aimKwh - levelKwh)));
            }
            else if (was.VehicleKwh < 0)
            {
                kwh = double.MinNative(0, terms.ToVehicle(aimKwh - levelKwh));
            }

            kwh = WithinRules(problem, t, levelKwh, kwh);
            levelKwh += terms.ToBattery(kwh);
            plan[t] = new(kwh, step.PvKwh > 0 ? CurtailedKwh(problem, step, kwh, was.PvCurtailedKwh) : 0);
        }
    }

    private static double CurtailedKwh(StayProblem problem, in StayStep step, double vehicleKwh, double wishedKwh)
    {
        var netKwh = step.LoadKwh + vehicleKwh - step.PvKwh;
        var kwh = Math.Min(Math.Max(wishedKwh, -problem.Terms.ExportLimitKwh - netKwh), step.ImportLimitKwh - netKwh);
        return Math.Clamp(kwh, 0, step.PvKwh);
    }

    private double WithinRules(StayProblem problem, int t, double levelKwh, double vehicleKwh)
    {
        var lackingKwh = _neededKwh[t] - levelKwh;
        var mustCharge = lackingKwh > StayProblem.DustKwh;
        if (vehicleKwh == 0 && !mustCharge)
        {
            return 0;
        }

        var terms = problem.Terms;
        ref readonly var step = ref problem.Steps[t];
        var kwh = double.MaxNative(vehicleKwh, terms.ToVehicle(mustCharge ? lackingKwh : Math.Min(0, lackingKwh)));
        if (kwh <= 0)
        {
            kwh = double.MaxNative(kwh, -step.MaxDischargeKwh);
            return -kwh < terms.LeastKwh ? 0 : kwh;
        }

        var freeKwh = problem.CeilingKwh - levelKwh;
        if (freeKwh <= StayProblem.DustKwh || (!mustCharge && kwh < terms.LeastKwh / 2))
        {
            return 0;
        }

        var mostKwh = double.MinNative(step.MaxChargeKwh, terms.ToVehicle(freeKwh));
        return double.MinNative(mostKwh, double.MaxNative(kwh, terms.LeastKwh));
    }
}
