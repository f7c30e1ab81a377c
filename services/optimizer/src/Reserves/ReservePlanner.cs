using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// Plans a stay in which reserve is paid. What a car can hold depends on its move and its level together, and staying
/// awake is all or nothing, so the exact planner's curves cannot express it. This one works back over a grid of levels,
/// and then chooses each move, of any size, by its true cost. One thread uses it at a time.
/// </summary>
internal sealed class ReservePlanner
{
    // By steps from the stay's end. The next plan of a stay finds those unchanged that nothing new has reached.
    private readonly List<Row> _rows = [];
    private int _validRows;
    private Battery _battery;
    private Knot[] _leaving = [];

    /// <summary>Writes as many of the plan's first moves as <paramref name="moves"/> holds.</summary>
    /// <param name="prices">For each step of the problem.</param>
    /// <param name="held">Empty, or as long as <paramref name="moves"/>.</param>
    /// <returns>
    /// What staying awake without a flow would cost in the first step; infinity where the battery cannot.
    /// </returns>
    public double Plan(
        StayProblem problem,
        ReadOnlySpan<ReservePrice> prices,
        Span<StepMove> moves,
        Span<ReserveKw> held = default
    )
    {
        WorkBack(problem, prices);
        Span<ReserveOption> bends = stackalloc ReserveOption[ReserveStep.MostBends];
        var levelKwh = problem.StartKwh;
        var wakingEur = 0.0;
        for (var t = 0; t < moves.Length; t++)
        {
            var step = new ReserveStep(problem, problem.Steps[t], prices[t]);
            var after = _rows[problem.Count - 1 - t].Costs;
            var choice = new ReserveChoice(in step, after, levelKwh, problem.CeilingKwh);
            choice.Among(step.Bends(bends));
            choice.Refine();
            moves[t] = choice.Option.Move;
            if (!held.IsEmpty)
            {
                held[t] = choice.Held;
            }

            if (t == 0)
            {
                wakingEur = WakingEur(step, after, levelKwh);
            }

            levelKwh += choice.Option.BatteryKwh;
        }

        return wakingEur;
    }

    private static double WakingEur(in ReserveStep step, LevelCosts after, double levelKwh)
    {
        var awake = step.Awake();
        var endKwh = levelKwh + awake.BatteryKwh;
        if (awake.BatteryKwh < 0 && endKwh < after.LeastKwh - LevelCosts.SlackKwh)
        {
            return double.PositiveInfinity;
        }

        return awake.Eur - step.Asleep().Eur + after.At(endKwh) - after.At(levelKwh);
    }

    private void WorkBack(StayProblem problem, ReadOnlySpan<ReservePrice> prices)
    {
        var battery = Battery.Of(problem);
        ReadOnlySpan<Knot> leaving = problem.Leaving;
        if (battery != _battery || !leaving.SequenceEqual(_leaving))
        {
            _battery = battery;
            _leaving = leaving.ToArray();
            _validRows = 0;
        }

        for (var fromEnd = 0; fromEnd < problem.Count; fromEnd++)
        {
            if (fromEnd == _rows.Count)
            {
                _rows.Add(new());
            }

            var t = problem.Count - 1 - fromEnd;
            var row = _rows[fromEnd];
            var basis = Basis.Of(problem, t, prices);
            if (fromEnd < _validRows && basis == row.Basis)
            {
                continue;
            }

            _validRows = fromEnd;
            var topEur = fromEnd == 0 ? FillLast(problem, row.Costs) : Fill(problem, t, prices[t + 1], row.Costs);
            AddHolding(problem.Terms, basis.HoldHours, row.Costs, topEur);
            row.Basis = basis;
            _validRows = fromEnd + 1;
        }
    }

    private double FillLast(StayProblem problem, LevelCosts costs)
    {
        costs.Open(problem.Steps[^1].FloorKwh, _battery.TopKwh, _battery.SpacingKwh);
        costs.Eur.Clear();
        return Add(_leaving, weight: 1, costs);
    }

    private double Fill(StayProblem problem, int t, in ReservePrice nextPrice, LevelCosts costs)
    {
        var after = _rows[problem.Count - 2 - t].Costs;
        var next = new ReserveStep(problem, problem.Steps[t + 1], nextPrice);
        var leastKwh = Math.Max(problem.Steps[t].FloorKwh, after.LeastKwh - next.MostGainKwh);
        costs.Open(leastKwh, _battery.TopKwh, _battery.SpacingKwh);
        return new ReserveBackup(in next, costs, after, problem.CeilingKwh).Fill();
    }

    private static void AddHolding(HomeTerms terms, double holdHours, LevelCosts costs, double topEur) =>
        costs.Close(topEur + Add(terms.Hold, terms.WearWeight * holdHours, costs));

    /// <summary>Adds a curve to each level, and returns what it comes to at the top.</summary>
    private static double Add(ReadOnlySpan<Knot> curve, double weight, LevelCosts costs)
    {
        var eur = costs.Eur;
        var segment = 0;
        for (var level = 0; level < costs.Count; level++)
        {
            var kwh = costs.LevelKwh(level);
            while (curve[segment + 1].Kwh < kwh)
            {
                segment++;
            }

            eur[level] += (float)(weight * curve[segment].At(kwh));
        }

        return weight * curve[Curves.SegmentAt(curve, costs.TopKwh)].At(costs.TopKwh);
    }

    private sealed class Row
    {
        public LevelCosts Costs { get; } = new();

        public Basis Basis { get; set; }
    }

    /// <summary>What all of a stay's rows rest on.</summary>
    private readonly record struct Battery(HomeTerms Terms, double CeilingKwh, double TopKwh, double SpacingKwh)
    {
        public static Battery Of(StayProblem problem)
        {
            var terms = problem.Terms;
            var topKwh = Math.Max(problem.CeilingKwh, problem.StartKwh);
            var bottomKwh = Math.Min(terms.Setup.Ev.MinSoe * terms.CapacityKwh, problem.StartKwh);
            return new(terms, problem.CeilingKwh, topKwh, Math.Max(topKwh - bottomKwh, 1e-3) / Spaces(problem));
        }

        // Close to the pickup, the least power makes the cost jump from one level to the next. Earlier, many ways round
        // smooth that out, and every plan has more steps to pay for. An ideal charger has no jumps.
        private static int Spaces(StayProblem problem) =>
            (problem.Count * problem.Terms.StepHours) switch
            {
                <= 24 when problem.Terms.Charger.IsIdeal => 79,
                <= 4 => LevelCosts.MostSpaces,
                <= 10 => 159,
                <= 24 => 79,
                _ => 39,
            };
    }

    /// <summary>
    /// What one row rests on, beside the next row: its own step's floor and holding, and the next step.
    /// </summary>
    private readonly record struct Basis(double FloorKwh, double HoldHours)
    {
        public double LoadKwh { get; init; }

        public double PvKwh { get; init; }

        public StepPrices Prices { get; init; }

        public ReservePrice ReservePrice { get; init; }

        public double ImportLimitKwh { get; init; }

        public double CapKwh { get; init; }

        public double OverCapEurPerKwh { get; init; }

        public double ChargerKwh { get; init; }

        public double MaxChargeKwh { get; init; }

        public double MaxDischargeKwh { get; init; }

        public static Basis Of(StayProblem problem, int t, ReadOnlySpan<ReservePrice> prices)
        {
            var own = new Basis(problem.Steps[t].FloorKwh, problem.Steps[t].HoldHours);
            if (t + 1 == problem.Count)
            {
                return own;
            }

            ref readonly var next = ref problem.Steps[t + 1];
            return own with
            {
                LoadKwh = next.LoadKwh,
                PvKwh = next.PvKwh,
                Prices = problem.Weighed(next),
                ReservePrice = prices[t + 1],
                ImportLimitKwh = next.ImportLimitKwh,
                CapKwh = next.CapKwh,
                OverCapEurPerKwh = next.OverCapEurPerKwh,
                ChargerKwh = next.ChargerKwh,
                MaxChargeKwh = next.MaxChargeKwh,
                MaxDischargeKwh = next.MaxDischargeKwh,
            };
        }
    }
}
