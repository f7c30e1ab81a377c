namespace Twin.Optimizer;

/// <summary>
/// Turns heights into a cap on each step's import. A period's steps share one budget: first each gets what it cannot
/// avoid, then the house is served, and then the car, the cheapest step first. It keeps buffers, but no values.
/// </summary>
internal sealed class PeakCaps
{
    private StayProblem _problem = null!;
    private Period[] _periods = [];
    private int _periodCount;
    private Claim[] _claims = [];
    private int[] _byPrice = [];

    public void Open(StayProblem problem)
    {
        _problem = problem;
        var charges = problem.Peaks!.All;
        var days = problem.Peaks.Days(problem);
        WriteClaims();
        Buffers.Reserve(ref _periods, charges.Length * problem.Count);
        Buffers.Reserve(ref _byPrice, charges.Length * problem.Count);
        _periodCount = 0;
        for (var i = 0; i < charges.Length; i++)
        {
            AddPeriods(charges[i], i * days, i * problem.Count);
        }
    }

    /// <summary>Writes the heights that no plan stays under, and those that none passes.</summary>
    public void WriteRange(Span<double> leastKw, Span<double> mostKw)
    {
        var charges = _problem.Peaks!.All;
        leastKw.Clear();
        for (var i = 0; i < charges.Length; i++)
        {
            leastKw[i * leastKw.Length / charges.Length] = charges[i].TodayKw;
        }

        leastKw.CopyTo(mostKw);
        foreach (ref readonly var period in _periods.AsSpan(0, _periodCount))
        {
            var leastKwh = period.UsedKwh;
            var mostKwh = period.UsedKwh;
            foreach (var t in StepsOf(period))
            {
                leastKwh += _claims[t].LeastKwh;
                mostKwh += _claims[t].MostKwh;
            }

            leastKw[period.Height] = double.MaxNative(leastKw[period.Height], leastKwh * period.KwPerKwh);
            mostKw[period.Height] = double.MaxNative(mostKw[period.Height], mostKwh * period.KwPerKwh);
        }
    }

    /// <summary>Writes each step's cap into the problem.</summary>
    public void Apply(ReadOnlySpan<double> heightsKw)
    {
        var steps = _problem.Steps;
        for (var t = 0; t < steps.Length; t++)
        {
            steps[t].CapKwh = _claims[t].MostKwh;
        }

        foreach (ref var period in _periods.AsSpan(0, _periodCount))
        {
            var budgetKwh = (heightsKw[period.Height] / period.KwPerKwh) - period.UsedKwh;
            period.Marginal = Share(steps, StepsOf(period), budgetKwh);
        }

        for (var t = 0; t < steps.Length; t++)
        {
            steps[t].OverCapEurPerKwh = steps[t].CapKwh < _claims[t].MostKwh ? _claims[t].OverEurPerKwh : 0;
        }
    }

    /// <summary>Writes how the cost of a plan within the caps changes with each height.</summary>
    /// <param name="savedEurPerKwh">What a kWh more of each step's cap would save. It is used up.</param>
    public void WriteSlopes(Span<double> savedEurPerKwh, Span<double> eurPerKw)
    {
        eurPerKw.Clear();

        // A step that gets more from one charge takes it from the marginal step of each charge that was shared later.
        for (var i = _periodCount - 1; i >= 0; i--)
        {
            ref readonly var period = ref _periods[i];
            if (period.Marginal >= 0 && savedEurPerKwh[period.Marginal] > 0)
            {
                var savedEur = savedEurPerKwh[period.Marginal];
                eurPerKw[period.Height] -= savedEur / period.KwPerKwh;
                foreach (var t in StepsOf(period))
                {
                    savedEurPerKwh[t] -= savedEur;
                }
            }
        }
    }

    private ReadOnlySpan<int> StepsOf(in Period period) => _byPrice.AsSpan(period.First, period.Steps);

    // Lowers the steps' caps to fit a budget, and returns the step that would get the next kWh, or -1.
    private int Share(Span<StayStep> steps, ReadOnlySpan<int> byPrice, double budgetKwh)
    {
        var leastKwh = 0.0;
        var houseKwh = 0.0;
        foreach (var t in byPrice)
        {
            leastKwh += double.MinNative(steps[t].CapKwh, _claims[t].LeastKwh);
            houseKwh += double.MinNative(steps[t].CapKwh, _claims[t].HouseKwh);
        }

        var servesHouse = budgetKwh >= houseKwh;
        var leftKwh = double.MaxNative(0, budgetKwh - (servesHouse ? houseKwh : leastKwh));
        var marginal = -1;
        foreach (var t in byPrice)
        {
            ref var capKwh = ref steps[t].CapKwh;
            var fromKwh = double.MinNative(capKwh, servesHouse ? _claims[t].HouseKwh : _claims[t].LeastKwh);
            var toKwh = servesHouse ? capKwh : double.MinNative(capKwh, _claims[t].HouseKwh);
            if (toKwh - fromKwh <= leftKwh)
            {
                leftKwh -= toKwh - fromKwh;
                capKwh = toKwh;
            }
            else
            {
                marginal = marginal < 0 ? t : marginal;
                capKwh = fromKwh + leftKwh;
                leftKwh = 0;
            }
        }

        return marginal;
    }

    private void WriteClaims()
    {
        var steps = _problem.Steps;
        var claims = Buffers.Reserve(ref _claims, steps.Length);
        var highestKwh = _problem.StartKwh;
        for (var t = 0; t < steps.Length; t++)
        {
            ref readonly var step = ref steps[t];
            var netKwh = step.LoadKwh - step.PvKwh;
            var buyEurPerKwh = _problem.Weighed(step).Buy;
            var forcedKwh = step.FloorKwh > highestKwh ? _problem.Terms.ToVehicle(step.FloorKwh - highestKwh) : 0;
            var mostKwh = (buyEurPerKwh < 0 ? step.LoadKwh : netKwh) + step.MaxChargeKwh;
            claims[t] = new()
            {
                LeastKwh = double.MaxNative(0, forcedKwh > 0 ? netKwh + forcedKwh : netKwh - step.MaxDischargeKwh),
                HouseKwh = double.MaxNative(0, netKwh + forcedKwh),
                MostKwh = double.MaxNative(0, double.MinNative(mostKwh, step.ImportLimitKwh)),
                BuyEurPerKwh = buyEurPerKwh,
            };
            highestKwh = step.HighestKwh;
        }
    }

    private void AddPeriods(PeakCharge charge, int firstHeight, int firstPlace)
    {
        var count = _problem.Count;
        var month = -1;
        var mostEurPerKw = 0.0;
        for (int start = 0, end; start < count; start = end)
        {
            end = start + 1;
            while (end < count && !charge.StartsPeriod(end))
            {
                end++;
            }

            var kwPerKwh = charge.KwPerKwh(start);
            if (kwPerKwh == 0)
            {
                continue;
            }

            var day = charge.Day(start);
            if (charge.MonthOf(day) != month)
            {
                month = charge.MonthOf(day);
                mostEurPerKw = charge.MostEurPerKw(month);
            }

            var byPrice = _byPrice.AsSpan(firstPlace + start, end - start);
            for (var t = start; t < end; t++)
            {
                _claims[t].OverEurPerKwh += mostEurPerKw * kwPerKwh;
                Insert(byPrice[..(t - start + 1)], t);
            }

            var beforeKwh = start == 0 ? charge.ImportedThisPeriodKwh : 0;
            _periods[_periodCount++] = new()
            {
                First = firstPlace + start,
                Steps = end - start,
                Height = firstHeight + day,
                KwPerKwh = kwPerKwh,
                UsedKwh = beforeKwh + (end == count ? charge.TrailingKwh(_problem) : 0),
            };
        }
    }

    // Among equal prices the later step comes first, since by then more of the house's load is known.
    private void Insert(Span<int> byPrice, int step)
    {
        var place = byPrice.Length - 1;
        for (; place > 0 && _claims[byPrice[place - 1]].BuyEurPerKwh >= _claims[step].BuyEurPerKwh; place--)
        {
            byPrice[place] = byPrice[place - 1];
        }

        byPrice[place] = step;
    }

    /// <summary>
    /// What a step imports: with the car giving all it can, with the car idle, and with it taking all it can.
    /// </summary>
    private struct Claim
    {
        public double LeastKwh;
        public double HouseKwh;
        public double MostKwh;
        public double BuyEurPerKwh;
        public double OverEurPerKwh;
    }

    private struct Period
    {
        /// <summary>Where its steps are listed by price.</summary>
        public int First;

        public int Steps;

        /// <summary>Its place in a list of heights.</summary>
        public int Height;

        public int Marginal;
        public double KwPerKwh;

        /// <summary>Imported before or after the plan.</summary>
        public double UsedKwh;
    }
}
