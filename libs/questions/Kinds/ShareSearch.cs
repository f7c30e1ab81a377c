using Twin.Ledger.Answers;

namespace Twin.Questions.Kinds;

/// <summary>Finds the last of some rising levels of ownership up to which every trial holds.</summary>
/// <param name="top">The level at which every home has a car; 0 is none.</param>
/// <param name="halves">
/// Whether a level that holds vouches for those below it. Else every level is tried, since a car that plans alone can
/// by chance relieve what an earlier one overloaded.
/// </param>
internal sealed class ShareSearch(int top, bool halves)
{
    private readonly SortedDictionary<int, HostingTrial> _trials = [];

    public IEnumerable<HostingTrial> Trials => _trials.Values;

    /// <summary>Null where none has failed.</summary>
    public HostingTrial? FirstFailure => _trials.GetValueOrDefault(FirstFailed);

    /// <summary>The trial below the first failure; null where the houses fail by themselves.</summary>
    public HostingTrial? LastHeld => _trials.GetValueOrDefault(FirstFailed - 1);

    /// <summary>The level to try next; null when the answer is known.</summary>
    public int? Next
    {
        get
        {
            var open = Open();
            if (open.Count == 0)
            {
                return null;
            }

            return halves && open[0] > 0 ? open[open.Count / 2] : open[0];
        }
    }

    public int MostTrialsLeft => halves ? (int)Math.Ceiling(Math.Log2(Open().Count + 1)) : Open().Count;

    private int FirstFailed =>
        _trials.Where(trial => trial.Value.Passed.Length > 0).Select(trial => trial.Key).FirstOrDefault(top + 1);

    public void Add(int level, HostingTrial trial) => _trials[level] = trial;

    /// <summary>The untried levels that could still move the answer. No cars at all is always tried.</summary>
    private List<int> Open()
    {
        var failed = FirstFailed;
        var vouched = halves ? _trials.Keys.LastOrDefault(level => level < failed) : 0;
        return
        [
            .. Enumerable
                .Range(0, failed)
                .Where(level => !_trials.ContainsKey(level) && (level == 0 || level > vouched)),
        ];
    }
}
