using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>The whole plan of one stay, outside any run.</summary>
internal static class StayPlanning
{
    public static StayPlan Plan(PricedStay priced)
    {
        var problem = Pose(priced);
        var moves = new StepMove[problem.Count];
        Planner.OfThread.Plan(problem, priced.Stay.Solver, moves);
        return Describe(priced, problem, moves);
    }

    public static StayProblem Pose(PricedStay priced)
    {
        var stay = priced.Stay;
        var problem = new StayProblem();
        var terms = new HomeTerms(stay.Home, priced.CapacityKwh, priced.Wear, stay.StepMinutes / 60.0);
        var peaks = PeakCharges.For(
            Array.ConvertAll(stay.Peaks, peak => peak.Charge),
            Array.ConvertAll(stay.Peaks, peak => peak.MonthPeaksKw),
            stay.Home.Strategy
        );
        var steps = problem.Open(terms, stay.Soe, stay.LoadKwh.Length, peaks);
        for (var t = 0; t < steps.Length; t++)
        {
            var prices = new StepPrices(stay.BuyEurPerKwh[t], stay.SellEurPerKwh[t], stay.V2gEurPerKwh[t]);
            steps[t] = new()
            {
                LoadKwh = stay.LoadKwh[t],
                PvKwh = stay.PvKwh[t],
                Prices = prices,
                HoldHours = terms.HoldHours(t),
            };
        }

        problem.Close(stay.ReserveFromStep);
        return problem;
    }

    public static StayPlan Describe(PricedStay priced, StayProblem problem, StepMove[] moves)
    {
        var stay = priced.Stay;
        var ev = priced.Stay.Home.Ev;
        var soe = new double[moves.Length];
        var flows = new Flows[moves.Length];
        for (var t = 0; t < moves.Length; t++)
        {
            soe[t] = problem.Terms.Charger.SoeAfter(
                t == 0 ? stay.Soe : soe[t - 1],
                moves[t].VehicleKwh,
                priced.CapacityKwh
            );
            flows[t] = Flows.Split(stay.LoadKwh[t], stay.PvKwh[t], moves[t].VehicleKwh, moves[t].PvCurtailedKwh);
        }

        var (energyEur, wearEur) = problem.Cost(moves);
        var objectiveEur =
            problem.PeakEur(moves)
            + stay.Home.Strategy switch
            {
                Strategy.MinEnergyCost => energyEur,
                Strategy.MinDegradation => wearEur,
                _ => energyEur + wearEur,
            };
        var shortfallKwh = (ev.TargetSoe - soe[^1]) * priced.CapacityKwh;
        return new(
            objectiveEur,
            energyEur,
            shortfallKwh > Physics.ShortfallToleranceKwh ? shortfallKwh : 0,
            soe,
            new(
                Each(flow => flow.GridToVehicleKwh),
                Each(flow => flow.GridToHomeKwh),
                Each(flow => flow.VehicleToGridKwh),
                Each(flow => flow.VehicleToHomeKwh),
                Each(flow => flow.PvToVehicleKwh),
                Each(flow => flow.PvToHomeKwh),
                Each(flow => flow.PvToGridKwh),
                Each(flow => flow.PvCurtailedKwh)
            ),
            problem.IsCutShort
        );

        double[] Each(Converter<Flows, double> pick) => Array.ConvertAll(flows, pick);
    }
}
