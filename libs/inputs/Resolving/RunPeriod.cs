using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>Chooses a run's timeline from the span of the series that leads it and the period's settings.</summary>
internal static class RunPeriod
{
    public const int MostYears = 50;

    /// <summary>With <c>period.years</c>, the one year that is repeated.</summary>
    /// <param name="leader">
    /// What to call the series in a message; null for a synthetic one, which serves any year.
    /// </param>
    public static Timeline Of(Scenario scenario, TimeSeries series, string? leader, DateTimeZone zone)
    {
        var minutes = scenario.StepMinutes ?? MinutesFor(series.StepSeconds);
        if (minutes is not (15 or 30 or 60))
        {
            throw new BadInputException($"stepMinutes: {minutes} is not a step that Twin runs on. Use 60, 30 or 15.");
        }

        // Steps keep to the series' own where those are at least as long, and else to the local clock.
        var step = minutes * 60;
        var origin =
            series.StepSeconds >= step ? series.Start : series.Start - new WallClock(zone).ToLocal(series.Start);
        long Floor(long time) => origin + WallClock.Floor(time - origin, step);
        long? Setting(string? text, string key)
        {
            var time = text is null ? (long?)null : Clocks.Parse(text, zone, key).ToUnixTimeSeconds();
            return time is not { } given || Floor(given) == given
                ? time
                : throw new BadInputException(
                    $"{key}: {text} is inside a {minutes}-minute step. Use {Words.Time(Floor(given))} or "
                        + $"{Words.Time(Floor(given) + step)}, or a shorter stepMinutes."
                );
        }

        var givenStart = Setting(scenario.Period.Start, "period.start");
        var givenEnd = Setting(scenario.Period.End, "period.end");
        var start = givenStart ?? Floor(series.Start + step - 1);
        var end = givenEnd ?? Floor(series.End);
        if (leader is null && givenEnd is null && (start < series.Start || start >= series.End))
        {
            end = Floor(YearsAfter(start, 1, zone));
        }
        else if (leader is null && givenStart is null && (end <= series.Start || end > series.End))
        {
            start = Floor(YearsAfter(end, -1, zone));
        }

        if (scenario.Period.Years is { } years)
        {
            end = RepeatedYearEnd(years, Floor(YearsAfter(start, 1, zone)), givenEnd);
            if (leader is not null && start >= series.Start && end > series.End)
            {
                throw new BadInputException(
                    $"period.years: it repeats the year {Words.Span(start, end)}, "
                        + $"but {leader} ends at {Words.Time(series.End)}. "
                        + "Give a whole year, or leave period.years out."
                );
            }
        }

        Check(start, end, series, leader, givenStart is not null || givenEnd is not null);
        return new(Instant.FromUnixTimeSeconds(start), minutes, (int)((end - start) / step), zone);
    }

    public static Timeline Repeated(Timeline year, int years)
    {
        var start = year.Start.ToUnixTimeSeconds();
        return new(
            year.Start,
            year.StepMinutes,
            (int)((YearsAfter(start, years, year.Zone) - start) / (year.StepMinutes * 60)),
            year.Zone
        );
    }

    private static long YearsAfter(long time, int years, DateTimeZone zone) =>
        Instant
            .FromUnixTimeSeconds(time)
            .InZone(zone)
            .LocalDateTime.PlusYears(years)
            .InZoneLeniently(zone)
            .ToInstant()
            .ToUnixTimeSeconds();

    private static int MinutesFor(int seconds) =>
        seconds switch
        {
            _ when 900 % seconds == 0 => 15,
            _ when 1800 % seconds == 0 => 30,
            _ => 60,
        };

    private static long RepeatedYearEnd(int years, long end, long? givenEnd)
    {
        if (years is < 1 or > MostYears)
        {
            throw new BadInputException($"period.years: {years} is out of range. Use 1 to {MostYears}.");
        }

        return givenEnd is null || givenEnd == end
            ? end
            : throw new BadInputException(
                "period.years: it repeats the whole year from the period's start, so period.end has no say. "
                    + "Leave one of them out."
            );
    }

    private static void Check(long start, long end, TimeSeries series, string? leader, bool chosen)
    {
        if (
            leader is not null
            && (start < series.Start || start >= series.End || end <= series.Start || end > series.End)
            && chosen
        )
        {
            var (key, time) =
                start < series.Start || start >= series.End ? ("period.start", start) : ("period.end", end);
            throw new BadInputException(
                $"{key}: {Words.Time(time)} is outside {leader}, "
                    + $"which covers {Words.Span(series.Start, series.End)}. Choose a time within it."
            );
        }

        if (end <= start)
        {
            throw new BadInputException(
                chosen
                    ? $"period.end: {Words.Time(end)} is not after the period's start, {Words.Time(start)}. "
                        + "The end is excluded, so give a later one."
                    : $"{leader}: it covers {Words.Span(series.Start, series.End)}, which holds no whole step. "
                        + "Give a longer file, or lower stepMinutes."
            );
        }

        if (end - start > MostYears * 366L * WallClock.Day)
        {
            throw new BadInputException(
                $"period.end: {Words.Span(start, end)} is over the limit of {MostYears} years. "
                    + "Shorten it with period.start and period.end."
            );
        }
    }
}
