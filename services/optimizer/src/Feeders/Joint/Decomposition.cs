using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// Solves a <see cref="JointProgram"/> by Dantzig–Wolfe decomposition. The master mixes the plans that each home has offered so
/// far, and puts a price on each step's limit; each home answers with its best plan at those prices. What the answers would
/// save bounds how far the mix is from the optimum. It keeps buffers from plan to plan, but no values.
/// </summary>
internal sealed class Decomposition
{
    /// <summary>The search ends when the mix is proved within this share of the optimum.</summary>
    private const double GapShare = 2e-3;

    private const double GapEur = 1e-7;

    /// <summary>Far from the optimum, the master leaves this share of the gap unused: the next answers would undo finer work.</summary>
    private const double UnusedShare = 0.3;

    /// <summary>A count, not a time, so that the plan is the same on every run.</summary>
    private const int MostRounds = 100;

    [ThreadStatic]
    private static Decomposition? _ofThread;

    private readonly MasterProgram _master = new();
    private readonly List<(int Car, int Column, int FirstMove)> _offers = [];
    private StepMove[] _moves = [];
    private double[] _netKwh = [];
    private int _movesHeld;

    public static Decomposition OfThread => _ofThread ??= new();

    /// <summary>Writes each car's plan. No car may have a capacity charge.</summary>
    public void Plan(JointProgram program)
    {
        Open(program);
        var leastEur = 0.0;
        for (var round = 0; round < MostRounds; round++)
        {
            _master.Solve(leastEur);
            var offers = _offers.Count;
            var gapEur = AskForPlans(program) + _master.UnusedEur(program.Cars.Count);
            if (
                gapEur <= GapEur + (GapShare * Math.Abs(_master.PlansEur))
                || (_offers.Count == offers && leastEur == 0)
            )
            {
                break;
            }

            leastEur = _offers.Count == offers ? 0 : UnusedShare * gapEur / (program.Cars.Count + program.Rows);
        }

        _master.Solve(0);
        WritePlans(program);
    }

    private void Open(JointProgram program)
    {
        _master.Open(program.Rows, program.Cars.Count + program.Rows, program.OverloadEurPerKwh);
        _offers.Clear();
        _movesHeld = 0;
        for (var i = 0; i < program.Cars.Count; i++)
        {
            var car = program.Cars[i];
            car.Alone.CopyTo(NextMoves(car));
            Offer(program, i, isFirst: true);
        }

        for (var t = 0; t < program.Rows; t++)
        {
            foreach (var outlet in program.Outlets(t))
            {
                _master.Add(program.Cars.Count + t, outlet.Eur, t, [-outlet.NetKwh]);
            }
        }

        _master.Start();
    }

    // Returns what all the answers together would save.
    private double AskForPlans(JointProgram program)
    {
        var savedEur = 0.0;
        for (var i = 0; i < program.Cars.Count; i++)
        {
            var problem = program.Cars[i].Problem;
            var priced = problem.Steps[..Math.Min(problem.Count, program.Steps)];
            for (var t = 0; t < priced.Length; t++)
            {
                priced[t].AdderEurPerKwh = _master.PriceEurPerKwh(program.RowOf(t));
            }

            Planner.OfThread.Plan(problem, PlanningSolver.Auto, NextMoves(program.Cars[i]));
            foreach (ref var step in priced)
            {
                step.AdderEurPerKwh = 0;
            }

            savedEur += Offer(program, i, isFirst: false);
        }

        return savedEur;
    }

    private Span<StepMove> NextMoves(PluggedCar car) =>
        Buffers.Reserve(ref _moves, _movesHeld + car.Problem.Count)[_movesHeld..];

    // Keeps the plan in the next moves if it is the car's first or saves anything, and returns what it saves.
    private double Offer(JointProgram program, int index, bool isFirst)
    {
        var car = program.Cars[index];
        var problem = car.Problem;
        var moves = NextMoves(car);
        var steps = Math.Min(problem.Count, program.Steps);
        var netKwh = Buffers.Reserve(ref _netKwh, program.RowOf(steps - 1) + 1);
        netKwh.Clear();
        for (var t = 0; t < steps; t++)
        {
            netKwh[program.RowOf(t)] += problem.Steps[t].NetKwh(moves[t]);
        }

        var eur = problem.WeighedEur(moves);
        var savedEur = isFirst ? 0 : Math.Max(0, _master.SavedEur(index, eur, netKwh));
        if (isFirst || savedEur > MasterProgram.TieEur)
        {
            _offers.Add((index, _master.Add(index, eur, 0, netKwh), _movesHeld));
            _movesHeld += moves.Length;
        }

        return savedEur;
    }

    private void WritePlans(JointProgram program)
    {
        program.Cars.ForEach(car => car.Plan.Clear());
        var shares = _master.Shares();
        foreach (var (index, column, firstMove) in _offers)
        {
            var plan = program.Cars[index].Plan;
            for (var t = 0; t < plan.Length && shares[column] > 0; t++)
            {
                var move = _moves[firstMove + t];
                plan[t] = new(
                    plan[t].VehicleKwh + (shares[column] * move.VehicleKwh),
                    plan[t].PvCurtailedKwh + (shares[column] * move.PvCurtailedKwh)
                );
            }
        }
    }
}
