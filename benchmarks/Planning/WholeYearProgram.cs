using Google.OrTools.LinearSolver;
using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.History;

namespace Twin.Benchmarks;

/// <summary>
/// One linear program over a home's whole hourly run, with every trip, load and price known: the least that its energy
/// and capacity charge can cost. It keeps the run's floors and limits, and takes the battery's fading from the run.
/// It needs an ideal charger, and PV and V2G both paid the same.
/// </summary>
internal sealed class WholeYearProgram(Scenario scenario, StepRow[] rows)
{
    private Solver _solver = null!;

    public double SolveEur() => SolveEur(.., double.PositiveInfinity);

    /// <summary>
    /// The same for whole months of the run, which end with no less in the battery than the run had. Infinity where
    /// they cannot keep their mean peak so low.
    /// </summary>
    public double SolveEur(Range hours, double mostPeakKw)
    {
        using var solver = Solver.CreateSolver("GLOP");
        _solver = solver;
        var ev = scenario.Ev;
        var (first, count) = hours.GetOffsetAndLength(rows.Length);
        var floors = Floors();
        if (count < rows.Length)
        {
            floors[first + count - 1] = Math.Min(ev.MaxSoe, rows[first + count - 1].Soe);
        }

        var importsKwh = new Variable[rows.Length];
        var startSoe = first == 0 ? ev.InitialSoe : rows[first - 1].Soe;
        var soe = _solver.MakeNumVar(startSoe, startSoe, "");
        for (var t = first; t < first + count; t++)
        {
            var row = rows[t];
            var chargerKwh = row.PluggedIn ? ev.ChargerKw : 0;
            var charge = Flow(chargerKwh, 0);
            var discharge = Flow(row.PluggedIn ? ev.DischargeKw ?? ev.ChargerKw : 0, 0);
            var export = Flow(Physics.ExportLimitKwh(scenario.Grid, 1), -row.V2gEurPerKwh);
            importsKwh[t] = Flow(Physics.ImportLimitKwh(scenario.Grid, row.LoadKwh, row.PvKwh, 1), row.BuyEurPerKwh);
            var pvUsed = Flow(row.PvKwh, 0);
            _solver.Add(importsKwh[t] - export + pvUsed + discharge - charge == row.LoadKwh);

            var after = _solver.MakeNumVar(floors[t], ev.MaxSoe, "");
            var storedKwh = (ev.ChargerEfficiency * charge) - (discharge / ev.ChargerEfficiency);
            _solver.Add((row.CapacityKwh * (after - soe)) - storedKwh == -row.DrivenKm / ev.KmPerKwh);
            soe = after;
        }

        AddCapacityCharge(importsKwh, Enumerable.Range(first, count), mostPeakKw);
        _solver.SetSolverSpecificParametersAsString("use_dual_simplex:true");
        var status = _solver.Solve();
        return status switch
        {
            Solver.ResultStatus.OPTIMAL => _solver.Objective().Value(),
            Solver.ResultStatus.INFEASIBLE when double.IsFinite(mostPeakKw) => double.PositiveInfinity,
            _ => throw new InvalidOperationException($"The whole year could not be solved: {status}."),
        };
    }

    private Variable Flow(double most, double eurEach)
    {
        var variable = _solver.MakeNumVar(0, most, "");
        _solver.Objective().SetCoefficient(variable, eurEach);
        return variable;
    }

    // A floor that the run itself could not reach is lowered to what it did reach.
    private double[] Floors()
    {
        var ev = scenario.Ev;
        var floors = new double[rows.Length];
        var arrival = 0;
        for (var t = 0; t < rows.Length; t++)
        {
            if (!rows[t].PluggedIn)
            {
                arrival = t + 1;
            }
            else if (t + 1 == rows.Length || !rows[t + 1].PluggedIn)
            {
                var middle = arrival + ((t + 1 - arrival) / 2);
                floors.AsSpan(arrival..middle).Fill(ev.MinSoe);
                floors.AsSpan(middle..t).Fill(Math.Max(ev.MinSoe, ev.ReserveSoe));
                floors[t] = ev.TargetSoe;
            }
        }

        return [.. floors.Select((floor, t) => Math.Min(floor, rows[t].Soe))];
    }

    // The mean of a month's highest days is a level, plus a share of what each day has above it.
    private void AddCapacityCharge(Variable[] importsKwh, IEnumerable<int> hours, double mostPeakKw)
    {
        var capacity = scenario.Tariff.Capacity;
        if (capacity.EurPerKwMonth == 0 && double.IsInfinity(mostPeakKw))
        {
            return;
        }

        var zone = Clocks.Zone(scenario.TimeZone);
        var days = hours.GroupBy(t => Instant.FromDateTimeUtc(rows[t].Time).InZone(zone).Date);
        foreach (var month in days.GroupBy(day => day.Key.ToYearMonth()))
        {
            var levelKw = Flow(double.PositiveInfinity, capacity.EurPerKwMonth);
            var meanKw = _solver.MakeConstraint(0, mostPeakKw);
            meanKw.SetCoefficient(levelKw, 1);
            foreach (var day in month)
            {
                var aboveKw = Flow(double.PositiveInfinity, capacity.EurPerKwMonth / capacity.Peaks);
                meanKw.SetCoefficient(aboveKw, 1.0 / capacity.Peaks);
                foreach (var t in day)
                {
                    _solver.Add(importsKwh[t] <= levelKw + aboveKw);
                }
            }
        }
    }
}
