using Twin.Mobility.Sessions;

namespace Twin.Mobility.Fit;

/// <summary>
/// What the fit matches, counted in the same way on measured and on generated sessions. A driver weighs as the root of
/// their weeks: a long record says more than a short one, but is still one person's.
/// </summary>
internal sealed class Moments
{
    private const int LongGapHours = 7 * 24;

    private readonly double[] _daysByMonth = new double[12];
    private readonly double[] _kwhByMonth = new double[12];
    private readonly double[] _nightsByMonth = new double[12];
    private readonly DriverLog[] _logs;
    private double _longGapDays;

    public Moments(DriverLog[] logs)
    {
        _logs = logs;
        foreach (var log in logs)
        {
            Add(log, 1 / Math.Sqrt(log.Weeks));
        }
    }

    /// <summary>Plug-ins for the night, by the weekday of their evening.</summary>
    public double[] NightsByWeekday { get; } = new double[7];

    public DayCounts Weekday { get; } = new();

    public DayCounts Weekend { get; } = new();

    public double LongGapShare => _longGapDays / _daysByMonth.Sum();

    public DriverFigure Energy => Figure(log => log.Sessions.Sum(session => session.Kwh) / log.Weeks);

    public DriverFigure PlugIns => Figure(log => log.Sessions.Length / log.Weeks);

    /// <summary>Each driver's mean hour of leaving after a night plugged in.</summary>
    public DriverFigure DepartureHour =>
        Figure(log =>
            log.Sessions.Where(session => DateOf(session.End) > DateOf(session.Start))
                .Select(session => HourOf(session.End))
                .DefaultIfEmpty(10)
                .Average()
        );

    public DriverFigure Size => Figure(log => Math.Log(log.CapacityKwh));

    public double KwhADay(int month) => _kwhByMonth[month] / _daysByMonth[month];

    public double NightsADay(int month) => _nightsByMonth[month] / _daysByMonth[month];

    private static int DateOf(int hour) => (hour - DriverDay.FirstHour) / 24;

    private static int HourOf(int hour) => hour - (24 * DateOf(hour));

    private DriverFigure Figure(Func<DriverLog, double> of) => new([.. _logs.Select(of)]);

    private DayCounts CountsOn(int date) => DriverDay.IsWeekend(date) ? Weekend : Weekday;

    private void Add(DriverLog log, double weight)
    {
        for (var date = DateOf(log.Start); date <= DateOf(log.End); date++)
        {
            _daysByMonth[DriverDay.Month(date)] += weight;
            CountsOn(date).Days += weight;
        }

        var lastEnd = log.Start;
        foreach (var session in log.Sessions)
        {
            Add(session, weight);
            if (session.Start - lastEnd > LongGapHours)
            {
                _longGapDays += weight * (session.Start - lastEnd) / 24;
            }

            lastEnd = session.End;
        }
    }

    private void Add(Session session, double weight)
    {
        const int First = DriverDay.FirstHour;
        const int Last = DriverDay.LastHour;
        var date = DateOf(session.Start);
        var endDate = DateOf(session.End);
        _kwhByMonth[DriverDay.Month(date)] += weight * session.Kwh;
        if (endDate == date)
        {
            CountsOn(date).StopStarts[Math.Clamp(HourOf(session.Start), First + 1, Last - 2)] += weight;
            CountsOn(date).StopLengths[Math.Min(session.End - session.Start, Last - First - 2)] += weight;
            return;
        }

        _nightsByMonth[DriverDay.Month(date)] += weight;
        NightsByWeekday[DriverDay.Weekday(date)] += weight;
        CountsOn(date).Arrivals[Math.Max(HourOf(session.Start), First + 1)] += weight;
        CountsOn(endDate).Departures[Math.Min(HourOf(session.End), Last - 1)] += weight;
        for (var whole = date + 1; whole < endDate; whole++)
        {
            CountsOn(whole).WholeDays += weight;
        }
    }
}

/// <summary>What sessions show of a <see cref="DayPattern"/>.</summary>
internal sealed class DayCounts
{
    public double Days { get; set; }

    /// <summary>Those spent plugged in from start to end.</summary>
    public double WholeDays { get; set; }

    public double[] Departures { get; } = new double[DriverDay.LastHour + 1];

    public double[] Arrivals { get; } = new double[DriverDay.LastHour + 1];

    public double[] StopStarts { get; } = new double[DriverDay.LastHour + 1];

    public double[] StopLengths { get; } = new double[DriverDay.LastHour + 1];
}

/// <summary>One value for each driver.</summary>
internal sealed record DriverFigure(double[] Values)
{
    private readonly double _mean = Values.Average();

    public double Deviation => Math.Sqrt(Covariance(this));

    /// <summary>The deviation over the mean.</summary>
    public double Variation => Deviation / _mean;

    public double Correlation(DriverFigure other) => Covariance(other) / Deviation / other.Deviation;

    /// <summary>The slope of the least-squares line, as a share of the mean.</summary>
    public double SlopeOn(DriverFigure cause) => Covariance(cause) / cause.Covariance(cause) / _mean;

    private double Covariance(DriverFigure other) =>
        Values.Zip(other.Values, (mine, theirs) => (mine - _mean) * (theirs - other._mean)).Average();
}
