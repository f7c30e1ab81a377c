using Google.OrTools.LinearSolver;

namespace Twin.Optimizer;

/// <summary>
/// One stay's variables, rows and costs in a linear program, which may hold other stays too. A step is a mix of its
/// <see cref="StepCorner"/>s: the tightest linear form of the one-meter rule, so few solutions break it.
/// </summary>
internal sealed class StayModel
{
    // Breaks ties towards small moves, and towards later ones, since only the first is applied.
    private const double TieEurPerKwh = 1e-9;
    private const double UsedShare = 1e-9;

    private readonly StayProblem _problem;
    private readonly (StepCorner Corner, double Eur, Variable Share)[][] _corners;
    private readonly (double FromKwh, double ToKwh, Variable Filled)[][] _levels;
    private readonly int[] _banned;

    /// <summary>The problem must stay as it is while the model is in use.</summary>
    public StayModel(Solver solver, StayProblem problem)
    {
        _problem = problem;
        _banned = new int[problem.Count];
        _corners = new (StepCorner, double, Variable)[problem.Count][];
        _levels = new (double, double, Variable)[problem.Count][];
        var objective = solver.Objective();
        for (var t = 0; t < problem.Count; t++)
        {
            var baseKwh = (t == 0 ? problem.StartKwh : problem.Steps[t - 1].FloorKwh) - problem.Steps[t].FloorKwh;
            var balance = solver.MakeConstraint(baseKwh, baseKwh);
            AddCorners(solver, objective, balance, t);
            AddLevels(solver, objective, t);
            AddAboveFloorKwh(balance, t, 1);
            if (t > 0)
            {
                AddAboveFloorKwh(balance, t - 1, -1);
            }
        }

        foreach (var charge in problem.Peaks is null ? [] : problem.Peaks.All)
        {
            DayPeaksKw.Add(PeakRows.Add(solver, this, problem, charge));
        }
    }

    /// <summary>For each peak charge and day.</summary>
    public List<Variable[]> DayPeaksKw { get; } = [];

    /// <summary>Puts the shares of a step's corners on one side into a row.</summary>
    public void AddShares(Constraint row, int step, int side, Func<StepCorner, double> factor)
    {
        foreach (var (corner, _, share) in _corners[step])
        {
            if ((corner.Sides & side) != 0)
            {
                row.SetCoefficient(share, factor(corner));
            }
        }
    }

    /// <summary>Puts the home's net import in a step into a row.</summary>
    public void AddNetKwh(Constraint row, int step, double factor)
    {
        foreach (var (corner, _, share) in _corners[step])
        {
            row.SetCoefficient(share, factor * corner.NetKwh);
        }
    }

    public void AddImportKwh(Constraint row, int step, double factor)
    {
        foreach (var (corner, _, share) in _corners[step])
        {
            if (corner.NetKwh > 0)
            {
                row.SetCoefficient(share, factor * corner.NetKwh);
            }
        }
    }

    /// <summary>Puts what the battery holds above its floor after a step into a row.</summary>
    public void AddAboveFloorKwh(Constraint row, int step, double factor)
    {
        foreach (var level in _levels[step])
        {
            row.SetCoefficient(level.Filled, factor);
        }
    }

    /// <summary>Reads the solver's solution of a step.</summary>
    public MixedStep Read(int step)
    {
        var vehicleKwh = 0.0;
        var pvUsedKwh = 0.0;
        var batteryKwh = 0.0;
        var eur = 0.0;
        var sides = 0;
        foreach (var (corner, cornerEur, variable) in _corners[step])
        {
            var share = variable.SolutionValue();
            vehicleKwh += share * corner.VehicleKwh;
            pvUsedKwh += share * corner.PvUsedKwh;
            batteryKwh += share * _problem.Terms.ToBattery(corner.VehicleKwh);
            eur += share * cornerEur;
            sides |= share > UsedShare ? corner.Sides : 0;
        }

        var hiddenEur = CostEur(step, vehicleKwh, pvUsedKwh) - eur;
        return new(
            vehicleKwh,
            pvUsedKwh,
            batteryKwh,
            hiddenEur,
            _problem.Terms.ToBattery(vehicleKwh) - batteryKwh,
            sides
        );
    }

    /// <summary>Forbids a step's corners on any of these sides, or allows them again.</summary>
    public void Ban(int step, int sides, bool banned)
    {
        _banned[step] = banned ? _banned[step] | sides : _banned[step] & ~sides;
        foreach (var (corner, _, share) in _corners[step])
        {
            share.SetUb((corner.Sides & _banned[step]) == 0 ? 1 : 0);
        }
    }

    /// <summary>Holds the level after a step to the ceiling, or frees it again.</summary>
    public void KeepToCeiling(int step, bool kept)
    {
        foreach (var (fromKwh, toKwh, filled) in _levels[step])
        {
            filled.SetUb(kept && fromKwh >= _problem.CeilingKwh ? 0 : toKwh - fromKwh);
        }
    }

    private double CostEur(int t, double vehicleKwh, double pvUsedKwh)
    {
        var step = _problem.Steps[t];
        var terms = _problem.Terms;
        var tie = TieEurPerKwh * Math.Max(terms.EnergyWeight, 0.01) * (2 - ((double)t / _problem.Count));
        var moveEur = ((terms.WearWeight * terms.MoveEurPerKwh) + tie) * Math.Abs(terms.ToBattery(vehicleKwh));
        return StepCorner.EnergyEur(step, _problem.Weighed(step), vehicleKwh, pvUsedKwh) + moveEur;
    }

    private void AddCorners(Solver solver, Objective objective, Constraint balance, int t)
    {
        var whole = solver.MakeConstraint(1, 1);
        var corners = StepCorner.Of(_problem.Steps[t], _problem.Terms);
        _corners[t] =
        [
            .. corners.Select(corner =>
                (corner, CostEur(t, corner.VehicleKwh, corner.PvUsedKwh), solver.MakeNumVar(0, 1, ""))
            ),
        ];
        foreach (var (corner, eur, share) in _corners[t])
        {
            whole.SetCoefficient(share, 1);
            balance.SetCoefficient(share, -_problem.Terms.ToBattery(corner.VehicleKwh));
            objective.SetCoefficient(share, eur);
        }
    }

    // The holding cost is convex, so its segments fill from the floor up.
    private void AddLevels(Solver solver, Objective objective, int t)
    {
        var step = _problem.Steps[t];
        var terms = _problem.Terms;
        var levels = new List<(double, double, Variable)>();
        var fromKwh = step.FloorKwh;
        var topKwh = Math.Max(_problem.CeilingKwh, _problem.StartKwh);
        while (fromKwh < topKwh)
        {
            var segment = Curves.SegmentAt(terms.Hold, fromKwh);
            var toKwh = Math.Min(
                terms.Hold[segment + 1].Kwh,
                fromKwh < _problem.CeilingKwh ? _problem.CeilingKwh : topKwh
            );
            var eurPerKwh = terms.WearWeight * step.HoldHours * terms.Hold[segment].Slope;
            if (t == _problem.Count - 1)
            {
                var leaving = Curves.SegmentAt(_problem.Leaving, fromKwh);
                toKwh = Math.Min(toKwh, _problem.Leaving[leaving + 1].Kwh);
                eurPerKwh += _problem.Leaving[leaving].Slope;
            }

            var filled = solver.MakeNumVar(0, toKwh - fromKwh, "");
            objective.SetCoefficient(filled, eurPerKwh);
            levels.Add((fromKwh, toKwh, filled));
            fromKwh = toKwh;
        }

        _levels[t] = [.. levels];
    }
}

/// <summary>
/// A step of a linear program's solution. It is a real move only if it hides no cost and burns nothing.
/// </summary>
/// <param name="HiddenEur">
/// How much more the move costs than the program thinks, as when it imports and exports at once.
/// </param>
/// <param name="BurntKwh">Lost by charging and discharging at once.</param>
/// <param name="Sides">Those of all its corners, as in <see cref="StepCorner"/>.</param>
internal readonly record struct MixedStep(
    double VehicleKwh,
    double PvUsedKwh,
    double BatteryKwh,
    double HiddenEur,
    double BurntKwh,
    int Sides
);
