using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Ledger.Accounts;

/// <summary>Where a cohort stands: its clock and its homes' accounts. Every advance makes a new one, a turn later.</summary>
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
    public BatteryState[] Batteries => Array.ConvertAll(Homes, home => home.Battery);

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

    public static CohortBooks Decode(int cohort, int turn, int daysBooked, byte[] state) =>
        Binary.Parse(state, reader => new CohortBooks(
            cohort,
            turn,
            daysBooked,
            reader.ReadEach(() => HomeAccount.Read(reader)),
            reader.ReadEach(reader.ReadString),
            reader.ReadEach(reader.ReadValues<double>),
            reader.ReadBoolean() ? PinnedDay.Read(reader) : null
        ));

    public byte[] EncodeState() =>
        Binary.Bytes(
            writer =>
            {
                writer.WriteEach(Homes, home => home.Write(writer));
                writer.WriteEach(Warnings, writer.Write);
                writer.WriteEach(BaselineSoe, soe => writer.WriteValues<double>(soe));
                writer.Write(Pinned is not null);
                Pinned?.Write(writer);
            },
            capacity: 350 * Homes.Length
        );

    public Ticket Ticket(Run run) => new(run.Id, Cohort, Turn);

    public bool IsDone(Run run) => DaysBooked == run.Timeline.Days;

    /// <summary>The first step of the run that is not settled.</summary>
    public int NextStep(Run run) => run.Timeline.FirstStepOf(DaysBooked) + (Pinned?.Steps.Count ?? 0);

    /// <summary>Takes in the twin's answer: a booked day with its feeders' figures, or a draft that holds up to the next change of settings.</summary>
    public (CohortBooks Books, FeederSeries[]? Feeders) Take(
        Run run,
        byte[][] events,
        FeederFlexibility[] flexibility,
        string[] warnings
    )
    {
        var phaseEnd = run.EndOf(run.PhaseAt(NextStep(run)));
        var warned = this with { Warnings = warnings.Length == 0 ? Warnings : [.. Warnings.Union(warnings)] };
        flexibility = Pinned?.Before(flexibility) ?? flexibility;
        return phaseEnd < run.Timeline.FirstStepOf(DaysBooked + 1)
            ? (warned.Pin(run, phaseEnd, events, flexibility), null)
            : warned.Book(run, events, flexibility);
    }

    /// <summary>Settles the next day's steps before <paramref name="step"/> of the run as these events have them.</summary>
    public CohortBooks Pin(Run run, int step, byte[][] events, FeederFlexibility[] flexibility) =>
        this with
        {
            Turn = Turn + 1,
            Pinned = new(new(step - run.Timeline.FirstStepOf(DaysBooked), events), flexibility),
        };

    public (CohortBooks Books, FeederSeries[] Feeders) Book(Run run, byte[][] events, FeederFlexibility[] flexibility)
    {
        var (bill, setups) = (new DayBill(run, DaysBooked), run.HomesOf(0, Cohort));
        var feeders = Array.ConvertAll(flexibility, feeder => new FeederSeries(
            new double[run.Timeline.StepsIn(DaysBooked)],
            feeder
        ));
        var homes = new HomeAccount[Homes.Length];
        for (var i = 0; i < homes.Length; i++)
        {
            homes[i] = bill.Add(
                Homes[i],
                HomeDayCodec.Decode(events[i]),
                setups[i],
                feeders[i / run.Scenario.Feeder.Homes].NetKw
            );
        }

        return (
            new(
                Cohort,
                Turn + 1,
                DaysBooked + 1,
                homes,
                Warnings,
                Array.ConvertAll(flexibility, feeder => feeder.BaselineSoe),
                Pinned: null
            ),
            feeders
        );
    }
}
