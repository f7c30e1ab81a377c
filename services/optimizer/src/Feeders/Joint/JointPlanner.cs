using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// Gives every plugged-in car its plan on the feeder, step by step through one day. What it carries from a step to the
/// next follows from the day's earlier steps alone, so planning those again restores it.
/// </summary>
internal sealed class JointPlanner
{
    /// <summary>
    /// How often a step is solved with more of the network's limits; twice that with no prices to start from.
    /// </summary>
    private const int MostPasses = 2;

    /// <summary>
    /// Where plans are dear, limits get prices only this far ahead. The safe room sees every stay to its end.
    /// </summary>
    private const int HoursAhead = 24;

    private readonly FeederStep _feeder;
    private readonly PlanningSolver _solver;
    private readonly int _mostSteps;
    private readonly JointProgram _program;
    private readonly LimitPrices _prices = new();
    private readonly Decomposition? _fromNothing;
    private readonly RollingDecomposition? _rolling;

    /// <param name="hasPeaks">Whether any of the feeder's homes pays for peaks.</param>
    public JointPlanner(FeederStep feeder, PlanningSolver solver, bool hasPeaks)
    {
        _feeder = feeder;
        _solver = solver;
        var isSimple = !hasPeaks && IsSimple(feeder);
        _mostSteps = isSimple ? int.MaxValue : HoursAhead * 60 / feeder.Frame.StepMinutes;
        _program = new(feeder, _mostSteps);
        if (solver == PlanningSolver.Auto && isSimple)
        {
            _fromNothing = new(_program, feeder.Crew);
        }
        else if (solver == PlanningSolver.Auto)
        {
            _rolling = new(_program, feeder.Crew);
        }
    }

    /// <summary>Whether a step's plans depend on the day's earlier ones.</summary>
    public bool CarriesOver => _rolling is not null;

    /// <summary>Poses the feeder's step, and writes each car's plan.</summary>
    public void Plan(int step)
    {
        _prices.MoveOnTo(step);
        _feeder.Pose(step, _solver, _prices);
        if ((_prices.IsEmpty && _feeder.OwnPlansFit(_mostSteps)) || !_program.Pose(_prices))
        {
            _prices.Clear();
            return;
        }

        var mostPasses = _prices.IsEmpty ? 2 * MostPasses : MostPasses;
        Solve();
        for (var pass = 1; pass < mostPasses && _program.AddPassedLimits(_prices); pass++)
        {
            Solve();
        }

        if (CarriesOver)
        {
            _program.Cars.ForEach(car => car.Offers.SetAside(car.Problem, car.Plan, step));
        }
    }

    private static bool IsSimple(FeederStep feeder) =>
        feeder.Frame.StepMinutes >= 60
        && feeder.Network is null
        && Array.TrueForAll(feeder.Homes, home => home.Terms.Charger.IsIdeal);

    private void Solve()
    {
        if (_solver == PlanningSolver.OrTools)
        {
            JointLp.Plan(_program);
        }

        _fromNothing?.Plan();
        _rolling?.Plan(_prices);
    }
}
