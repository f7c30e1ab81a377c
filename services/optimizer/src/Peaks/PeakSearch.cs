using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Chooses how high each day's peaks may be. At fixed heights a peak charge is only a cap on import, and the cost of
/// the plan is convex in them, so a few plans on the hulls find the best by cutting planes. A charge in steps is not
/// convex: each of its steps is tried in turn. It keeps buffers from plan to plan, but no values.
/// </summary>
internal sealed class PeakSearch(HullPlanner hulls)
{
    /// <summary>In a run, the search ends when no heights can be this much better.</summary>
    public const double GapEur = 0.002;

    /// <summary>A lone stay is planned once, and its whole plan is shown.</summary>
    private const double LoneGapEur = 1e-8;

    /// <summary>A count, not a time, so that the plan is the same on every run.</summary>
    private const int MostPasses = 100;

    private readonly PeakCaps _caps = new();
    private readonly CapValues _values = new();
    private readonly HeightProgram _program = new();
    private StayProblem _problem = null!;
    private double[] _rows = [];
    private double[] _savedEurPerKwh = [];
    private int _heights;
    private int _days;
    private int _passesLeft;
    private double _bestEur;
    private double _hullsEur;
    private bool _bestIsLast;

    /// <summary>What no plan stays under.</summary>
    private Span<double> UnavoidableKw => Row(0);

    /// <summary>What no plan passes.</summary>
    private Span<double> MostKw => Row(1);

    private Span<double> LowestKw => Row(2);

    private Span<double> HighestKw => Row(3);

    private Span<double> SlopesEurPerKw => Row(4);

    /// <summary>Leaves the heights and their caps in the problem, and the hulls planned within them.</summary>
    /// <returns>What <see cref="HullPlanner.Plan"/> returned for that plan.</returns>
    public double Choose(StayProblem problem)
    {
        Open(problem);
        var charges = problem.Peaks!.All;
        var months = charges[0].MonthOf(_days - 1) + 1;
        for (var i = 0; i < charges.Length; i++)
        {
            for (var month = 0; month < months; month++)
            {
                Bound(i, month, LeastPassed(i, month));
            }
        }

        Search(0);
        var stepsEur = 0.0;
        for (var i = 0; i < charges.Length; i++)
        {
            for (var month = 0; month < months && charges[i].Thresholds > 0; month++)
            {
                stepsEur = TryHigherSteps(i, month, stepsEur);
            }
        }

        if (!_bestIsLast)
        {
            PlanAt(problem.HeightsKw);
        }

        return _hullsEur;
    }

    /// <summary>Plans the hulls once, at the heights that were last chosen for this problem.</summary>
    public void Keep(StayProblem problem)
    {
        _problem = problem;
        _caps.Open(problem);
        PlanAt(problem.HeightsKw);
    }

    private Span<double> Row(int index) => _rows.AsSpan(index * _heights, _heights);

    private void Open(StayProblem problem)
    {
        _problem = problem;
        _days = problem.Peaks!.Days(problem);
        _heights = problem.HeightsKw.Length;
        _passesLeft = MostPasses;
        _bestEur = double.PositiveInfinity;
        Buffers.Reserve(ref _rows, 5 * _heights);
        _caps.Open(problem);
        _caps.WriteRange(UnavoidableKw, MostKw);
        _program.Open(problem.Peaks, _heights);
    }

    private int LeastPassed(int index, int month)
    {
        var charge = _problem.Peaks!.All[index];
        return charge.Thresholds == 0 ? 0 : charge.Passed(month, UnavoidableKw.Slice(index * _days, _days));
    }

    // Confines a charge's heights in a month to where a kW costs something, and no more thresholds are passed.
    private void Bound(int index, int month, int passed)
    {
        var charge = _problem.Peaks!.All[index];
        var unavoidableKw = UnavoidableKw.Slice(index * _days, _days);
        var highestKw = charge.HeightKw(month, unavoidableKw, passed);
        var freeKw = charge.HasPricePerKw ? Math.Min(highestKw, charge.FreeKw(month, unavoidableKw)) : highestKw;
        for (var day = 0; day < _days; day++)
        {
            var i = (index * _days) + day;
            if (charge.MonthOf(day) == month)
            {
                LowestKw[i] = Math.Max(UnavoidableKw[i], double.IsFinite(freeKw) ? freeKw : MostKw[i]);
                HighestKw[i] = Math.Max(LowestKw[i], Math.Min(highestKw, MostKw[i]));
            }
        }
    }

    // Takes and returns what the chosen steps cost above the lowest ones.
    private double TryHigherSteps(int index, int month, double stepsEur)
    {
        var charge = _problem.Peaks!.All[index];
        var least = LeastPassed(index, month);
        var chosen = least;
        var chosenEur = stepsEur;
        for (var passed = least + 1; passed <= charge.Thresholds; passed++)
        {
            var eur = stepsEur + charge.StepEur(month, _days, passed) - charge.StepEur(month, _days, least);
            var beforeEur = _bestEur;
            Bound(index, month, passed);
            Search(eur);
            if (_bestEur < beforeEur)
            {
                chosen = passed;
                chosenEur = eur;
            }
        }

        Bound(index, month, chosen);
        return chosenEur;
    }

    private void Search(double stepsEur)
    {
        if (!_program.HasPlanes)
        {
            Try(LowestKw, stepsEur);
        }

        var gapEur = _problem.Peaks!.All[0].IsLone ? LoneGapEur : GapEur;
        while (_program.Solve(LowestKw, HighestKw) + stepsEur < _bestEur - gapEur)
        {
            if (_passesLeft-- <= 0)
            {
                _problem.IsCutShort = true;
                return;
            }

            WorkCancellation.ThrowIfRequested();
            Try(_program.HeightsKw, stepsEur);
        }
    }

    private void Try(ReadOnlySpan<double> heightsKw, double stepsEur)
    {
        PlanAt(heightsKw);
        var planEur = _hullsEur + CurveStartsEur();
        var eur = planEur + stepsEur + _problem.Peaks!.PerKwEur(heightsKw, SlopesEurPerKw);
        _bestIsLast = eur < _bestEur;
        if (_bestIsLast)
        {
            _bestEur = eur;
            heightsKw.CopyTo(_problem.HeightsKw);
        }

        var savedEurPerKwh = Buffers.Reserve(ref _savedEurPerKwh, _problem.Count);
        _values.Write(hulls, savedEurPerKwh);
        _caps.WriteSlopes(savedEurPerKwh, SlopesEurPerKw);
        _program.Add(heightsKw, planEur, SlopesEurPerKw);
    }

    private void PlanAt(ReadOnlySpan<double> heightsKw)
    {
        _caps.Apply(heightsKw);
        hulls.Open(_problem);
        _hullsEur = hulls.Plan();
    }

    // A step's curve starts at 0 before its cap is added. Only at a negative price does the cap move that start.
    private double CurveStartsEur()
    {
        var eur = 0.0;
        for (var t = 0; t < hulls.Problem.Count; t++)
        {
            ref readonly var step = ref hulls.Problem.Steps[t];
            var prices = _problem.Weighed(step);
            if (prices.Buy < 0)
            {
                var vehicleKwh = -step.MaxDischargeKwh;
                var exportKwh = _problem.Terms.ExportLimitKwh;
                var curtailedKwh = PvUse.CurtailedKwh(step, prices, vehicleKwh, step.CurtailToImportKwh, exportKwh);
                eur += hulls.Coarse.Repeats(t) * prices.CostEur(step.LoadKwh, step.PvKwh - curtailedKwh, vehicleKwh);
            }
        }

        return eur;
    }
}
