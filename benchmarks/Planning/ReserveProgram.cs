using Google.OrTools.LinearSolver;
using Twin.Contracts;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>The reserve planner's referee: the same rules as an integer program, written out on their own.</summary>
internal sealed class ReserveProgram
{
    private const double MostKw = 100;

    private readonly Solver _solver;
    private readonly StayProblem _problem;
    private readonly HomeSetup _home;
    private readonly double _hours;
    private LinearExpr _eur = new();

    private ReserveProgram(Solver solver, StayProblem problem)
    {
        _solver = solver;
        _problem = problem;
        _home = problem.Terms.Setup;
        _hours = problem.Terms.StepHours;
    }

    public static double ObjectiveEur(ReserveStay stay)
    {
        using var solver = Solver.CreateSolver("SCIP");
        solver.SetSolverSpecificParametersAsString("separating/maxroundsroot = 3\npresolving/maxrestarts = 0");
        var program = new ReserveProgram(solver, stay.Problem);
        var levelKwh = new LinearExpr() + stay.Problem.StartKwh;
        for (var t = 0; t < stay.Problem.Count; t++)
        {
            levelKwh = program.AddStep(stay.Problem.Steps[t], stay.Prices[t], levelKwh);
        }

        solver.Minimize(program._eur);
        var status = solver.Solve();
        return status == Solver.ResultStatus.OPTIMAL
            ? solver.Objective().Value()
            : throw new InvalidOperationException($"The referee could not solve a stay: {status}.");
    }

    private LinearExpr AddStep(StayStep step, ReservePrice price, LinearExpr beforeKwh)
    {
        var ev = _home.Ev;
        var terms = _problem.Terms;
        var overheadKwh = ev.OverheadKw * _hours;
        var leastKwh = Math.Max(ev.MinKw * _hours, overheadKwh);
        var levelKwh = _solver.MakeNumVar(step.FloorKwh - 1e-4, _problem.CeilingKwh, "");
        var inKwh = Amount();
        var outKwh = Amount();
        var charges = _solver.MakeBoolVar("");
        var fills = _solver.MakeBoolVar("");
        var discharges = _solver.MakeBoolVar("");
        // An idle car is awake only to hold reserve, which one that cannot discharge has no room for.
        var waits = _solver.MakeIntVar(0, ev.DischargeKw == 0 ? 0 : 1, "");
        var awake = charges + discharges + waits;
        _solver.Add(awake <= 1);
        _solver.Add(fills <= charges);
        _solver.Add(levelKwh >= _problem.CeilingKwh * fills);
        _solver.Add(inKwh <= ev.ChargerKw * _hours * charges);
        _solver.Add(inKwh >= (leastKwh * charges) - ((leastKwh - overheadKwh) * fills));
        _solver.Add(outKwh <= (ev.DischargeKw ?? ev.ChargerKw) * _hours * discharges);
        _solver.Add(outKwh >= leastKwh * discharges);

        var gainKwh = ev.ChargerEfficiency * (inKwh - (overheadKwh * charges));
        var lossKwh = (outKwh + (overheadKwh * (discharges + waits))) / ev.ChargerEfficiency;
        _solver.Add(levelKwh == beforeKwh + gainKwh - lossKwh);
        _eur += terms.MoveEurPerKwh * (gainKwh + lossKwh);
        AddHolding(step, levelKwh);

        var netKwh = AddMeter(step, inKwh - outKwh);
        var upKw = Amount();
        var downKw = Amount();
        var vehicleKw = (inKwh - outKwh) / _hours;
        var fall = upKw + (0.2 * downKw);
        var rise = downKw + (0.2 * upKw);
        _solver.Add(fall <= vehicleKw + ((ev.DischargeKw ?? ev.ChargerKw) * awake));
        _solver.Add(rise <= (ev.ChargerKw * awake) - vehicleKw);
        _solver.Add(fall <= (netKwh / _hours) + (_home.Grid.ExportLimitKw ?? MostKw));
        _solver.Add(rise <= Math.Min(step.ImportLimitKwh / _hours, MostKw) - (netKwh / _hours));
        _solver.Add(upKw / (3 * ev.ChargerEfficiency) <= levelKwh - (ev.MinSoe * terms.CapacityKwh));
        _solver.Add(ev.ChargerEfficiency * downKw / 3 <= (ev.MaxSoe * terms.CapacityKwh) - levelKwh);
        _eur -= _hours * ((price.Up * upKw) + (price.Down * downKw));
        return levelKwh + 0;
    }

    private void AddHolding(StayStep step, Variable levelKwh)
    {
        var eurPerHour = _solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        foreach (var knot in _problem.Terms.Hold[..^1])
        {
            _solver.Add(eurPerHour >= knot.Eur + (knot.Slope * (levelKwh - knot.Kwh)));
        }

        _eur += step.HoldHours * eurPerHour;
    }

    /// <summary>Returns the net import.</summary>
    private LinearExpr AddMeter(StayStep step, LinearExpr vehicleKwh)
    {
        var importKwh = Amount();
        var exportKwh = Amount();
        var pvKwh = _solver.MakeNumVar(0, step.PvKwh, "");
        _solver.Add(importKwh - exportKwh == step.LoadKwh + vehicleKwh - pvKwh);
        if (step.Prices.Buy < step.Prices.Sell)
        {
            var imports = _solver.MakeBoolVar("");
            _solver.Add(importKwh <= MostKw * imports);
            _solver.Add(exportKwh <= MostKw * (1 - imports));
        }

        _eur += (step.Prices.Buy * importKwh) - (step.Prices.Sell * exportKwh);
        return importKwh - exportKwh;
    }

    private Variable Amount() => _solver.MakeNumVar(0, MostKw, "");
}
