using NodaTime;
using Twin.Contracts;
using Twin.Household;
using Twin.Kernel;
using Twin.Mobility;

namespace Twin.Homes.Tests;

/// <summary>Builds the messages of a run as the coordinator does, and sends them through the two services.</summary>
internal sealed record Ring(Timeline Timeline)
{
    public long Seed { get; init; } = 1;

    public int FirstHome { get; init; }

    public int Homes { get; init; } = 1;

    public EvSettings Ev { get; init; } = new();

    public MobilitySettings Mobility { get; init; } = new();

    /// <summary>In the run's steps.</summary>
    public Trip[]? Recorded { get; init; }

    public static Ring Over(string start, double days, int stepMinutes = 60, string zone = "Europe/Stockholm") =>
        new(
            new Timeline(
                Clocks.Parse(start, Clocks.Zone(zone), "start"),
                stepMinutes,
                (int)(days * NodaConstants.MinutesPerDay / stepMinutes),
                Clocks.Zone(zone)
            )
        );

    public CohortDay Day(int day) =>
        new(
            new("run", 0, day),
            Timeline.Frame(day, 96),
            Seed,
            FirstHome,
            [new() { Ev = Ev, Mobility = Mobility }],
            new int[Homes]
        );

    public CarDay[] Cars(int day)
    {
        var cohort = Day(day);
        var recorded = RecordedAround(cohort.Frame);
        TripOrder order = recorded is null ? new([], null) : new([new(recorded)], new int[cohort.Homes]);
        return TripDrawer.Draw(new(cohort, order, null!, null!, null!, null!)).Cars;
    }

    /// <summary>Each home's generated load over a day and the steps around it.</summary>
    public double[][] Loads(int day, int history, int future)
    {
        var cohort = Day(day);
        var order = new MeterOrder(history, future, [], null, new double[history + cohort.Frame.Steps + future]);
        return Metering.Read(new(cohort, [], order, null!, null!, null!)).Readings.LoadKwh;
    }

    public double[][] WholeLoads() => Loads(0, 0, Timeline.Steps - Timeline.StepsIn(0));

    private Trip[]? RecordedAround(DayFrame frame)
    {
        var trips = Recorded
            ?.Select(trip => new Trip(trip.Departure - frame.FirstStep, trip.Arrival - frame.FirstStep, trip.Km))
            .ToArray();
        return trips is null
            ? null
            :
            [
                .. trips.Where(trip => trip.Arrival <= 0).TakeLast(2),
                .. trips.Where(trip => trip.Arrival > 0 && trip.Departure < frame.Steps),
                .. trips.Where(trip => trip.Departure >= frame.Steps).Take(2),
            ];
    }
}
