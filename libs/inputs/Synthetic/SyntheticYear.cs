using NodaTime;
using Twin.Contracts;

namespace Twin.Inputs.Synthetic;

/// <summary>
/// The inputs of a run that is given none: an invented Swedish year, hour by hour, with the statistics of SE3's prices
/// and of Gothenburg's weather. It is the same year whatever the run's seed.
/// </summary>
internal static class SyntheticYear
{
    public const int Days = 365;

    public const int Hours = Days * 24;

    /// <summary>New Year 2022 in Sweden.</summary>
    public static Instant Start { get; } = Instant.FromUtc(2021, 12, 31, 23, 0);

    public static double[] PricesEurPerMwh(YearKind kind = YearKind.Volatile) =>
        kind == YearKind.Ordinary ? OrdinaryPrices.Generate() : VolatilePrices.Generate();

    public static double[] AirC() => SyntheticAir.Generate();

    public static double[] IrradianceWPerM2() => SyntheticSun.Generate();

    /// <param name="day">From 0 on 1 January.</param>
    public static DateOnly DateOf(int day) => new DateOnly(2022, 1, 1).AddDays(day);

    public static bool IsWeekend(int day) => DateOf(day).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>1 at midsummer and −1 at midwinter.</summary>
    public static double Summer(double day) => Math.Cos(Math.Tau * (day - 171.5) / 365.25);
}
