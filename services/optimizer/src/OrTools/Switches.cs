using Google.OrTools.LinearSolver;

namespace Twin.Optimizer;

/// <summary>
/// The yes-or-no choices of a stay in an integer program: which way a real charger runs in each step, if at all, which
/// side of the one-meter rule each step is on, and which of a charge's steps each month ends on.
/// </summary>
internal sealed class Switches
{
    private readonly Solver _solver;
    private readonly StayModel _model;
    private readonly StayProblem _problem;
    private readonly List<Variable> _switches = [];

    public Switches(Solver solver, StayModel model, StayProblem problem)
    {
        _solver = solver;
        _model = model;
        _problem = problem;
        for (var t = 0; t < problem.Count; t++)
        {
            AddMeter(t);
            AddCharger(t);
        }

        if (problem.Peaks is { } peaks)
        {
            AddSteps(peaks);
        }
    }

    public static bool AreNeeded(StayProblem problem) =>
        !problem.Terms.Charger.IsIdeal || problem.Peaks?.All.ToArray().Any(charge => charge.Thresholds > 0) == true;

    /// <summary>Holds them as they are in the solution of the same stay's other program.</summary>
    public void HoldAs(Switches solved)
    {
        foreach (var (own, other) in _switches.Zip(solved._switches))
        {
            var value = Math.Round(other.SolutionValue());
            own.SetBounds(value, value);
        }
    }

    private Variable NewSwitch()
    {
        _switches.Add(_solver.MakeBoolVar(""));
        return _switches[^1];
    }

    private void AddMeter(int t)
    {
        for (var line = 0; line < StepCorner.Lines; line++)
        {
            var isAbove = NewSwitch();
            var below = _solver.MakeConstraint(double.NegativeInfinity, 1);
            _model.AddShares(below, t, 1 << (2 * line), _ => 1);
            below.SetCoefficient(isAbove, 1);
            var above = _solver.MakeConstraint(double.NegativeInfinity, 0);
            _model.AddShares(above, t, 2 << (2 * line), _ => 1);
            above.SetCoefficient(isAbove, -1);
        }
    }

    private void AddCharger(int t)
    {
        var charges = NewSwitch();
        var roomKwh = _problem.CeilingKwh - _problem.Steps[t].FloorKwh;
        var aboveKwh = Math.Max(0, _problem.StartKwh - _problem.CeilingKwh);
        var ceiling = _solver.MakeConstraint(double.NegativeInfinity, roomKwh + aboveKwh);
        _model.AddAboveFloorKwh(ceiling, t, 1);
        ceiling.SetCoefficient(charges, aboveKwh);
        Tie(t, StepCorner.Charging, charges);
        if (_problem.Terms.Charger.IsIdeal)
        {
            return;
        }

        Tie(t, StepCorner.Discharging, NewSwitch());
        var topsUp = NewSwitch();
        var least = _solver.MakeConstraint(0, double.PositiveInfinity);
        _model.AddShares(least, t, StepCorner.Charging, corner => corner.VehicleKwh - _problem.Terms.LeastKwh);
        least.SetCoefficient(topsUp, _problem.Terms.LeastKwh);
        var full = _solver.MakeConstraint(0, double.PositiveInfinity);
        _model.AddAboveFloorKwh(full, t, 1);
        full.SetCoefficient(topsUp, -roomKwh);
    }

    // An ideal charger that is on may also idle, and so mix its corners with idle ones.
    private void Tie(int t, int side, Variable isOn)
    {
        var row = _solver.MakeConstraint(_problem.Terms.Charger.IsIdeal ? double.NegativeInfinity : 0, 0);
        _model.AddShares(row, t, side, _ => 1);
        row.SetCoefficient(isOn, -1);
    }

    private void AddSteps(PeakCharges peaks)
    {
        var days = peaks.Days(_problem);
        var unavoidableKw = new double[peaks.All.Length * days];
        var mostKw = new double[unavoidableKw.Length];
        var caps = new PeakCaps();
        caps.Open(_problem);
        caps.WriteRange(unavoidableKw, mostKw);
        for (var i = 0; i < peaks.All.Length; i++)
        {
            var charge = peaks.All[i];
            var own = (i * days)..((i + 1) * days);
            for (var month = 0; charge.Thresholds > 0 && month <= charge.MonthOf(days - 1); month++)
            {
                AddMonth(charge, month, _model.DayPeaksKw[i], unavoidableKw[own], mostKw[own].Max());
            }
        }
    }

    private void AddMonth(PeakCharge charge, int month, Variable[] dayKw, double[] unavoidableKw, double mostKw)
    {
        var one = _solver.MakeConstraint(1, 1);
        var rows = new Dictionary<int, Constraint>();
        foreach (var day in Enumerable.Range(0, dayKw.Length).Where(day => charge.MonthOf(day) == month))
        {
            rows[day] = _solver.MakeConstraint(0, double.PositiveInfinity);
            rows[day].SetCoefficient(dayKw[day], -1);
        }

        for (var passed = charge.Passed(month, unavoidableKw); passed <= charge.Thresholds; passed++)
        {
            var isChosen = NewSwitch();
            one.SetCoefficient(isChosen, 1);
            _solver.Objective().SetCoefficient(isChosen, charge.StepEur(month, dayKw.Length, passed));
            var heightKw = Math.Min(mostKw, charge.HeightKw(month, unavoidableKw, passed));
            foreach (var (day, row) in rows)
            {
                row.SetCoefficient(isChosen, Math.Max(heightKw, unavoidableKw[day]));
            }
        }
    }
}
