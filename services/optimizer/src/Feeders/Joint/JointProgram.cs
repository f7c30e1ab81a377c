namespace Twin.Optimizer;

/// <summary>
/// The linear program that plans a feeder's cars together: the sum of what their homes minimise, with one row for each step,
/// in which their homes' net flows must add up to a mix of that step's <see cref="Outlet"/>s, or pay for overload.
/// </summary>
internal sealed class JointProgram(FeederStep feeder)
{
    public const int OutletsPerRow = 5;

    /// <summary>Steps further ahead are planned as if they had no limit, since a solver's work grows with the square of the rows.</summary>
    private const int MostRows = 96;

    private Outlet[] _outlets = [];

    /// <summary>Those that follow prices. A solver writes their <see cref="PluggedCar.Plan"/>.</summary>
    public List<PluggedCar> Cars { get; } = [];

    public int Rows { get; private set; }

    /// <summary>The greatest price of the rows' steps, whatever its sign, and at least a cent.</summary>
    public double PriceScaleEurPerKwh { get; private set; }

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<Outlet> Outlets(int row) => _outlets.AsSpan(row * OutletsPerRow, OutletsPerRow);

    /// <summary>
    /// Far above anything that a plan can gain. It is a little less for the current step, where <see cref="Sharing"/> decides
    /// who goes without, so that no plan empties a car now against an overload later.
    /// </summary>
    public double OverloadEurPerKwh(int row) => (row == 0 ? 9_900 : 10_000) * PriceScaleEurPerKwh;

    /// <summary>Plans the uncontrolled cars, which the program takes as given. False if that leaves no car to plan.</summary>
    public bool Pose()
    {
        Cars.Clear();
        Cars.AddRange(feeder.Cars.Where(car => !car.IsUncontrolled));
        if (Cars.Count < feeder.Cars.Count)
        {
            Throttle([.. feeder.Cars.Where(car => car.IsUncontrolled)]);
        }

        (Rows, PriceScaleEurPerKwh) = (Math.Min(MostRows, Cars.Count == 0 ? 0 : Cars.Max(car => car.Problem.Count)), 0.01);
        Buffers.Reserve(ref _outlets, Rows * OutletsPerRow);
        var prices = feeder.Homes[0].PricesAt(feeder.Now);
        for (var t = 0; t < Rows; t++)
        {
            var (buy, sell, v2g) = (prices.BuyEurPerKwh[feeder.Now + t], prices.SellEurPerKwh[feeder.Now + t], prices.V2gEurPerKwh[feeder.Now + t]);
            PriceScaleEurPerKwh = Math.Max(Math.Max(PriceScaleEurPerKwh, Math.Abs(v2g)), Math.Max(Math.Abs(buy), Math.Abs(sell)));
            WriteOutlets(t, buy, sell);
        }

        return Cars.Count > 0;
    }

    // Each charges as early as the limit allows, and all are slowed by the same share.
    private void Throttle(PluggedCar[] cars)
    {
        var missingKwh = Array.ConvertAll(cars, car => car.Problem.Terms.ToVehicle(Math.Max(0, TargetKwh(car) - car.Problem.StartKwh)));
        for (var t = 0; t < feeder.Steps; t++)
        {
            double WantedKwh(int i) => t < cars[i].Problem.Count ? Math.Min(missingKwh[i], cars[i].Problem.Steps[t].MaxChargeKwh) : 0;

            var wantedKwh = Enumerable.Range(0, cars.Length).Sum(WantedKwh);
            var share = wantedKwh > 0 ? Math.Clamp(feeder.RoomKwh(t) / wantedKwh, 0, 1) : 0;
            for (var i = 0; i < cars.Length; i++)
            {
                if (t < cars[i].Problem.Count)
                {
                    var kwh = share * WantedKwh(i);
                    missingKwh[i] -= kwh;
                    cars[i].Plan[t] = feeder.Unplanned(cars[i].Home, t, kwh);
                }
            }
        }

        static double TargetKwh(PluggedCar car) => car.Problem.Terms.Setup.Ev.TargetSoe * car.Problem.Terms.CapacityKwh;
    }

    // The other homes make room by curtailing more PV than they would, or less.
    private void WriteOutlets(int t, double buyEurPerKwh, double sellEurPerKwh)
    {
        var (leastKwh, usualKwh, noExportKwh, mostKwh, spanKwh) = (0.0, 0.0, 0.0, 0.0, 1.0);
        for (var home = 0; home < feeder.Homes.Length; home++)
        {
            var car = feeder.CarOf(home) is { } plugged && t < plugged.Problem.Count ? plugged : null;
            spanKwh += feeder.LoadKwh(home, t) + feeder.PvKwh(home, t) + feeder.Homes[home].Terms.ChargerKwh;
            if (car is null || car.IsUncontrolled)
            {
                var move = car?.Plan[t] ?? feeder.Unplanned(home, t, 0);
                var netKwh = feeder.NetKwh(home, t, move);
                leastKwh += feeder.LeastNetKwh(home, t, move.VehicleKwh);
                usualKwh += netKwh;
                noExportKwh += Math.Max(0, netKwh);
                mostKwh += feeder.MostNetKwh(home, t, move.VehicleKwh);
            }
        }

        // No flow reaches the span, so it stands in for no limit.
        var (importKwh, exportKwh) = (Math.Min(feeder.ImportLimitKwh(t), spanKwh), Math.Min(feeder.ExportLimitKwh(t), spanKwh));
        var unsoldEur = (noExportKwh - usualKwh) * Math.Max(0, sellEurPerKwh);
        var outlets = _outlets.AsSpan(t * OutletsPerRow);
        outlets[0] = new(-exportKwh - mostKwh, unsoldEur + ((mostKwh - noExportKwh) * Math.Max(0, buyEurPerKwh)));
        outlets[1] = new(-exportKwh - noExportKwh, unsoldEur);
        outlets[2] = new(-exportKwh - usualKwh, 0);
        outlets[3] = new(importKwh - usualKwh, 0);
        outlets[4] = new(importKwh - leastKwh, (usualKwh - leastKwh) * Math.Max(0, -sellEurPerKwh));
    }
}

/// <summary>A net flow that the feeder can take from the planned homes in a step, and what that costs the other homes.</summary>
internal readonly record struct Outlet(double NetKwh, double Eur);
