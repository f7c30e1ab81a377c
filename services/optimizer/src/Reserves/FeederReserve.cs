using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Cuts the reserve that a feeder's cars offer to what its limits and its network would carry if all of it were called.
/// Every car keeps the same share in each direction.
/// </summary>
internal sealed class FeederReserve(FeederStep feeder)
{
    private readonly Headroom _headroom = new(feeder);
    private readonly ReserveKw[] _offers = new ReserveKw[feeder.Homes.Length];
    private readonly double[] _calledKwh = new double[feeder.Homes.Length];
    private readonly List<(double GainEur, int Home)> _losing = [];

    /// <param name="moves">Each home's, and final.</param>
    public void Grant(StepMove[] moves)
    {
        var homes = feeder.Homes;
        for (var home = 0; home < homes.Length; home++)
        {
            var sleeps = WaitsForRoom(home, moves[home]);
            _offers[home] = sleeps ? default : homes[home].Reserve!.Offer(feeder.Now, moves[home]);
        }

        do
        {
            Share(moves);
        } while (LetSomeSleep());
    }

    // While a limit binds, what staying awake takes from a car that is short of its target may never be made up.
    private bool WaitsForRoom(int home, StepMove move) =>
        move.VehicleKwh == 0
        && feeder.CarOf(home) is { IsSteered: true, Problem: var problem }
        && problem.Terms.Charger.OverheadKwh > 0
        && problem.StartKwh < problem.Steps[^1].FloorKwh;

    private void Share(StepMove[] moves)
    {
        var upShare = CarriedShare(moves, offer => -offer.Up);
        var downShare = CarriedShare(moves, offer => offer.Down);
        _losing.Clear();
        foreach (var (home, offer) in _offers.Index())
        {
            var reserve = feeder.Homes[home].Reserve!;
            var granted = new ReserveKw(upShare * offer.Up, downShare * offer.Down).WithoutDust();
            reserve.Granted = granted;
            if (granted.IsAny && reserve.GainEur(moves[home], granted) <= 0)
            {
                _losing.Add((reserve.GainEur(moves[home], granted), home));
            }
        }
    }

    // A small share may not pay for staying awake. Where the worse half of such cars sleep, the others' share grows.
    private bool LetSomeSleep()
    {
        _losing.Sort();
        foreach (var (_, home) in _losing.Take((_losing.Count + 1) / 2))
        {
            _offers[home] = default;
        }

        return _losing.Count > 0;
    }

    private double CarriedShare(StepMove[] moves, Func<ReserveKw, double> calledKw)
    {
        for (var home = 0; home < _offers.Length; home++)
        {
            _calledKwh[home] = calledKw(_offers[home]) * feeder.Frame.StepHours;
        }

        return _calledKwh.ContainsAnyExcept(0) ? _headroom.Share(moves, _calledKwh) : 0;
    }
}
