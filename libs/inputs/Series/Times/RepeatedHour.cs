namespace Twin.Inputs.Series;

/// <summary>
/// Places the rows in the hour that the clocks show twice. A time's second row is the later one, and so is a time
/// after the clock has gone back.
/// </summary>
/// <param name="areEnds">Whether times are ends, of which two can name the instant of the change.</param>
internal sealed class RepeatedHour(bool areEnds)
{
    private readonly List<(int Index, long Later)> _rows = [];

    /// <param name="index">Of a reading that has the earlier of its two instants.</param>
    public void Add(int index, long later) => _rows.Add((index, later));

    public void Place(List<Sample> readings, bool newestFirst)
    {
        if (newestFirst)
        {
            _rows.Reverse();
        }

        var rowsOfTime = _rows.CountBy(row => row.Later).ToDictionary();
        var seen = new HashSet<long>();
        var before = 0L;
        foreach (var (index, later) in _rows)
        {
            var earlier = readings[index].Start;
            var hasGoneBack = (earlier < before || (areEnds && earlier == before)) && before < later;
            var isLater = rowsOfTime[later] > 1 ? !seen.Add(later) : hasGoneBack;
            before = isLater ? later : earlier;
            readings[index] = readings[index] with { Start = before };
        }
    }
}
