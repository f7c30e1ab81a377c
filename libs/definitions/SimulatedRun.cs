using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Definitions;

/// <summary>
/// A run as the ring lives it: with its warm-up before the period, and with days for plans to look into after an open
/// end. Only the period is stored and billed, so nothing that reads a run needs to know of either.
/// </summary>
internal sealed class SimulatedRun
{
    private readonly Margins _margins;
    private readonly int _stepsPerDay;

    public SimulatedRun(Run counted)
    {
        var warmUp = counted.Inputs.WarmUp;
        var period = counted.Timeline;
        _margins = Margins.Of(counted.Scenario.Period, period) with { StepsBefore = warmUp?.SpotEurPerKwh.Length ?? 0 };
        _stepsPerDay = 24 * 60 / period.StepMinutes;
        if (_margins == default)
        {
            Run = counted;
            return;
        }

        var timeline = Extended(period);
        var inputs = counted.Inputs;
        var spot = Extended(warmUp?.SpotEurPerKwh, inputs.Paid.SpotEurPerKwh);
        var extended = inputs with
        {
            Timeline = timeline,
            Paid = PriceTable.OfSpot(spot),
            LoadsKwh =
            [
                .. inputs.LoadsKwh.Select((load, meter) => load is [] ? load : Extended(warmUp?.LoadsKwh[meter], load)),
            ],
            IrradianceWPerM2 = Extended(warmUp?.IrradianceWPerM2, inputs.IrradianceWPerM2),
            ReservePrices = Extended(warmUp?.ReservePrices, inputs.ReservePrices),
            TempC = inputs.TempC is null ? null : Extended(warmUp?.TempC, inputs.TempC),
            Logs = Array.ConvertAll(inputs.Logs, log => log with { Trips = Array.ConvertAll(log.Trips, Later) }),
        };
        Run = Run.Priced(
            counted.Id,
            counted.Definition with
            {
                Phases = Array.ConvertAll(counted.Phases, Later),
            },
            extended
        );
        WarmUpDays = timeline.DayOf(_margins.StepsBefore);
    }

    /// <summary>
    /// Its steps and days count from the warm-up's first. Without margins it is the counted run itself.
    /// </summary>
    public Run Run { get; }

    public int WarmUpDays { get; }

    private Phase Later(Phase phase) =>
        phase.FromStep == 0 ? phase : phase with { FromStep = phase.FromStep + _margins.StepsBefore };

    private Trip Later(Trip trip) =>
        trip with
        {
            Departure = trip.Departure + _margins.StepsBefore,
            Arrival = trip.Arrival + _margins.StepsBefore,
        };

    /// <summary>The period keeps its own days, also where it starts or ends within one.</summary>
    private Timeline Extended(Timeline period)
    {
        var before = new Timeline(
            period.StartOf(-_margins.StepsBefore),
            period.StepMinutes,
            _margins.StepsBefore,
            period.Zone
        );
        var after = new Timeline(period.End, period.StepMinutes, _margins.StepsAfter, period.Zone);
        int[] dayStarts =
        [
            .. before.DayStarts[..^1],
            .. period.DayStarts[..^1].ToArray().Select(step => before.Steps + step),
            .. after.DayStarts.ToArray().Select(step => before.Steps + period.Steps + step),
        ];
        return new(before.Start, period.StepMinutes, dayStarts, period.Zone);
    }

    /// <summary>
    /// A step of the warm-up that has no value takes that of a week later, and a step past the end that of a week
    /// earlier. With less than a week at hand, it is a day or a step.
    /// </summary>
    private double[] Extended(double[]? warmUp, double[] period)
    {
        var values = new double[_margins.StepsBefore + period.Length + _margins.StepsAfter];
        var end = _margins.StepsBefore + period.Length;
        period.CopyTo(values, _margins.StepsBefore);
        for (var step = _margins.StepsBefore - 1; step >= 0; step--)
        {
            var known = warmUp?[step] ?? double.NaN;
            values[step] = double.IsNaN(known) ? values[step + Cycle(stepsAtHand: end - 1 - step)] : known;
        }

        for (var step = end; step < values.Length; step++)
        {
            values[step] = values[step - Cycle(stepsAtHand: step)];
        }

        return values;
    }

    private ReserveSeries? Extended(ReserveSeries? warmUp, ReserveSeries? period) =>
        period is null ? null : new(Extended(warmUp?.Up, period.Up), Extended(warmUp?.Down, period.Down));

    private int Cycle(int stepsAtHand)
    {
        if (stepsAtHand >= 7 * _stepsPerDay)
        {
            return 7 * _stepsPerDay;
        }

        return stepsAtHand >= _stepsPerDay ? _stepsPerDay : 1;
    }
}
