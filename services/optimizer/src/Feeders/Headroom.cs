namespace Twin.Optimizer;

/// <summary>
/// What the feeder's limits and its network's true flow leave in this step, beside moves that are settled.
/// </summary>
internal sealed class Headroom(FeederStep feeder)
{
    private const int Halvings = 10;

    private readonly double[] _netKwh = new double[feeder.Homes.Length];

    /// <summary>
    /// The greatest share, from 0 to 1, of these changes to each home's net import that is still carried.
    /// </summary>
    public double Share(StepMove[] moves, double[] changeKwh)
    {
        if (Carries(moves, changeKwh, 1))
        {
            return 1;
        }

        var share = 0.0;
        for (var halving = 1; halving <= Halvings; halving++)
        {
            var tried = share + Math.ScaleB(1, -halving);
            share = Carries(moves, changeKwh, tried) ? tried : share;
        }

        return share;
    }

    private bool Carries(StepMove[] moves, double[] changeKwh, double share)
    {
        for (var home = 0; home < moves.Length; home++)
        {
            _netKwh[home] = feeder.NetKwh(home, 0, moves[home]) + (share * changeKwh[home]);
        }

        return feeder.Carries(0, _netKwh);
    }
}
