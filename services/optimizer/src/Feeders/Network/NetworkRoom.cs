using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The network's part of the <see cref="SafeRoom"/>: for each later step, what each limit on import leaves for the cars
/// that are plugged in.
/// </summary>
internal sealed class NetworkRoom(FeederStep feeder, FeederNetwork network)
{
    // Room is divided by, so none is a very little.
    private const double LeastRoomKwh = 1e-12;

    private readonly LinearLimit[] _limits = network.Limits.OnImport;
    private readonly double[] _leftKwh = new double[network.Limits.OnImport.Length];
    private double[] _expectedKwh = [];
    private double[] _roomKwh = [];

    public void ForgetStays() => Buffers.Reserve(ref _expectedKwh, feeder.Steps * feeder.Homes.Length).Clear();

    /// <summary>An absent car is expected to draw this evenly over these steps.</summary>
    public void ExpectStay(int home, int from, int to, double vehicleKwh)
    {
        for (var t = from; t < Math.Min(to, feeder.Steps); t++)
        {
            _expectedKwh[(t * feeder.Homes.Length) + home] += vehicleKwh / (to - from);
        }
    }

    /// <summary>Solves one flow for each later hour.</summary>
    /// <param name="houseKwh">What to reckon with for a home and a step.</param>
    /// <param name="ownErrorKwh">By how much each house may differ from that, apart from the others.</param>
    public void Survey(Func<int, int, double> houseKwh, double ownErrorKwh)
    {
        var roomKwh = Buffers.Reserve(ref _roomKwh, feeder.Steps * _limits.Length);
        var stepHours = feeder.Frame.StepHours;
        var stride = Math.Max(1, 60 / feeder.Frame.StepMinutes);
        for (var from = 1; from < feeder.Steps; from += stride)
        {
            var to = Math.Min(from + stride, feeder.Steps);
            SolveWorstOf(from, to, houseKwh);
            var first = roomKwh.Slice(from * _limits.Length, _limits.Length);
            for (var i = 0; i < _limits.Length; i++)
            {
                var kwh = (network.RoomKw(_limits[i]) * stepHours) - (ownErrorKwh * _limits[i].WeightsLength);
                first[i] = Math.Max(LeastRoomKwh, kwh);
            }

            for (var t = from + 1; t < to; t++)
            {
                first.CopyTo(roomKwh[(t * _limits.Length)..]);
            }
        }
    }

    /// <summary>Begins to hand out a step's room.</summary>
    public void Open(int t) => _roomKwh.AsSpan(t * _limits.Length, _limits.Length).CopyTo(_leftKwh);

    /// <summary>Gives a home as much as is left of what it wants.</summary>
    public double Take(int home, double wantedKwh)
    {
        var weights = network.Limits.ImportWeightsOfHome[home];

        // A little is always left, so that rounding cannot take the room below nothing.
        var kwh = Math.Min(wantedKwh, (1 - 1e-9) / Vectors.GreatestRatio(weights, _leftKwh));
        if (kwh < StayProblem.DustKwh)
        {
            return 0;
        }

        Vectors.AddScaled(weights, -kwh, _leftKwh);
        return kwh;
    }

    private void SolveWorstOf(int from, int to, Func<int, int, double> houseKwh)
    {
        var stepHours = feeder.Frame.StepHours;
        for (var home = 0; home < feeder.Homes.Length; home++)
        {
            var netKwh = double.NegativeInfinity;
            var loadKwh = 0.0;
            for (var t = from; t < to; t++)
            {
                netKwh = Math.Max(netKwh, houseKwh(home, t) + _expectedKwh[(t * feeder.Homes.Length) + home]);
                loadKwh = Math.Max(loadKwh, feeder.LoadKwh(home, t));
            }

            network.Draw(home, netKwh / stepHours, loadKwh / stepHours);
        }

        network.Solve();
    }
}
