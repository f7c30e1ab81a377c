namespace Twin.Ledger.Audit;

/// <summary>Something stored that is not what the run's seals and events say.</summary>
/// <param name="Where">The part of the stored run, such as <c>result</c>, or a file's name.</param>
internal sealed record Finding(string Where, string What)
{
    public override string ToString() => $"{Where}: {What}";
}

/// <summary>
/// The first findings of a check. One fault can show in thousands of figures, so the rest are counted.
/// </summary>
internal sealed class FindingList
{
    private const int MostKept = 20;
    private const int MostTold = 3;

    private readonly List<Finding> _kept = [];

    public int Count { get; private set; }

    public Finding[] First => [.. _kept];

    public string Summary
    {
        get
        {
            var more = Count > MostTold ? $" And {Count - MostTold} more." : "";
            return string.Join(' ', _kept.Take(MostTold).Select(finding => $"In {finding}.")) + more;
        }
    }

    public void Add(string where, string what)
    {
        Count++;
        if (_kept.Count < MostKept)
        {
            _kept.Add(new(where, what));
        }
    }

    /// <summary>For a cause of those found before.</summary>
    public void AddFirst(string where, string what)
    {
        Count++;
        _kept.Insert(0, new(where, what));
    }

    public void Add(string where, IEnumerable<Mismatch> mismatches)
    {
        foreach (var mismatch in mismatches)
        {
            Add(where, mismatch.ToString());
        }
    }
}
