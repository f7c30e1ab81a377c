using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>The local hours, days and months by which a capacity charge is measured.</summary>
internal sealed class CapacityCalendar
{
    private readonly CapacitySettings _settings;
    private readonly Timeline _timeline;
    private readonly double[] _weight;
    private readonly int[] _hour;
    private readonly int[] _day;
    private readonly int[] _month;
    private readonly List<int> _daysInMonth = [];

    public CapacityCalendar(CapacitySettings settings, Timeline timeline)
    {
        (_settings, _timeline) = (settings, timeline);
        (_weight, _hour, _day, _month) = (
            new double[timeline.Steps],
            new int[timeline.Steps],
            new int[timeline.Steps],
            new int[timeline.Steps]
        );
        var hour = -1;
        var clock = new TariffClock(timeline, []);
        for (var day = 0; day < timeline.Days; day++)
        {
            var first = timeline.FirstStepOf(day);
            if (day == 0 || timeline.LocalStartOf(first).Month != timeline.LocalStartOf(first - 1).Month)
            {
                _daysInMonth.Add(0);
            }

            _daysInMonth[^1]++;
            for (var step = first; step < timeline.FirstStepOf(day + 1); step++)
            {
                var start = timeline.LocalStartOf(step);
                var opensHour = step == first || start.Minute < timeline.StepMinutes;
                _weight[step] = opensHour
                    ? settings.Weights.FirstOrDefault(weight => clock.Holds(weight, start))?.Weight ?? 1
                    : _weight[step - 1];
                (_hour[step], _day[step], _month[step]) = (opensHour ? ++hour : hour, day, _daysInMonth.Count - 1);
            }
        }
    }

    public bool EndsMonth(int day) =>
        day + 1 == _timeline.Days || _month[_timeline.FirstStepOf(day + 1)] != _month[_timeline.FirstStepOf(day)];

    /// <summary>The day's highest weighted hourly mean import.</summary>
    public double PeakKw(int day, ReadOnlySpan<double> importKwh)
    {
        var (first, peak, hourKwh) = (_timeline.FirstStepOf(day), 0.0, 0.0);
        for (var i = 0; i < importKwh.Length; i++)
        {
            hourKwh = importKwh[i] + (i > 0 && _hour[first + i] == _hour[first + i - 1] ? hourKwh : 0);
            peak = Math.Max(peak, hourKwh * _weight[first + i]);
        }

        return peak;
    }

    /// <summary>The peaks that count once this one is added, highest first.</summary>
    public double[] With(double[] monthPeaksKw, double peakKw) =>
        [.. monthPeaksKw.Append(peakKw).OrderDescending().Take(_settings.Peaks)];

    /// <summary>A month that the run covers only in part is charged in full, on the days that it has.</summary>
    public double ChargeEur(double[] monthPeaksKw) => _settings.EurPerKwMonth * monthPeaksKw.Average();

    public PeakOrder OrderFor(int firstStep, int steps)
    {
        var slots = new PeakSlot[steps];
        for (var step = firstStep; step < firstStep + steps; step++)
        {
            slots[step - firstStep] = new(
                _hour[step] - _hour[firstStep],
                _day[step] - _day[firstStep],
                _month[step] - _month[firstStep],
                _weight[step]
            );
        }

        var days = _daysInMonth.GetRange(_month[firstStep], slots[^1].Month + 1);
        PeakMonth[] months = [.. days.Select(count => new PeakMonth(count, count))];
        months[0] = months[0] with { DaysLeft = _daysInMonth.Take(_month[firstStep] + 1).Sum() - _day[firstStep] };
        return new()
        {
            Peaks = _settings.Peaks,
            EurPerKw = _settings.EurPerKwMonth,
            Slots = slots,
            Months = months,
        };
    }
}
