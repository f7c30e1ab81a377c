using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Reserves;

namespace Twin.Ledger.Accounts;

/// <summary>
/// Where a cohort stands: its clock and its homes' accounts. Every advance makes a new one, a turn later.
/// </summary>
/// <param name="Pinned">Set while the next day is settled up to a change of settings.</param>
/// <param name="BaselineSoe">For each feeder, as in <see cref="FeederFlexibility"/>.</param>
internal sealed record CohortBooks(
    int Cohort,
    int Turn,
    int DaysBooked,
    HomeAccount[] Homes,
    string[] Warnings,
    double[][] BaselineSoe,
    PinnedDay? Pinned
)
{
    /// <summary>The names of the values that some booked event has.</summary>
    public string[] ValueNames { get; init; } = [];

    /// <summary>For each feeder, as in <see cref="FeederFlexibility"/>. Empty without a network.</summary>
    public double[][] TransformerHeat { get; init; } = [];

    /// <summary>The books of the warm-up, from its first day until the first counted day is booked.</summary>
    public CohortBooks? WarmUp { get; init; }

    /// <summary>
    /// For each feeder, the reserve held in the warm-up so far. The first counted day's events take it over.
    /// </summary>
    public ReserveSeries[] WarmUpReserve { get; init; } = [];

    [IgnoreDataMember]
    [JsonIgnore]
    public BatteryState[] Batteries => WarmUp?.Batteries ?? Array.ConvertAll(Homes, home => home.Battery);

    public static CohortBooks New(Run run, int cohort) =>
        new(
            cohort,
            0,
            0,
            [.. Enumerable.Repeat(HomeAccount.Empty, run.Cohorts.HomesIn(cohort))],
            [],
            [.. Enumerable.Repeat<double[]>([], ((run.Cohorts.HomesIn(cohort) - 1) / run.Scenario.Feeder.Homes) + 1)],
            null
        );

    public Ticket Ticket(Run run) => new(run.Id, Cohort, Turn);

    public bool IsDone(Run run) => DaysBooked == run.Timeline.Days;

    /// <summary>The first step of the run that is not settled.</summary>
    public int NextStep(Run run) => run.Timeline.FirstStepOf(DaysBooked) + (Pinned?.Count ?? 0);

    /// <summary>
    /// Takes in the twin's answer: a booked day with its feeders' series, or a draft that holds up to the next change
    /// of settings. A draft's warnings are dropped, since the day's last round raises those that still hold.
    /// </summary>
    public (CohortBooks Books, FeederSeries[]? Feeders) Take(
        Run run,
        byte[][] events,
        FeederFlexibility[] flexibility,
        string[] warnings
    )
    {
        if (this.IsWarmingUp(run))
        {
            return (this.WithWarmUpDay(run, events, flexibility), null);
        }

        var phaseEnd = run.EndOf(run.PhaseAt(NextStep(run)));
        var wholeDay = Pinning.Join(Pinned?.Steps, flexibility, run.Timeline.StepsIn(DaysBooked));
        if (phaseEnd < run.Timeline.FirstStepOf(DaysBooked + 1))
        {
            return (Pin(run, phaseEnd, events, wholeDay), null);
        }

        return Book(run, Array.ConvertAll(events, bytes => HomeDayCodec.Decode(bytes)), new(wholeDay, warnings));
    }

    /// <summary>
    /// Settles the next day's steps before <paramref name="step"/> of the run as these events have them.
    /// </summary>
    public CohortBooks Pin(Run run, int step, byte[][] events, FeederFlexibility[] flexibility) =>
        this with
        {
            Turn = Turn + 1,
            Pinned = new(step - run.Timeline.FirstStepOf(DaysBooked), events, flexibility),
        };

    public (CohortBooks Books, FeederSeries[] Feeders) Book(
        Run run,
        byte[][] events,
        FeederFlexibility[] flexibility
    ) => Book(run, Array.ConvertAll(events, bytes => HomeDayCodec.Decode(bytes)), new(flexibility, Warnings: []));

    /// <summary>Folds the next day's events into the books.</summary>
    /// <param name="unsealed">Stands in for the annexes, where the events are of format 1 and have none.</param>
    public (CohortBooks Books, FeederSeries[] Feeders) Book(Run run, HomeDay[] days, FeederNotes? unsealed)
    {
        var feederHomes = run.Scenario.Feeder.Homes;
        var notes = FeederNotes.SealedIn(days, feederHomes)
            ?? unsealed
            ?? throw new InvalidDataException("The day's events lack their feeders' series.");
        var steps = run.Timeline.StepsIn(DaysBooked);
        var feeders = Array.ConvertAll(notes.Feeders, feeder => new FeederSeries(new double[steps], feeder));
        if (run.Inputs.ReservePrices is not null)
        {
            var held = days.Chunk(feederHomes).Select(HeldReserve.OfFeeder);
            feeders = [.. feeders.Zip(held, (feeder, kw) => feeder with { ReserveKw = kw })];
        }

        var bill = new DayBill(run, DaysBooked);
        var setups = run.HomesOf(0, Cohort);
        var homes = new HomeAccount[Homes.Length];
        for (var i = 0; i < homes.Length; i++)
        {
            homes[i] = bill.Add(
                run.Cohorts.FirstHomeOf(Cohort) + i,
                Homes[i],
                days[i],
                setups[i],
                feeders[i / feederHomes].NetKw
            );
        }

        var books = this with
        {
            Turn = Turn + 1,
            DaysBooked = DaysBooked + 1,
            Homes = homes,
            Warnings = [.. Warnings.Union(notes.Warnings)],
            BaselineSoe = Array.ConvertAll(notes.Feeders, feeder => feeder.BaselineSoe),
            TransformerHeat = run.Inputs.Network is null
                ? []
                : Array.ConvertAll(notes.Feeders, feeder => feeder.TransformerHeat),
            Pinned = null,
            WarmUp = null,
            WarmUpReserve = [],
            ValueNames = [.. ValueNames.Union(days.SelectMany(day => day.Values, (_, series) => series.Name))],
        };
        return (books, feeders);
    }
}
