using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The linear program that plans a feeder's cars together: the sum of what their homes minimise, with one row for each step or hour,
/// in which their homes' net flows must add up to a mix of that row's <see cref="Outlet"/>s, or pay for overload.
/// </summary>
internal sealed class JointProgram(FeederStep feeder)
{
    public const int OutletsPerRow = 5;

    /// <summary>Steps further ahead are planned as if they had no limit, since a solver's work grows with the square of the rows.</summary>
    private const int MostRows = 96;

    /// <summary>With more cars, steps past the coming hour share a row for each hour. They get their own as they come near.</summary>
    private const int MostCarsInDetail = 10;

    private readonly Outlet[] _outlets = new Outlet[MostRows * OutletsPerRow];
    private readonly List<int> _rowOfStep = [];

    /// <summary>Those that follow prices. A solver writes their <see cref="PluggedCar.Plan"/>.</summary>
    public List<PluggedCar> Cars { get; } = [];

    public int Rows { get; private set; }

    /// <summary>How many of the first steps are in a row.</summary>
    public int Steps => _rowOfStep.Count;

    /// <summary>The greatest price of the rows' steps, whatever its sign, and at least a cent.</summary>
    public double PriceScaleEurPerKwh { get; private set; }

    public int RowOf(int step) => _rowOfStep[step];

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

        Rows = 0;
        PriceScaleEurPerKwh = 0.01;
        _rowOfStep.Clear();
        Array.Clear(_outlets);
        var steps = Cars.Count == 0 ? 0 : Cars.Max(car => car.Problem.Count);
        var prices = feeder.Homes[0].PricesAt(feeder.Now);
        for (var t = 0; t < steps && (Rows < MostRows || !StartsRow(t)); t++)
        {
            Rows += StartsRow(t) ? 1 : 0;
            _rowOfStep.Add(Rows - 1);
            var (buy, sell, v2g) = prices[feeder.Now + t];
            PriceScaleEurPerKwh = Math.Max(
                Math.Max(PriceScaleEurPerKwh, Math.Abs(v2g)),
                Math.Max(Math.Abs(buy), Math.Abs(sell))
            );
            AddOutlets(t, buy, sell);
        }

        return Cars.Count > 0;
    }

    private bool StartsRow(int t) =>
        Cars.Count <= MostCarsInDetail
        || t * feeder.Frame.StepHours <= 1
        || feeder.Frame.StartOf(feeder.Now + t).ToUnixTimeSeconds() % 3600 < 60 * feeder.Frame.StepMinutes
        || feeder.ImportLimitKwh(t) != feeder.ImportLimitKwh(t - 1)
        || feeder.ExportLimitKwh(t) != feeder.ExportLimitKwh(t - 1);

    // Each charges as early as the limit allows, and all are slowed by the same share.
    private void Throttle(PluggedCar[] cars)
    {
        var missingKwh = Array.ConvertAll(cars, car =>
            car.Problem.Terms.ToVehicle(Math.Max(0, TargetKwh(car) - car.Problem.StartKwh))
        );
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
                    missingKwh[i] -= kwh;
                    cars[i].Plan[t] = feeder.Unplanned(cars[i].Home, t, kwh);
                }
            }
        }

        static double TargetKwh(PluggedCar car) => car.Problem.Terms.Setup.Ev.TargetSoe * car.Problem.Terms.CapacityKwh;
    }

    // The other homes make room by curtailing more PV than they would, or less.
    private void AddOutlets(int t, double buyEurPerKwh, double sellEurPerKwh)
    {
        var leastKwh = 0.0;
        var usualKwh = 0.0;
        var noExportKwh = 0.0;
        var mostKwh = 0.0;
        var spanKwh = 1.0;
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
        var importKwh = Math.Min(feeder.ImportLimitKwh(t), spanKwh);
        var exportKwh = Math.Min(feeder.ExportLimitKwh(t), spanKwh);
        var unsoldEur = (noExportKwh - usualKwh) * Math.Max(0, sellEurPerKwh);
        ReadOnlySpan<Outlet> outlets =
        [
            new(-exportKwh - mostKwh, unsoldEur + ((mostKwh - noExportKwh) * Math.Max(0, buyEurPerKwh))),
            new(-exportKwh - noExportKwh, unsoldEur),
            new(-exportKwh - usualKwh, 0),
            new(importKwh - usualKwh, 0),
            new(importKwh - leastKwh, (usualKwh - leastKwh) * Math.Max(0, -sellEurPerKwh)),
        ];
        var sums = _outlets.AsSpan(RowOf(t) * OutletsPerRow);
        for (var i = 0; i < OutletsPerRow; i++)
        {
            sums[i] = new(sums[i].NetKwh + outlets[i].NetKwh, sums[i].Eur + outlets[i].Eur);
        }
    }
}

/// <summary>A net flow that the feeder can take from the planned homes in a row's steps, and what that costs the other homes.</summary>
internal readonly record struct Outlet(double NetKwh, double Eur);
