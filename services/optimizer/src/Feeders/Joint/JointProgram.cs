using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The linear program that plans a feeder's cars together: the sum of what their homes minimise, with rows for each
/// step or hour, in which their homes' net flows must add up to a mix of that row's <see cref="Outlet"/>s, or pay for
/// overload. One row holds the feeder's own limits, and others those of the network's that are near.
/// </summary>
/// <param name="mostSteps">Steps further ahead are planned as if they had no limit.</param>
internal sealed class JointProgram(FeederStep feeder, int mostSteps)
{
    public const int OutletsPerRow = 5;

    /// <summary>
    /// Steps past these are planned without limits too, since a solver's work grows with the square of the rows.
    /// </summary>
    private const int MostRows = 96;

    /// <summary>
    /// With more cars, steps past the coming hour share a row for each hour. They get their own as they come near.
    /// </summary>
    private const int MostCarsInDetail = 10;

    /// <summary>A longer stay has its rows for each hour with fewer cars too.</summary>
    private const int MostStepsInDetail = 32;

    private readonly JointRow[] _rows = new JointRow[MostRows];
    private readonly Outlet[] _outlets = new Outlet[MostRows * OutletsPerRow];
    private readonly NetworkRows? _network = feeder.Network is { } network ? new(feeder, network) : null;
    private readonly List<JointRow> _earlierRows = [];
    private readonly List<LinearLimit> _limits = [];

    /// <summary>Those that follow prices. A solver writes their <see cref="PluggedCar.Plan"/>.</summary>
    public List<PluggedCar> Cars { get; } = [];

    public int Rows { get; private set; }

    public int Now => feeder.Now;

    /// <summary>The greatest price of the rows' steps, whatever its sign, and at least a cent.</summary>
    public double PriceScaleEurPerKwh { get; private set; }

    /// <summary>Rows are in the order of their first steps.</summary>
    public JointRow Row(int row) => _rows[row];

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<Outlet> Outlets(int row) => _outlets.AsSpan(row * OutletsPerRow, OutletsPerRow);

    /// <summary>The place of the outlet that is best at a price; of several, the last.</summary>
    public int OutletAt(int row, double eurPerKwh)
    {
        var outlets = Outlets(row);
        var best = 0;
        for (var i = 1; i < outlets.Length; i++)
        {
            var gainEur = eurPerKwh * (outlets[i].NetKwh - outlets[best].NetKwh);
            best = gainEur >= outlets[i].Eur - outlets[best].Eur ? i : best;
        }

        return best;
    }

    /// <summary>
    /// Far above anything that a plan can gain. It is a little less for the current step, where <see cref="Sharing"/>
    /// decides who goes without, so that no plan empties a car now against an overload later.
    /// </summary>
    public double OverloadEurPerKwh(int row) => (_rows[row].From == Now ? 9_900 : 10_000) * PriceScaleEurPerKwh;

    /// <summary>
    /// Plans the uncontrolled cars, which the program takes as given. False if that leaves no car to plan.
    /// </summary>
    /// <param name="prices">A limit that has a price keeps its row.</param>
    public bool Pose(LimitPrices prices)
    {
        Cars.Clear();
        Cars.AddRange(feeder.Cars.Where(car => !car.IsUncontrolled));
        if (Cars.Count < feeder.Cars.Count)
        {
            Throttle.Plan(feeder, [.. feeder.Cars.Where(car => car.IsUncontrolled)]);
        }

        _earlierRows.Clear();
        WriteRows(prices);
        return Cars.Count > 0;
    }

    /// <summary>
    /// Writes the rows again around the cars' plans. True if those pass a limit of the network that had no row.
    /// </summary>
    public bool AddPassedLimits(LimitPrices prices)
    {
        if (_network is null)
        {
            return false;
        }

        _earlierRows.Clear();
        _earlierRows.AddRange(_rows.AsSpan(0, Rows));
        return WriteRows(prices);
    }

    private bool WriteRows(LimitPrices prices)
    {
        Rows = 0;
        PriceScaleEurPerKwh = 0.01;
        var steps = Cars.Count == 0 ? 0 : Math.Min(mostSteps, Cars.Max(car => car.Problem.Count));
        var isInDetail = Cars.Count <= MostCarsInDetail && steps <= MostStepsInDetail;
        var anyPassed = false;
        for (var from = 0; from < steps && Rows < MostRows; )
        {
            var to = from + 1;
            while (to < steps && !isInDetail && !StartsRow(to))
            {
                to++;
            }

            WidenPriceScale(from, to);
            AddFeederRow(from, to);
            anyPassed |= AddNetworkRows(from, to, prices);
            from = to;
        }

        return anyPassed;
    }

    private bool StartsRow(int t) =>
        t * feeder.Frame.StepHours <= 1
        || feeder.Frame.StartOf(Now + t).ToUnixTimeSeconds() % 3600 < 60 * feeder.Frame.StepMinutes
        || feeder.ImportLimitKwh(t) != feeder.ImportLimitKwh(t - 1)
        || feeder.ExportLimitKwh(t) != feeder.ExportLimitKwh(t - 1);

    private void WidenPriceScale(int from, int to)
    {
        for (var t = from; t < to; t++)
        {
            var (buy, sell, v2g) = feeder.PricesOf(0, t);
            PriceScaleEurPerKwh = Math.Max(
                Math.Max(PriceScaleEurPerKwh, Math.Abs(v2g)),
                Math.Max(Math.Abs(buy), Math.Abs(sell))
            );
        }
    }

    private void AddFeederRow(int from, int to)
    {
        var hasLimit = double.IsFinite(feeder.ImportLimitKwh(from)) || double.IsFinite(feeder.ExportLimitKwh(from));
        if (hasLimit || _network is null)
        {
            var outlets = AddRow(new(Now + from, Now + to, null));
            for (var t = from; t < to; t++)
            {
                FeederOutlets.Add(feeder, t, outlets);
            }
        }
    }

    private bool AddNetworkRows(int from, int to, LimitPrices prices)
    {
        if (_network is null)
        {
            return false;
        }

        _limits.Clear();
        if (_earlierRows.Count == 0)
        {
            prices.AddLimitsAt(Now + from, _limits);
        }

        foreach (var row in _earlierRows)
        {
            if (row.From == Now + from && row.Limit is { } limit)
            {
                _limits.Add(limit);
            }
        }

        _network.Survey(from, to);
        var anyPassed = _network.AddNearest(_limits);
        for (var i = 0; i < _limits.Count && Rows < MostRows; i++)
        {
            _network.WriteOutlets(_limits[i], AddRow(new(Now + from, Now + to, _limits[i])));
        }

        return anyPassed;
    }

    private Span<Outlet> AddRow(JointRow row)
    {
        var outlets = _outlets.AsSpan(Rows * OutletsPerRow, OutletsPerRow);
        outlets.Clear();
        _rows[Rows++] = row;
        return outlets;
    }
}
