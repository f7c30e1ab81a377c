namespace Twin.Contracts;

/// <param name="Turn">How often the cohort has advanced. An answer with another turn is stale.</param>
/// <param name="CreatedTicks">As in <see cref="RunKey"/>.</param>
/// <param name="Start">How often the run had been set running. What an earlier start sent is stale too.</param>
internal sealed record Ticket(string RunId, int Cohort, int Turn, long CreatedTicks = 0, int Start = 0);

/// <summary>
/// Whose day it is, and when. A cohort is a batch of whole feeders; only a run's last feeder may be short.
/// </summary>
/// <param name="Setups">The distinct setups of the cohort.</param>
/// <param name="SetupOfHome">For each home, its place in <paramref name="Setups"/>.</param>
internal sealed record CohortDay(
    Ticket Ticket,
    DayFrame Frame,
    long Seed,
    int FirstHome,
    HomeSetup[] Setups,
    int[] SetupOfHome
);

/// <summary>
/// One local day of a run; the first and the last may be cut short. In messages, steps count from the day's first.
/// </summary>
/// <param name="Day">Counted from the run's first.</param>
/// <param name="FirstStep">The run's steps before this day.</param>
/// <param name="StepsLeft">From this day's start to the run's end.</param>
/// <param name="HorizonSteps">The longest plan, its first step included.</param>
internal sealed record DayFrame(
    int Day,
    int FirstStep,
    int Steps,
    int StepsLeft,
    int HorizonSteps,
    long StartUnixSeconds,
    int StepMinutes,
    string TimeZone
);
