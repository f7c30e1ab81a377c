using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// All that is known of a feeder at one step: measurements of that step, forecasts after it, limits, and the cars that
/// are plugged in. It is posed again for each step, and its steps count from that one.
/// </summary>
internal sealed class FeederStep
{
    /// <summary>A flow that passes a limit by less is rounding.</summary>
    public const double ToleranceKwh = 1e-8;

    private readonly FeederLimits _limits;
    private readonly PluggedCar[] _carOfHome;
    private readonly StepPrices[][] _prices;
    private readonly double[] _netKwh;
    private readonly bool[] _plugged;
    private readonly double[][] _loadKwh;
    private readonly double[][] _pvKwh;
    private readonly double[] _housesKwh;
    private readonly double[] _allLoadKwh;

    public FeederStep(DayFrame frame, HomeDispatcher[] homes, FeederLimits limits)
    {
        Frame = frame;
        Homes = homes;
        _limits = limits;
        _plugged = new bool[homes.Length];
        _prices = new StepPrices[homes.Length][];
        _netKwh = new double[homes.Length];
        _carOfHome = [.. homes.Select((_, home) => new PluggedCar(home))];
        _housesKwh = new double[frame.HorizonSteps];
        _allLoadKwh = new double[frame.HorizonSteps];
        _loadKwh = new double[homes.Length][];
        _pvKwh = new double[homes.Length][];
        Array.Fill(_loadKwh, []);
        Array.Fill(_pvKwh, []);
    }

    public DayFrame Frame { get; }

    public HomeDispatcher[] Homes { get; }

    public Crew Crew { get; init; } = Crew.Alone;

    /// <summary>Null where only the sum of the homes' flows has limits.</summary>
    public FeederNetwork? Network { get; init; }

    /// <summary>Counted from the day's first.</summary>
    public int Now { get; private set; }

    /// <summary>The order turns from step to step, so that no home is always first where plans tie.</summary>
    public List<PluggedCar> Cars { get; } = [];

    /// <summary>The longest plan's, and at least this one.</summary>
    public int Steps { get; private set; }

    /// <summary>
    /// As far as the houses are foreseen: up to a day past <see cref="Steps"/>, for the cars that arrive meanwhile.
    /// </summary>
    public int Foreseen { get; private set; }

    /// <param name="prices">At which each car makes its own plan.</param>
    public void Pose(int step, PlanningSolver solver, LimitPrices prices)
    {
        Now = step;
        Crew.ForEach(_carOfHome, car =>
        {
            _prices[car.Home] = Homes[car.Home].PricesAt(step);
            _plugged[car.Home] = Homes[car.Home].Pose(step, car.Problem);
            if (_plugged[car.Home])
            {
                car.PlanOwn(solver, prices, step);
            }
        });

        Steps = 1;
        Cars.Clear();
        for (var turn = 0; turn < Homes.Length; turn++)
        {
            var car = _carOfHome[(turn + (7919L * (Frame.FirstStep + step))) % Homes.Length];
            if (_plugged[car.Home])
            {
                Cars.Add(car);
                Steps = Math.Max(Steps, car.Problem.Count);
            }
        }

        Foreseen =
            Steps == 1
                ? 1
                : Math.Min(Steps + Frame.StepsPer24Hours, Math.Min(Frame.HorizonSteps, Frame.StepsLeft - step));
        Crew.ForEach(_carOfHome, car =>
            Homes[car.Home]
                .Foresee(
                    step,
                    Buffers.Reserve(ref _loadKwh[car.Home], Foreseen),
                    Buffers.Reserve(ref _pvKwh[car.Home], Foreseen)
                )
        );
        AddUpHouses();
    }

    /// <summary>Null for a home whose car has no plan.</summary>
    public PluggedCar? CarOf(int home) => _plugged[home] ? _carOfHome[home] : null;

    public double ImportLimitKwh(int t) => _limits.ImportKw[Now + t] * Frame.StepHours;

    public double ExportLimitKwh(int t) => _limits.ExportKw[Now + t] * Frame.StepHours;

    public StepPrices PricesOf(int home, int t) => _prices[home][Now + t];

    public double LoadKwh(int home, int t) => _loadKwh[home][t];

    public double AllLoadKwh(int t) => _allLoadKwh[t];

    public double PvKwh(int home, int t) => _pvKwh[home][t];

    /// <summary>What the import limit leaves for the cars; negative where the houses alone pass it.</summary>
    public double RoomKwh(int t) => ImportLimitKwh(t) - _housesKwh[t];

    public double NetKwh(int home, int t, StepMove move) =>
        LoadKwh(home, t) + move.VehicleKwh - (PvKwh(home, t) - move.PvCurtailedKwh);

    /// <summary>A home's net import if it uses all the PV that its own export limit allows.</summary>
    public double LeastNetKwh(int home, int t, double vehicleKwh) =>
        double.MaxNative(LoadKwh(home, t) + vehicleKwh - PvKwh(home, t), -Homes[home].Terms.ExportLimitKwh);

    /// <summary>A home's net import if it curtails all the PV that its own import limit allows.</summary>
    public double MostNetKwh(int home, int t, double vehicleKwh) =>
        Math.Min(
            LoadKwh(home, t) + vehicleKwh,
            Physics.ImportLimitKwh(Homes[home].Terms.Setup.Grid, LoadKwh(home, t), PvKwh(home, t), Frame.StepHours)
        );

    /// <summary>The feeder's least net import in this step, if each of its cars takes so much.</summary>
    public double LeastNetKwh(double[] vehicleKwh)
    {
        var netKwh = _housesKwh[0];
        for (var i = 0; i < Cars.Count; i++)
        {
            netKwh += LeastNetKwh(Cars[i].Home, 0, vehicleKwh[i]) - LeastNetKwh(Cars[i].Home, 0, 0);
        }

        return netKwh;
    }

    /// <summary>The feeder's greatest net import in this step, if each of its cars takes so much.</summary>
    public double MostNetKwh(double[] vehicleKwh) =>
        Enumerable.Range(0, Homes.Length).Sum(home => _plugged[home] ? 0 : MostNetKwh(home, 0, 0))
        + Cars.Select((car, i) => MostNetKwh(car.Home, 0, vehicleKwh[i])).Sum();

    public StepMove Unplanned(int home, int t, double vehicleKwh) =>
        PvUse.Unplanned(Homes[home].Terms, LoadKwh(home, t), PvKwh(home, t), vehicleKwh, PricesOf(home, t).Sell);

    /// <summary>A home's move on its car's plan, or without one.</summary>
    public StepMove PlannedMove(int home, int t) =>
        CarOf(home) is { } car && t < car.Problem.Count ? car.Plan[t] : Unplanned(home, t, 0);

    /// <summary>Whether a limit's price can change what a home does in a step.</summary>
    public bool FollowsPrices(int home, int t) =>
        CarOf(home) is { } car && t < car.Problem.Count && !car.IsUncontrolled;

    /// <summary>
    /// This step's move, with the curtailment nearest to the one given that keeps to the home's own limits.
    /// </summary>
    public StepMove WithinFuse(int home, double vehicleKwh, double curtailedKwh)
    {
        var netKwh = NetKwh(home, 0, new(vehicleKwh, 0));
        var kwh = Math.Min(
            Math.Max(curtailedKwh, LeastNetKwh(home, 0, vehicleKwh) - netKwh),
            MostNetKwh(home, 0, vehicleKwh) - netKwh
        );
        return new(vehicleKwh, kwh < StayProblem.DustKwh ? 0 : Math.Min(kwh, PvKwh(home, 0)));
    }

    /// <summary>
    /// Whether each home's net import in a step keeps to every limit. The network is left with that flow.
    /// </summary>
    public bool Carries(int t, ReadOnlySpan<double> netKwh)
    {
        var sumKwh = 0.0;
        for (var home = 0; home < netKwh.Length; home++)
        {
            sumKwh += netKwh[home];
            Network?.Draw(home, netKwh[home] / Frame.StepHours, LoadKwh(home, t) / Frame.StepHours);
        }

        Network?.Solve();
        return sumKwh <= ImportLimitKwh(t) + ToleranceKwh
            && -sumKwh <= ExportLimitKwh(t) + ToleranceKwh
            && Network?.IsWithinLimits != false;
    }

    /// <summary>
    /// Whether the cars' plans need no more than this room in any later step. Where there is none, no car may count on
    /// another's discharge.
    /// </summary>
    public bool PlansFit(ReadOnlySpan<double> roomKwh)
    {
        for (var t = 1; t < Steps; t++)
        {
            var takenKwh = 0.0;
            foreach (var car in Cars)
            {
                var kwh = t < car.Problem.Count ? car.Plan[t].VehicleKwh : 0;
                if (kwh > 0)
                {
                    takenKwh += kwh;
                }
                else if (roomKwh[t] > 0)
                {
                    takenKwh += LeastNetKwh(car.Home, t, kwh) - LeastNetKwh(car.Home, t, 0);
                }
            }

            if (takenKwh > roomKwh[t] + ToleranceKwh)
            {
                return false;
            }
        }

        // A plan that the limit has slowed is not known to reach its target.
        return Cars.TrueForAll(car => !car.IsUncontrolled || car.Plan.SequenceEqual(car.Own));
    }

    /// <summary>
    /// Whether the cars' plans, as they are just after <see cref="Pose"/>, keep to the limits in so many steps.
    /// </summary>
    public bool OwnPlansFit(int mostSteps)
    {
        for (var t = 0; t < Math.Min(Steps, mostSteps); t++)
        {
            for (var home = 0; home < Homes.Length; home++)
            {
                _netKwh[home] = NetKwh(home, t, PlannedMove(home, t));
            }

            if (!Carries(t, _netKwh))
            {
                return false;
            }
        }

        return true;
    }

    private void AddUpHouses()
    {
        var housesKwh = _housesKwh.AsSpan(0, Foreseen);
        housesKwh.Clear();
        _allLoadKwh.AsSpan(0, Foreseen).Clear();
        for (var home = 0; home < Homes.Length; home++)
        {
            var loadKwh = _loadKwh[home].AsSpan(0, Foreseen);
            Vectors.AddScaled(loadKwh, 1, _allLoadKwh);
            Vectors.AddDifference(loadKwh, _pvKwh[home], -Homes[home].Terms.ExportLimitKwh, housesKwh);
        }
    }
}
