using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Optimizer;
using Kind = Twin.Benchmarks.RandomStays.Kind;

namespace Twin.Benchmarks;

/// <summary>A seeded stay with a real charger and reserve prices, for the tests and the benchmark.</summary>
internal sealed record ReserveStay(StayProblem Problem, ReservePrice[] Prices)
{
    private static readonly Kind[] Kinds =
    [
        Kind.Paper,
        Kind.Lossy,
        Kind.NegativePrices,
        Kind.Fuse,
        Kind.ShortOfTime,
        Kind.QuarterHour,
    ];

    /// <summary>One of ordinary kinds, in which the car's export earns what PV's does.</summary>
    public static ReserveStay Of(int seed)
    {
        var stay = RandomStays.Of(seed, Kinds[seed % Kinds.Length]);
        var steps = Math.Min(stay.LoadKwh.Length, 20);
        return Of(
            seed,
            stay with
            {
                ReserveFromStep = steps / 2,
                LoadKwh = stay.LoadKwh[..steps],
                V2gEurPerKwh = stay.SellEurPerKwh,
            }
        );
    }

    public static ReserveStay Of(int seed, StayToPlan stay)
    {
        var draws = new Draws(seed, 0, 0, "reserves");
        T Pick<T>(params ReadOnlySpan<T> options) => options[(int)(draws.Uniform() * options.Length)];

        var ev = stay.Home.Ev with
        {
            OverheadKw = Pick(0, 0.2, 0.2, 0.4),
            MinKw = Pick(0, 1.38, 1.38),
            DischargeKw = Pick<double?>(null, null, null, 3, 0),
        };

        // Sweden's yearly means have lain between 5 and 70 euros a MW, and single hours far from them.
        var upEur = Pick(0.005, 0.02, 0.065);
        var downEur = Pick(0.005, 0.03, 0.07);
        var prices = new ReservePrice[stay.LoadKwh.Length];
        for (var t = 0; t < prices.Length; t++)
        {
            prices[t] = new(2 * upEur * draws.Uniform(), 2 * downEur * draws.Uniform());
        }

        return new(StayPlanning.Pose(WearPricing.Price(stay with { Home = stay.Home with { Ev = ev } })), prices);
    }

    /// <summary>What a run does: the first move of a new plan at every step, with the level worked out here.</summary>
    public ReservePlanStep[] Plan(ReservePlanner planner)
    {
        var terms = Problem.Terms;
        var awakeKwh = terms.Charger.OverheadKwh / terms.Charger.Efficiency;
        var levelKwh = Problem.StartKwh;
        var rest = new StayProblem();
        var plan = new ReservePlanStep[Problem.Count];
        for (var t = 0; t < plan.Length; t++)
        {
            Problem.Steps[t..].CopyTo(rest.Open(terms, levelKwh / terms.CapacityKwh, plan.Length - t));
            rest.Reach();
            var move = default(StepMove);
            var held = default(ReserveKw);
            planner.Plan(rest, Prices.AsSpan(t), new(ref move), new(ref held));
            var batteryKwh = move.VehicleKwh == 0 && held.IsAny ? -awakeKwh : terms.Charger.ToBattery(move.VehicleKwh);
            levelKwh += batteryKwh;
            plan[t] = new(move, held, batteryKwh, levelKwh);
        }

        return plan;
    }

    /// <summary>Energy and wear, less the price of what is held.</summary>
    public double ObjectiveEur(ReservePlanStep[] plan)
    {
        var terms = Problem.Terms;
        var eur = 0.0;
        foreach (var (t, planned) in plan.Index())
        {
            var step = Problem.Steps[t];
            var flows = Flows.Split(step.LoadKwh, step.PvKwh, planned.Move.VehicleKwh, planned.Move.PvCurtailedKwh);
            eur += flows.CostEur(step.Prices.Buy, step.Prices.Sell, step.Prices.V2g);
            eur += terms.MoveEurPerKwh * Math.Abs(planned.BatteryKwh);
            eur += step.HoldHours * terms.HoldEurPerHour(planned.LevelKwh);
            eur -= terms.StepHours * planned.Held.EurAt(Prices[t]);
        }

        return eur;
    }
}

internal readonly record struct ReservePlanStep(StepMove Move, ReserveKw Held, double BatteryKwh, double LevelKwh);
