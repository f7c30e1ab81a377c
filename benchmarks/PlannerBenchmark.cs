using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>The exact planner's speed, in CPU time for each plan, beside general solvers'.</summary>
internal sealed class PlannerBenchmark : IBenchmark
{
    private readonly ExactPlanner _exact = new();
    private readonly StepMove[] _first = new StepMove[1];

    public string Name => "planner";

    public Task RunAsync(Bench bench)
    {
        var year = OneHome.Read(Bench.Shared("cases/year"));
        var paper = Problems(year);
        Compare(bench, "the reference year's plans", paper, atLeast: (50, 500));
        bench.Report(
            "Planner: largest difference from the plain LP on the convex ones",
            paper.Where(IsConvex).Where((_, i) => i % 10 == 0).Max(DifferenceEur),
            "€",
            atMost: 1e-4
        );

        var retail = Problems(year with { Tariff = new() { V2gPriceBasis = PriceBasis.Retail } });
        Compare(bench, "its non-convex plans under paper-table", [.. retail.Where(problem => !IsConvex(problem))]);
        Compare(
            bench,
            "two-day, quarter-hour, non-convex stays",
            [
                .. Enumerable
                    .Range(0, 40)
                    .Select(seed => StayPlanning.Pose(WearPricing.Price(RandomStays.TwoDaysNonConvex(seed)))),
            ]
        );

        var charged = year with { Tariff = new() { Capacity = new() { EurPerKwMonth = 3.3 } } };
        Dispatch(bench, "paper", year);
        Dispatch(bench, "with a capacity charge", charged);
        Dispatch(bench, "with a capacity charge, in quarter hours", InQuarters(charged, days: 31));
        return Task.CompletedTask;
    }

    // The least of several rounds, after the compiler has had time to optimise.
    private static double Microseconds<T>(IReadOnlyList<T> items, Action<T> work)
    {
        var least = double.PositiveInfinity;
        var start = Environment.CpuUsage.TotalTime;
        for (var round = 0; round < 2 || Environment.CpuUsage.TotalTime - start < TimeSpan.FromSeconds(1.5); round++)
        {
            var from = Environment.CpuUsage.TotalTime;
            var done = 0;
            for (; done == 0 || Environment.CpuUsage.TotalTime - from < TimeSpan.FromSeconds(0.05); done += items.Count)
            {
                foreach (var item in items)
                {
                    work(item);
                }
            }

            least = Math.Min(least, (Environment.CpuUsage.TotalTime - from).TotalMicroseconds / done);
        }

        return least;
    }

    /// <summary>Every plan that a year makes: at each plugged-in step, the rest of the stay.</summary>
    private static StayProblem[] Problems(OneHome year)
    {
        var problems = new List<StayProblem>();
        foreach (var (asked, _, booked) in year.Run())
        {
            var home = new HomeDispatcher(asked, 0);
            foreach (var (step, facts) in booked.Steps.Index())
            {
                var problem = new StayProblem();
                if (home.Pose(step, problem))
                {
                    problems.Add(problem);
                }

                home.Apply(step, new(facts.VehicleKwh, facts.PvCurtailedKwh));
            }
        }

        return [.. problems];
    }

    private static void Dispatch(Bench bench, string what, OneHome home)
    {
        var days = home.Run();
        var plansPerDay = days.Average(day => day.Booked.Steps.Count(step => step.PluggedIn));
        bench.Report(
            $"Planner: a plan with all the optimizer's work around it, {what}",
            Microseconds(days, day => Dispatcher.Dispatch(day.Asked)) / plansPerDay,
            "µs"
        );
    }

    private static OneHome InQuarters(OneHome year, int days)
    {
        double[] Split(double[] values, double share) =>
            [.. values.Take(24 * days).SelectMany(value => Enumerable.Repeat(value * share, 4))];
        return year with
        {
            Time = new Timeline(year.Time.Start, 15, 96 * days, year.Time.Zone),
            SpotEurPerKwh = Split(year.SpotEurPerKwh, 1),
            LoadKwh = Split(year.LoadKwh, 0.25),
            IrradianceWPerM2 = Split(year.IrradianceWPerM2, 1),
            Trips =
            [
                .. year
                    .Trips.Where(trip => trip.Arrival < 24 * days)
                    .Select(trip => new Trip(4 * trip.Departure, 4 * trip.Arrival, trip.Km)),
            ],
        };
    }

    private void Compare(Bench bench, string what, StayProblem[] problems, (double Glop, double Highs)? atLeast = null)
    {
        var exact = Microseconds(problems, problem => _exact.Plan(problem, _first));
        var models = problems
            .DistinctBy(problem => (problem.Count, problem.Terms.Efficiency))
            .ToDictionary(problem => (problem.Count, problem.Terms.Efficiency), PlainProgram.Glop);
        var glop = Microseconds(problems, problem => models[(problem.Count, problem.Terms.Efficiency)].Solve(problem));
        var highs = Microseconds(problems, problem =>
        {
            using var program = PlainProgram.Highs(problem);
            program.Solve(problem);
        });
        models.Values.ToList().ForEach(model => model.Dispose());
        bench.Report($"Planner: exact, {what}", exact, "µs");
        bench.Report("Planner: times as fast as GLOP, model reused", glop / exact, "×", atLeast: atLeast?.Glop);
        bench.Report("Planner: times as fast as HiGHS, model rebuilt", highs / exact, "×", atLeast: atLeast?.Highs);
    }

    private static bool IsConvex(StayProblem problem)
    {
        var hulls = new HullPlanner();
        hulls.Open(problem);
        return !problem.StartsAboveCeiling && hulls.Options.ToArray().All(step => step.Curve == step.Hull);
    }

    // Shows that the yardstick solves the same problem.
    private double DifferenceEur(StayProblem problem)
    {
        var moves = new StepMove[problem.Count];
        _exact.Plan(problem, moves);
        using var program = PlainProgram.Glop(problem);
        return Math.Abs(program.Solve(problem) - problem.WeighedEur(moves));
    }
}
