using Google.OrTools.LinearSolver;
using Twin.Kernel;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>
/// A seeded master program in the shape that a feeder gives it: cars that offer a plan in each round, whose steps are
/// idle or at full power and so tie often, and rows with room either way.
/// </summary>
internal sealed record RandomMaster(int Rows, int Blocks, RandomMaster.Column[] Columns)
{
    private const double OverloadEur = 50;

    private int Rounds => Columns.Max(column => column.Round) + 1;

    public static RandomMaster Draw(int seed, int cars, int rows, int rounds)
    {
        var draws = new Draws(seed, 0, 0, "master");
        List<Column> columns = [];
        for (var row = 0; row < rows; row++)
        {
            var roomKwh = Math.Floor(3 * cars * draws.Uniform());
            columns.Add(new(0, cars + row, 0, row, [roomKwh]));
            columns.Add(new(0, cars + row, 0, row, [-roomKwh]));
        }

        for (var round = 0; round < rounds; round++)
        {
            for (var car = 0; car < cars; car++)
            {
                var kwh = new double[1 + (int)(rows * draws.Uniform())];
                for (var row = 0; row < kwh.Length; row++)
                {
                    kwh[row] = 11 * ((Math.Floor(3.3 * draws.Uniform()) % 3) - 1);
                }

                columns.Add(new(round, car, round + (3 * draws.Uniform()), 0, kwh));
            }
        }

        return new(rows, cars + rows, [.. columns]);
    }

    /// <summary>Solves after each round, and returns the last share of each column.</summary>
    public double[] SolveWith(MasterProgram master)
    {
        master.Open(Rows, Blocks, _ => OverloadEur);
        List<int> numbers = [];
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var column in Columns.Where(column => column.Round == round))
            {
                numbers.Add(master.Add(column.Block, column.Eur, column.FirstRow, column.Values));
            }

            if (round == 0)
            {
                master.Start();
            }

            master.Solve(0);
        }

        var shares = master.Shares().ToArray();
        return [.. numbers.Select(number => shares[number])];
    }

    /// <summary>Solves one growing model after each round, and returns the last optimum.</summary>
    public double SolveWithGlop()
    {
        // Without its presolve, GLOP goes on from its last basis too.
        using var solver = Glop.NewSolver("use_preprocessing:false");
        var rows = Enumerable.Range(0, Rows).Select(_ => solver.MakeConstraint(0, 0)).ToList();
        var blocks = Enumerable.Range(0, Blocks).Select(_ => solver.MakeConstraint(1, 1)).ToList();
        Variable Share(double eur)
        {
            var share = solver.MakeNumVar(0, double.PositiveInfinity, "");
            solver.Objective().SetCoefficient(share, eur);
            return share;
        }

        foreach (var row in rows)
        {
            row.SetCoefficient(Share(OverloadEur), 1);
            row.SetCoefficient(Share(OverloadEur), -1);
        }

        for (var round = 0; round < Rounds; round++)
        {
            foreach (var column in Columns.Where(column => column.Round == round))
            {
                var share = Share(column.Eur);
                blocks[column.Block].SetCoefficient(share, 1);
                for (var i = 0; i < column.Values.Length; i++)
                {
                    rows[column.FirstRow + i].SetCoefficient(share, column.Values[i]);
                }
            }

            if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            {
                throw new InvalidOperationException("GLOP found no optimum of a master program.");
            }
        }

        return solver.Objective().Value();
    }

    /// <summary>What a mix costs, its overload included.</summary>
    public double CostEur(double[] shares)
    {
        var sums = new double[Rows];
        var eur = 0.0;
        foreach (var (column, share) in Columns.Zip(shares))
        {
            eur += share * column.Eur;
            for (var i = 0; i < column.Values.Length; i++)
            {
                sums[column.FirstRow + i] += share * column.Values[i];
            }
        }

        return eur + (OverloadEur * sums.Sum(Math.Abs));
    }

    public sealed record Column(int Round, int Block, double Eur, int FirstRow, double[] Values);
}
