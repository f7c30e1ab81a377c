namespace Twin.Protocol;

/// <param name="ReopenAfter">
/// How long a cohort may stand still before its day is opened again. The wait doubles each time, up to eight times
/// this.
/// </param>
/// <param name="Attempts">How often a day is opened again before its run fails.</param>
internal sealed record ReopenPolicy(TimeSpan ReopenAfter, int Attempts);
