namespace Twin.Optimizer;

/// <summary>
/// Plans uncontrolled cars: each charges as early as the limit allows, and all are slowed by the same share.
/// </summary>
internal static class Throttle
{
    public static void Plan(FeederStep feeder, PluggedCar[] cars)
    {
        var missingKwh = Array.ConvertAll(cars, MissingKwh);
        for (var t = 0; t < feeder.Steps; t++)
        {
            double WantedKwh(int i) =>
                t < cars[i].Problem.Count ? Math.Min(missingKwh[i], cars[i].Problem.Steps[t].MaxChargeKwh) : 0;

            var wantedKwh = Enumerable.Range(0, cars.Length).Sum(WantedKwh);
            var share = wantedKwh > 0 ? Math.Clamp(feeder.RoomKwh(t) / wantedKwh, 0, 1) : 0;
            for (var i = 0; i < cars.Length; i++)
            {
                if (t < cars[i].Problem.Count)
                {
                    var kwh = share * WantedKwh(i);

                    // A later step pays the overhead again.
                    var isDone = kwh >= missingKwh[i];
                    missingKwh[i] -= isDone ? kwh : Math.Max(0, kwh - cars[i].Problem.Terms.Charger.OverheadKwh);
                    cars[i].Plan[t] = feeder.Unplanned(cars[i].Home, t, kwh);
                }
            }
        }
    }

    private static double MissingKwh(PluggedCar car)
    {
        var terms = car.Problem.Terms;
        return terms.ToVehicle(Math.Max(0, (terms.Setup.Ev.TargetSoe * terms.CapacityKwh) - car.Problem.StartKwh));
    }
}
