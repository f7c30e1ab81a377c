using Twin.Benchmarks;

namespace Twin.Optimizer.Tests;

public sealed class MasterProgramTests
{
    [Fact]
    public void A_row_is_priced_at_what_the_dearer_column_costs_more()
    {
        // Ten kWh are wanted, for €1 in the row or for €3 outside it, and the row has room for four.
        var master = new MasterProgram();
        master.Open(rows: 1, blocks: 2, _ => 100);
        var inside = master.Add(0, 1, 0, [10]);
        var outside = master.Add(0, 3, 0, [0]);
        master.Add(1, 0, 0, [0]);
        master.Add(1, 0, 0, [-4]);
        master.Start();

        master.Solve(0);

        Assert.Equal(0.4, master.Shares()[inside], 1e-12);
        Assert.Equal(0.6, master.Shares()[outside], 1e-12);
        Assert.Equal(2.2, master.PlansEur, 1e-12);
        Assert.Equal(0.2, master.PriceEurPerKwh(0), 1e-12);
    }

    [Fact]
    public void A_row_that_no_mix_meets_is_priced_as_overload()
    {
        var master = new MasterProgram();
        master.Open(rows: 1, blocks: 1, _ => 100);
        master.Add(0, 1, 0, [10]);
        var least = master.Add(0, 5, 0, [7]);
        master.Start();

        master.Solve(0);

        Assert.Equal(1, master.Shares()[least]);
        Assert.Equal(100, master.PriceEurPerKwh(0), 1e-12);
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(5, 20)]
    [InlineData(30, 12)]
    public void Random_programs_reach_the_optimum_of_GLOP_as_columns_are_added(int blocks, int rows)
    {
        var master = new MasterProgram();
        for (var seed = 0; seed < 40; seed++)
        {
            var program = RandomMaster.Draw(seed, blocks, rows, rounds: 6);

            var shares = program.SolveWith(master);

            Assert.Equal(program.SolveWithGlop(), program.CostEur(shares), 1e-6);
            Assert.All(shares, share => Assert.InRange(share, -1e-9, 1 + 1e-9));
            var ofBlocks = program.Columns.Zip(shares).GroupBy(pair => pair.First.Block, pair => pair.Second);
            Assert.All(ofBlocks, block => Assert.Equal(1, block.Sum(), 1e-9));
        }
    }
}
