using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;

namespace Twin.Coordinator.Days;

/// <summary>Writes the messages that send a cohort's next day round the ring.</summary>
internal static class DayOpener
{
    public static CohortOpened OpenCohort(Run run, CohortBooks books)
    {
        var phase = books.IsWarmingUp(run) ? 0 : run.PhaseAt(books.NextStep(run));
        var homes = run.HomesOf(phase, books.Cohort);
        HomeSetup[] setups = [.. homes.SetupOfHome.Select(place => homes.Setups[place])];
        return new(books.Ticket(run), setups, books is { DaysBooked: 0, WarmUp: null } ? null : books.Batteries);
    }

    public static DayOpened OpenDay(Run run, CohortBooks books, BatteryState[] batteries, WearPrices[] wear)
    {
        var opened = OpenSimulatedDay(run.Simulated.Run, books.AsSimulated(run), batteries, wear);
        if (books.IsWarmingUp(run))
        {
            return opened with { Booking = opened.Booking with { Draft = true } };
        }

        // An event is numbered and sealed as a day of the period.
        return opened with
        {
            Day = opened.Day with { Frame = opened.Day.Frame with { Day = books.DaysBooked } },
            Booking = opened.Booking with
            {
                PricesHashes = PricesHashes(run, books),
                WarmUpReserve = books.WarmUpReserve,
            },
        };
    }

    private static DayOpened OpenSimulatedDay(Run run, CohortBooks books, BatteryState[] batteries, WearPrices[] wear)
    {
        var phase = run.PhaseAt(books.NextStep(run));
        var scenario = run.Phases[phase].Scenario;
        var frame = run.Timeline.Frame(books.DaysBooked, scenario.Planning.HorizonHours);
        var homes = run.HomesOf(phase, books.Cohort);
        var planned = Math.Min(frame.Steps - 1 + frame.HorizonSteps, frame.StepsLeft);
        var outage = OutageTable.In(run, frame);
        var inSight = frame.FirstStep..(frame.FirstStep + planned);
        var feeder = FeederOrders.For(run, phase, inSight, books.BaselineSoe, hasOutage: outage is not null) with
        {
            Network = NetworkOrders.For(run, phase, frame, books.TransformerHeat),
        };
        var method = scenario.Forecast.Method;
        var withHabits = scenario.Planning.PastPickup;
        var tariffs = TariffOrders.For(run, phase, books, frame, planned);
        var draft = run.EndOf(phase) < frame.FirstStep + frame.Steps;

        return new(
            new(
                books.Ticket(run),
                frame,
                scenario.Seed,
                run.Cohorts.FirstHomeOf(books.Cohort),
                homes.Setups,
                homes.SetupOfHome
            ),
            new(
                Array.ConvertAll(homes.Logs, log => LogAround(run.Inputs.Logs[log], frame, withHabits)),
                homes.LogOfHome
            )
            {
                WithHabits = withHabits,
            },
            MetersAround(run.Inputs, homes, frame, method, planned),
            new(method, EveryStep: feeder.Limits is not null, ModelFor(run.Phases[0], run.Inputs, method)),
            new(scenario.Planning.Solver, tariffs.Tariffs, tariffs.Homes, feeder, wear)
            {
                Reserves = ReserveOrders.For(run, scenario, frame, planned),
            },
            new(
                batteries,
                Array.ConvertAll(books.Homes, home => home.Chain),
                PricesHashes(run, books),
                TemperatureOf(run.Inputs.TempC, frame),
                books.Pinned?.Steps,
                draft
            )
            {
                FeederHomes = scenario.Feeder.Homes,
                Warned = books.Warnings,
                Outage = outage,
            }
        );
    }

    /// <summary>
    /// The user's model file serves the method that the run was submitted with; any other takes its built-in model.
    /// </summary>
    public static byte[]? ModelFor(Phase first, StoredInputs inputs, ForecastMethod method) =>
        method == first.Scenario.Forecast.Method ? inputs.ForecastModel : null;

    private static byte[][] PricesHashes(Run run, CohortBooks books) =>
        run.Tariffs.PricesHashes(books.DaysBooked, run.Cohorts.FirstHomeOf(books.Cohort), books.Homes.Length);

    private static MeterOrder MetersAround(
        StoredInputs inputs,
        CohortHomes homes,
        DayFrame frame,
        ForecastMethod method,
        int planned
    )
    {
        var days = method switch
        {
            ForecastMethod.Perfect => 0,
            ForecastMethod.Persistence => 1,
            _ => 7,
        };
        var history = Math.Min(frame.FirstStep, days * frame.StepsPer24Hours);
        var future = method == ForecastMethod.Perfect ? planned - frame.Steps : 0;
        var steps = (frame.FirstStep - history)..(frame.FirstStep + frame.Steps + future);
        return new(
            history,
            future,
            Array.ConvertAll(homes.Loads, load => inputs.LoadsKwh[load][steps]),
            homes.LoadOfHome,
            inputs.IrradianceWPerM2[steps]
        );
    }

    private static DriverLog LogAround(DriverLog log, DayFrame frame, bool withHabits) =>
        log with
        {
            Trips = TripsAround(log.Trips, frame, withHabits),
        };

    private static Trip[] TripsAround(Trip[] trips, DayFrame frame, bool withHabits)
    {
        const int EachSide = 2;
        const int ForHabits = 16;
        var from = FirstWhere(trips, trip => trip.Arrival > frame.FirstStep) - (withHabits ? ForHabits : EachSide);
        var to = FirstWhere(trips, trip => trip.Departure >= frame.FirstStep + frame.Steps) + EachSide;
        return Array.ConvertAll(trips[Math.Max(from, 0)..Math.Min(to, trips.Length)], trip => new Trip(
            trip.Departure - frame.FirstStep,
            trip.Arrival - frame.FirstStep,
            trip.Km
        ));
    }

    private static int FirstWhere(Trip[] trips, Predicate<Trip> holds)
    {
        var index = Array.FindIndex(trips, holds);
        return index >= 0 ? index : trips.Length;
    }

    private static double[]? TemperatureOf(double[]? tempC, DayFrame frame) =>
        tempC is null
            ? null
            :
            [
                .. tempC.AsSpan(frame.FirstStep, frame.Steps),
                tempC[Math.Min(frame.FirstStep + frame.Steps, tempC.Length - 1)],
            ];
}
