using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Where in its step a value's time lies.</summary>
internal enum StampPlace
{
    Start,
    Middle,
    End,
}

/// <summary>
/// Settles whether a file's times are starts, middles or ends: by the option, its header, or its first time.
/// </summary>
internal static class StampPlaces
{
    private enum Sign
    {
        None,
        HalfSteps,
        WholeDaysByEnds,
        OneStepPastMidnight,
        Slight,
    }

    public static StampPlace? Given(Source source) =>
        source.File.Stamps?.ToUpperInvariant() switch
        {
            null => null,
            "START" => StampPlace.Start,
            "MIDDLE" => StampPlace.Middle,
            "END" => StampPlace.End,
            _ => throw source.Refuse(
                $"{source.Option("stamps")} is {Words.Quote(source.File.Stamps)}. Use start, middle or end."
            ),
        };

    /// <param name="meters">The rows of its first few series, most of which must show a sign for it to count.</param>
    public static StampPlace Of(SeriesFile file, IEnumerable<Table> meters, Source source)
    {
        var times = meters
            .Where(rows => rows.Rows > 0)
            .Select(rows => new RowTimes(file, rows, source.Part()))
            .ToList();
        var layout = file.Layout;
        if (times.Count == 0 || times[0].AreSpans || layout.FloorsToHour)
        {
            return StampPlace.Start;
        }

        if (Given(source) is { } given)
        {
            return given;
        }

        if (file.Axis.HasOnlyEnds || layout.StampIsEnd(file.Parts[0].Values.Label))
        {
            return StampPlace.End;
        }

        var isKnownSource = layout.Format != file.Parts[0].Rows.Format;
        if (isKnownSource || file.Axis.Start.Label.Has(Vocabulary.Start) || IsCounter(file, source))
        {
            return StampPlace.Start;
        }

        var signs = times.CountBy(meter => SignOf(meter, source)).MaxBy(sign => sign.Value);
        return Judge(2 * signs.Value > times.Count ? signs.Key : Sign.None, source);
    }

    /// <summary>A counter is read at an instant, so its times are neither starts nor ends.</summary>
    private static bool IsCounter(SeriesFile file, Source source)
    {
        var part = file.Parts[0];
        var rows = file.Rows.Apply(part.Rows);
        var readings = Enumerable
            .Range(0, Math.Min(rows.Rows, 1000))
            .Select(row => new Sample(row, 0, rows.NumeralAt(row, part.Values.Columns[0]).Value, row, 0));
        return new Label(source.File.Unit ?? "").Has("counter") || Counter.Looks([.. readings], lowToo: false);
    }

    private static StampPlace Judge(Sign sign, Source source)
    {
        var option = source.Option("stamps");
        var isWeather = source.Role is Role.Irradiance or Role.Temperature;
        switch (sign)
        {
            case Sign.HalfSteps when isWeather:
                source.Warnings.Add(
                    $"its times lie half a step off the clock, and were read as middles. If not, use {option}."
                );
                return StampPlace.Middle;
            case Sign.HalfSteps:
                throw source.Refuse(
                    "its times lie half a step off the clock, so each may be the middle of its step. "
                        + $"Say which with {option}: start, middle or end."
                );

            // A temperature is read at its time.
            case not Sign.None when source.Role == Role.Temperature:
                return StampPlace.Start;
            case Sign.WholeDaysByEnds:
                source.Warnings.Add(
                    "it runs from one step past midnight to midnight, so each time was read as the end of its step. "
                        + $"If that is wrong, use {option}."
                );
                return StampPlace.End;
            case Sign.OneStepPastMidnight:
                throw source.Refuse(
                    "its first time is one step past midnight, so each may be the end of its step. "
                        + $"Say which with {option}: start or end."
                );
            case Sign.Slight:
                source.Warnings.Add(
                    "its first time is one step past midnight, and each was read as the start of its step. "
                        + $"If they are ends, use {option}."
                );
                return StampPlace.Start;
            default:
                return StampPlace.Start;
        }
    }

    private static Sign SignOf(RowTimes times, Source source)
    {
        var locals = times.Locals.Distinct().Order().ToArray();
        var steps = locals.Skip(1).Zip(locals, (next, time) => next - time);
        var step = steps.CountBy(seconds => seconds).DefaultIfEmpty().MaxBy(seconds => seconds.Value).Key;
        if (step is < 300 or > WallClock.Hour || WallClock.Hour % step != 0)
        {
            return Sign.None;
        }

        // A time that is written in UTC may lie just past midnight only on the home's own clock.
        var offset = times.OffsetOf(Array.IndexOf(times.Locals, locals[0]));
        var utc = locals[0] - offset ?? times.Clock.Clock.ToUtc(locals[0]);
        long[] firsts = [locals[0], new WallClock(source.Zone).ToLocal(utc)];
        var halfSteps = locals.Count(time => time % step == step / 2);
        if (halfSteps > 0.9 * locals.Length && firsts[1] % step != 0)
        {
            return Sign.HalfSteps;
        }

        var pastMidnight = Array.ConvertAll(firsts, first => first % WallClock.Day);
        if (pastMidnight.Contains(0) || !pastMidnight.Contains(step))
        {
            return Sign.None;
        }

        // Data that was cut at midnight in UTC starts at 01:00 in most of Europe.
        var isUtcMidnight = utc % WallClock.Day == 0;
        if (locals[^1] - locals[0] + step < WallClock.Day || (isUtcMidnight && offset is not null))
        {
            return Sign.Slight;
        }

        var endsAtMidnight = locals[^1] % WallClock.Day == 0 && pastMidnight[0] == step;
        return endsAtMidnight && !isUtcMidnight ? Sign.WholeDaysByEnds : Sign.OneStepPastMidnight;
    }
}
