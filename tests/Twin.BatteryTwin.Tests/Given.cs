using Twin.Contracts;

namespace Twin.BatteryTwin.Tests;

/// <summary>Batteries, profiles and one-home days to test with.</summary>
internal static class Given
{
    public static TheoryData<string> AllModels => [.. Enum.GetNames<BatteryModel>()];

    public static TheoryData<string> RealModels =>
        [.. Enum.GetNames<BatteryModel>().Except([nameof(BatteryModel.Paper)])];

    public static HomeSetup Home(string model, double ageYears = 0) => Home(Enum.Parse<BatteryModel>(model), ageYears);

    public static HomeSetup Home(BatteryModel model, double ageYears = 0) =>
        new()
        {
            Battery = new() { Model = model, AgeYears = ageYears },
        };

    public static AgingProfile Hourly(int days, Func<int, double> soeAtHour, Func<int, double>? tempCAtHour = null)
    {
        var hours = Enumerable.Range(0, (days * 24) + 1).ToArray();
        return new(0, 1, [.. hours.Select(soeAtHour)], [.. hours.Select(tempCAtHour ?? (_ => 25))]);
    }

    /// <summary>Down from <paramref name="top"/> over six hours, up again over six, then at rest.</summary>
    public static double Cycling(int hour, double top, double depth) =>
        top - (depth * Math.Max(0, 1 - (Math.Abs((hour % 24) - 6) / 6.0)));

    /// <summary>
    /// The day of home 7 from 2024-01-01 00:00 UTC. What is not given is zero, and the car is plugged in throughout.
    /// </summary>
    public static DayDispatched Day(
        HomeSetup home,
        double[] vehicleKwh,
        BatteryState? battery = null,
        Stay[]? stays = null,
        double[]? km = null,
        double[]? loadKwh = null,
        double[]? pvKwh = null,
        double[]? curtailedKwh = null,
        double[]? tempC = null,
        int stepMinutes = 60
    )
    {
        var none = new double[vehicleKwh.Length];
        var frame = new DayFrame(0, 0, none.Length, 1000, 96, 1_704_067_200, stepMinutes, "UTC");
        return new(
            new(new("run", 0, 0), frame, 1, 7, [home], [0]),
            [new(stays ?? [new(0, 1000, 1000)], km ?? none)],
            [new(loadKwh ?? none, pvKwh ?? none)],
            [new(vehicleKwh, curtailedKwh ?? none)],
            [],
            new(
                [battery ?? Batteries.New(home)],
                [
                    [],
                ],
                [new byte[32]],
                tempC,
                null,
                false
            )
        );
    }

    public static HomeDay Booked(this DayDispatched day) => Assert.Single(Bookkeeper.Book(day));

    public static void Near(double expected, double actual, double share) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * share);
}
