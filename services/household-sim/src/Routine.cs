using Twin.Kernel;

namespace Twin.Household;

/// <summary>What people switch on in a day, by the local clock.</summary>
internal static class Routine
{
    /// <summary>Everything is off again by this minute after the day's midnight.</summary>
    public const int LastMinute = 28 * 60;

    private const double HolidayWeekShare = 0.05;
    private const double WeekendLieInHours = 1.5;

    private static readonly Appliance[] Appliances =
    [
        new(Weekday: 2.5, Weekend: 3, StartHour: new(6.5, 22), Minutes: new(3, 10), Watts: new(900, 2000)), // kettle, microwave, iron
        new(Weekday: 0.25, Weekend: 0.5, StartHour: new(11, 13.5), Minutes: new(15, 45), Watts: new(1000, 2500)), // lunch
        new(Weekday: 0.85, Weekend: 0.9, StartHour: new(16.5, 19.5), Minutes: new(20, 65), Watts: new(1000, 3000)), // dinner
        new(Weekday: 0.55, Weekend: 0.65, StartHour: new(18, 22.5), Minutes: new(25, 45), Watts: new(1500, 2100)), // dishwasher
        new(Weekday: 0.5, Weekend: 0.7, StartHour: new(8, 20.5), Minutes: new(25, 100), Watts: new(1400, 2600)), // laundry
    ];

    private static readonly Appliance[] WithElectricHeating =
    [
        new(Weekday: 0.6, Weekend: 0.4, StartHour: new(6, 9), Minutes: new(15, 45), Watts: new(2000, 3000)), // water heater
        new(Weekday: 0.6, Weekend: 0.8, StartHour: new(10, 22.5), Minutes: new(15, 55), Watts: new(2000, 3000)), // water heater
        new(Weekday: 0.01, Weekend: 0.05, StartHour: new(16, 20.5), Minutes: new(45, 100), Watts: new(4000, 6000)), // sauna
    ];

    public static void Live(long seed, int home, in Dwelling dwelling, in LocalDay day, EnergyMeter meter)
    {
        if (new Draws(seed, home, day.Week, "holiday").Uniform() < HolidayWeekShare)
        {
            return;
        }

        var draws = new Draws(seed, home, day.Number, "routine");
        var clockZero = day.Midnight + (int)(dwelling.LateHours * 60);
        var busy = dwelling.Activity * new Range(0.6, 1.4).Draw(ref draws) * (1 + (0.1 * day.Darkness));

        // Lights and screens, while people are up and about.
        var awakeW = busy * (1 + (0.2 * day.Darkness));
        var rising = new Range(5.8, 7).Draw(ref draws) + (day.Weekend ? WeekendLieInHours : 0);
        var leaving = rising + new Range(1, 2.5).Draw(ref draws);
        var returning = new Range(15.5, 18.5).Draw(ref draws);
        var bedtime = new Range(21.5, 24).Draw(ref draws);
        Use(clockZero, rising, leaving, 330 * awakeW, meter);
        Use(clockZero, returning, bedtime, 470 * awakeW, meter);
        if (draws.Uniform() < (day.Weekend ? 0.7 : dwelling.HomeByDayShare))
        {
            Use(clockZero, leaving, returning, 240 * awakeW, meter);
        }

        Run(Appliances, busy, day.Weekend, clockZero, ref draws, meter);
        if (dwelling.HeatsWater)
        {
            Run(WithElectricHeating, busy, day.Weekend, clockZero, ref draws, meter);
        }
    }

    /// <summary>
    /// A busier home runs its appliances more often, not harder, which is why small homes have the sharpest peaks.
    /// </summary>
    private static void Run(
        Appliance[] appliances,
        double busy,
        bool weekend,
        int clockZero,
        ref Draws draws,
        EnergyMeter meter
    )
    {
        foreach (var appliance in appliances)
        {
            for (
                var uses = (int)((busy * (weekend ? appliance.Weekend : appliance.Weekday)) + draws.Uniform());
                uses > 0;
                uses--
            )
            {
                var start = appliance.StartHour.Draw(ref draws);
                Use(
                    clockZero,
                    start,
                    start + (appliance.Minutes.Draw(ref draws) * (1.0 / 60)),
                    appliance.Watts.Draw(ref draws),
                    meter
                );
            }
        }
    }

    private static void Use(int clockZero, double fromHour, double untilHour, double watts, EnergyMeter meter)
    {
        meter.Switch(clockZero + (int)(fromHour * 60), (int)watts);
        meter.Switch(clockZero + (int)(untilHour * 60), -(int)watts);
    }

    /// <param name="Weekday">Uses on a working day, in the median home.</param>
    /// <param name="Weekend">Uses on a Saturday or Sunday.</param>
    private sealed record Appliance(double Weekday, double Weekend, Range StartHour, Range Minutes, Range Watts);

    private readonly record struct Range(double Low, double High)
    {
        public double Draw(ref Draws draws) => Low + ((High - Low) * draws.Uniform());
    }
}
