using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The room that plugged-in cars can count on in later steps: what is left if the sun fails, the houses draw more than
/// forecast, and the other cars come home as is their habit. Of an absent car it knows only its charge and whether it
/// is moving.
/// </summary>
/// <param name="foresight">Whether the forecasts are exact.</param>
internal sealed class SafeRoom(FeederStep feeder, ReadOnlyMemory<CarDay> cars, bool foresight)
{
    // The houses' error has a part that they share, as in a cold snap, and one that is each home's own and so grows
    // with the root of their number.
    private const double SharedError = 0.5;
    private const double OwnErrorInMeanLoads = 4;

    private readonly double[] _roomKwh = new double[feeder.Frame.HorizonSteps];
    private readonly double[] _takenShares = new double[feeder.Frame.HorizonSteps];

    /// <summary>What the feeder's import limit leaves in each step.</summary>
    public ReadOnlySpan<double> Kwh => _roomKwh.AsSpan(0, feeder.Foreseen);

    /// <summary>Null without a network.</summary>
    public NetworkRoom? OnNetwork { get; } = feeder.Network is { } network ? new(feeder, network) : null;

    public void Survey()
    {
        var roomKwh = _roomKwh.AsSpan(0, feeder.Foreseen);
        var allLoadKwh = 0.0;
        for (var t = 0; t < roomKwh.Length; t++)
        {
            var loadKwh = feeder.AllLoadKwh(t);
            allLoadKwh += loadKwh;
            roomKwh[t] = foresight ? feeder.RoomKwh(t) : feeder.ImportLimitKwh(t) - ((1 + SharedError) * loadKwh);
        }

        var marginKwh = foresight
            ? 0
            : OwnErrorInMeanLoads * allLoadKwh / roomKwh.Length / Math.Sqrt(feeder.Homes.Length);
        foreach (ref var kwh in roomKwh)
        {
            kwh = Math.Clamp(kwh - marginKwh, 0, 1e12);
        }

        Array.Clear(_takenShares);
        OnNetwork?.ForgetStays();
        var clockHours =
            feeder.Frame.StartOf(feeder.Now).InZone(feeder.Frame.Zone).TimeOfDay.TickOfDay
            / (double)TimeSpan.TicksPerHour;
        for (var home = 0; home < feeder.Homes.Length; home++)
        {
            ExpectStays(home, clockHours);
        }

        for (var t = 0; t < roomKwh.Length; t++)
        {
            roomKwh[t] *= Math.Max(0, 1 - _takenShares[t]);
        }

        OnNetwork?.Survey(HouseKwh, marginKwh / Math.Sqrt(feeder.Homes.Length));
    }

    private double HouseKwh(int home, int t) =>
        foresight ? feeder.LeastNetKwh(home, t, 0) : (1 + SharedError) * feeder.LoadKwh(home, t);

    private static double Usual(TruncatedGaussian habit, double deviations = 0) =>
        Math.Clamp(habit.Mean + (deviations * habit.Deviation), habit.Min, habit.Max);

    // A stay is expected to begin a deviation late and to end a deviation early. Times are hours from now.
    private void ExpectStays(int home, double clockHours)
    {
        var dispatcher = feeder.Homes[home];
        var hours = feeder.Frame.StepHours;
        var ev = dispatcher.Terms.Setup.Ev;
        var habits = dispatcher.Terms.Setup.Mobility;
        var stay = cars.Span[home].StayAt(feeder.Now);
        var isDriving = cars.Span[home].DrivenKm[feeder.Now] > 0;
        var freeFrom = Math.Max(1, (stay?.DeclaredDeparture ?? 0) - feeder.Now) * hours;
        var tripKwh = Usual(habits.Km) / ev.KmPerKwh;
        var missingKwh = stay is null ? Math.Max(0, ev.TargetSoe - dispatcher.Soe) * dispatcher.Terms.CapacityKwh : 0;
        var isFirst = true;
        for (var midnight = -clockHours - 24; midnight < feeder.Steps * hours && habits.PlugInRate > 0; midnight += 24)
        {
            // The trip that is under way, or declared, is certain.
            var isCertain = isFirst && (stay is not null || isDriving);
            if (midnight + (isCertain ? habits.Arrival.Max + hours : Usual(habits.Departure)) >= freeFrom)
            {
                var batteryKwh = (habits.PlugInRate * missingKwh) + ((isCertain ? 1 : habits.TripRate) * tripKwh);
                var from = (int)Math.Round(Math.Max(freeFrom, midnight + Usual(habits.Arrival, 1)) / hours);
                var to = Math.Max(from + 1, (int)Math.Round((midnight + 24 + Usual(habits.Departure, -1)) / hours));
                var vehicleKwh = Math.Min(
                    dispatcher.Terms.ToVehicle(batteryKwh),
                    (to - from) * dispatcher.Terms.ChargerKwh
                );
                Take(from, to, vehicleKwh);
                OnNetwork?.ExpectStay(home, from, to, vehicleKwh);
                missingKwh = 0;
                isFirst = false;
            }
        }
    }

    // The car takes the same share of the room in each step of its stay.
    private void Take(int from, int to, double vehicleKwh)
    {
        if (from >= feeder.Steps)
        {
            return;
        }

        var end = Math.Min(to, feeder.Foreseen);
        var roomKwh = 0.0;
        for (var t = from; t < end; t++)
        {
            roomKwh += _roomKwh[t];
        }

        for (var t = from; t < end && roomKwh > 0; t++)
        {
            _takenShares[t] += vehicleKwh * (end - from) / (to - from) / roomKwh;
        }
    }
}
