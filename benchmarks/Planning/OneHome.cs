using System.Globalization;
using NodaTime;
using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>
/// The optimizer's messages for one home with a perfect forecast, day after day, so that it can be tested and timed
/// apart from the ring.
/// </summary>
/// <param name="Trips">In steps from the run's start.</param>
internal sealed record OneHome(
    Timeline Time,
    double[] SpotEurPerKwh,
    double[] LoadKwh,
    double[] IrradianceWPerM2,
    Trip[] Trips
)
{
    public HomeSetup Setup { get; init; } = new();

    public TariffSettings Tariff { get; init; } = new();

    public PlanningSettings Planning { get; init; } = new();

    public Func<int, double> PeakWeight { get; init; } = _ => 1;

    /// <summary>Changes each message before the optimizer gets it.</summary>
    public Func<DayForecast, DayForecast> Tamper { get; init; } = day => day;

    /// <summary>From a folder of hourly files in the plain format that share one time axis.</summary>
    public static OneHome Read(string folder)
    {
        string[][] Rows(string name) =>
            [.. File.ReadLines(Path.Combine(folder, name)).Skip(1).Select(line => line.Split(','))];
        double[] Values(string name) =>
            Array.ConvertAll(Rows(name), row => double.Parse(row[^1], CultureInfo.InvariantCulture));
        var zone = Clocks.Zone("Europe/Stockholm");
        var spot = Array.ConvertAll(Values("prices.csv"), perMwh => perMwh / 1000);
        var time = new Timeline(Clocks.Parse(Rows("prices.csv")[0][0], zone, "time"), 60, spot.Length, zone);
        int Step(string text) => (int)time.StepAt(Clocks.Parse(text, zone, "time"));
        Trip[] trips =
        [
            .. Rows("trips.csv").Zip(Values("trips.csv"), (row, km) => new Trip(Step(row[0]), Step(row[1]), km)),
        ];
        return new(time, spot, Values("load.csv"), Values("irradiance.csv"), trips);
    }

    public double BuyEurPerKwh(int step) => (1 + Tariff.Vat) * (SpotEurPerKwh[step] + Tariff.FeesEurPerKwh);

    public double V2gEurPerKwh(int step) =>
        Tariff.V2gPriceRatio * (Tariff.V2gPriceBasis == PriceBasis.Retail ? BuyEurPerKwh(step) : SpotEurPerKwh[step]);

    public List<(DayForecast Asked, DayDispatched Answer, HomeDay Booked)> Run()
    {
        var days = new List<(DayForecast, DayDispatched, HomeDay)>();
        var battery = Batteries.New(Setup);
        var steps = new List<StepFacts>();
        for (var day = 0; day < Time.Days; day++)
        {
            var asked = Tamper(Message(Time.Frame(day, Planning.HorizonHours), battery, steps));
            var answer = Dispatcher.Dispatch(asked);
            var booked = Bookkeeper.Book(answer)[0];
            days.Add((asked, answer, booked));
            steps.AddRange(booked.Steps);
            battery = booked.Closing;
        }

        return days;
    }

    public StepFacts[] Steps() => [.. Run().SelectMany(day => day.Booked.Steps)];

    /// <summary>Energy, wear and the capacity charge for every month that the steps touch.</summary>
    public double CostEur(StepFacts[] steps) =>
        steps.Select((step, t) => Flows.Of(step).CostEur(BuyEurPerKwh(t), SpotEurPerKwh[t], V2gEurPerKwh(t))).Sum()
        + (Physics.EurPerLoss(Setup.Battery, Setup.Ev.CapacityKwh) * (steps[^1].CalendarLoss + steps[^1].CycleLoss))
        + Enumerable
            .Range(0, Time.Days)
            .GroupBy(MonthOf)
            .Sum(month => Tariff.Capacity.EurPerKwMonth * CountedKw(month, steps).Average());

    private int MonthOf(int day)
    {
        var date = Time.LocalStartOf(Time.FirstStepOf(day));
        return (12 * date.Year) + date.Month;
    }

    private int HourOf(int step) => (int)(Time.StartOf(step).ToUnixTimeSeconds() / NodaConstants.SecondsPerHour);

    private double[] CountedKw(IEnumerable<int> days, IReadOnlyList<StepFacts> steps) =>
        [
            .. days.Select(day =>
                    Enumerable
                        .Range(Time.FirstStepOf(day), Time.StepsIn(day))
                        .GroupBy(HourOf)
                        .Max(hour => hour.Sum(t => PeakWeight(t) * Flows.Of(steps[t]).ImportKwh))
                )
                .OrderDescending()
                .Take(Tariff.Capacity.Peaks),
        ];

    private DayForecast Message(DayFrame frame, BatteryState battery, List<StepFacts> past)
    {
        var first = frame.FirstStep;
        var ahead = Math.Min(frame.StepsLeft, frame.Steps + frame.HorizonSteps);
        T[] Each<T>(int count, Func<int, T> ofStep) => [.. Enumerable.Range(first, count).Select(ofStep)];
        Outlook Perfect(double[] series) =>
            new(series, Each(frame.Steps, step => step + 1), Each(frame.Steps, step => Time.Steps - step - 1));

        var stays = Trips
            .Select(trip => trip.Arrival)
            .Prepend(0)
            .Zip(Trips.Select(trip => trip.Departure).Append(Time.Steps))
            .Where(stay => stay.First < first + frame.Steps && stay.Second > first)
            .Select(stay => new Stay(stay.First - first, stay.Second - first, stay.Second - first));
        var km = Each(frame.Steps, step =>
            Array.Find(Trips, trip => trip.Departure <= step && step < trip.Arrival) is { } trip
                ? trip.Km / (trip.Arrival - trip.Departure)
                : 0
        );
        var meter = new MeterDay(
            Each(frame.Steps, step => LoadKwh[step]),
            Each(frame.Steps, step => Physics.AvailablePvKwh(Setup.Pv, IrradianceWPerM2[step], Time.StepHours))
        );
        var prices = new KnownPrices(
            0,
            Each(ahead, step => new StepPrices(BuyEurPerKwh(step), SpotEurPerKwh[step], V2gEurPerKwh(step)))
        );

        var tariff = new TariffOrder([prices], []);
        var standing = new HomeTariff(0, []);
        if (Tariff.Capacity.EurPerKwMonth > 0)
        {
            var months = Enumerable.Range(0, Time.Days).ToLookup(day => MonthOf(day) - MonthOf(frame.Day));
            PeakMonth Month(int month) => new(months[month].Count(), months[month].Count(day => day >= frame.Day));
            var charge = new PeakOrder
            {
                EurPerKw = Tariff.Capacity.EurPerKwMonth,
                Peaks = Tariff.Capacity.Peaks,
                Slots = Each(ahead, step => new PeakSlot(
                    HourOf(step) - HourOf(first),
                    Time.DayOf(step) - frame.Day,
                    MonthOf(Time.DayOf(step)) - MonthOf(frame.Day),
                    PeakWeight(step)
                )),
                Months = [Month(0), Month(1)],
            };
            tariff = tariff with { Peaks = [charge] };
            standing = new(0, [CountedKw(months[0].Where(day => day < frame.Day), past)]);
        }

        return new(
            new(new("run", 0, 0), frame, 1, 0, [Setup], [0]),
            [new([.. stays], km)],
            [meter],
            new([Perfect(LoadKwh)], [Perfect(IrradianceWPerM2)]),
            new(Planning.Solver, [tariff], [standing], new(1, null), [WearPricing.For(Setup, battery)]),
            new(
                [battery],
                [
                    [],
                ],
                [new byte[32]],
                null,
                null,
                false
            )
        );
    }
}
