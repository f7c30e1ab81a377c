using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

/// <summary>
/// One feeder over a run of one day, as the optimizer gets it. The twin books every answer, and so checks each home's
/// own limits.
/// </summary>
internal sealed record Street(double[] SpotEurPerKwh, double[] IrradianceWPerM2, StreetHome[] Homes)
{
    public int StepMinutes { get; init; } = 60;

    /// <summary>On the clock, which is UTC.</summary>
    public int StartHour { get; init; }

    public FeederLimits? Limits { get; init; }

    public NetworkOrder? Network { get; init; }

    /// <summary>In every step; null where no reserve is paid.</summary>
    public ReservePrice? ReservePrice { get; init; }

    public PlanningSolver Solver { get; init; }

    public Crew Crew { get; init; } = Crew.Alone;

    public bool RetailV2g { get; init; }

    public double CapacityEurPerKwMonth { get; init; }

    /// <summary>What the forecasts are, as a share of what will be measured; 1 is foresight.</summary>
    public (double Load, double Sun) Forecast { get; init; } = (1, 1);

    public int Steps => SpotEurPerKwh.Length;

    public double StepHours => StepMinutes / 60.0;

    public static Street Of(double[] spotEurPerKwh, params StreetHome[] homes) =>
        new(spotEurPerKwh, new double[spotEurPerKwh.Length], homes);

    public Street Limited(double importKw, double exportKw = double.PositiveInfinity) =>
        this with
        {
            Limits = new(Given.Repeat(importKw, Steps), Given.Repeat(exportKw, Steps)),
        };

    public DayForecast Message()
    {
        var frame = new DayFrame(0, 0, Steps, Steps, 96 * 60 / StepMinutes, StartHour * 3600, StepMinutes, "UTC");
        int[] steps = [.. Enumerable.Range(0, Steps)];
        Outlook Foreseen(double[] series, double share) =>
            new(
                Array.ConvertAll(series, value => share * value),
                Array.ConvertAll(steps, step => step + 1),
                Array.ConvertAll(steps, step => Steps - step - 1)
            );

        var buy = Array.ConvertAll(SpotEurPerKwh, spot => 1.25 * (spot + 0.0498));
        var batteries = Array.ConvertAll(Homes, home =>
            Batteries.New(home.Setup with { Battery = new() { AgeYears = 1 } }) with
            {
                Soe = home.Soe,
            }
        );
        var charge = new PeakOrder
        {
            EurPerKw = CapacityEurPerKwMonth,
            Peaks = 1,
            Slots = Array.ConvertAll(steps, step => new PeakSlot(step * StepMinutes / 60, 0, 0)),
            Months = [new(1, 1)],
        };
        var prices = Array.ConvertAll(steps, step => new StepPrices(
            buy[step],
            SpotEurPerKwh[step],
            RetailV2g ? buy[step] : SpotEurPerKwh[step]
        ));
        return new(
            new(
                new("run", 0, 0),
                frame,
                1,
                0,
                Array.ConvertAll(Homes, home => home.Setup),
                [.. Enumerable.Range(0, Homes.Length)]
            ),
            Array.ConvertAll(Homes, home => new CarDay(
                home.Arrival < home.Departure ? [new(home.Arrival, home.Departure, home.Departure)] : [],
                Array.ConvertAll(steps, step => step < home.Arrival ? 1e-9 : 0)
            )),
            Array.ConvertAll(Homes, home => new MeterDay(
                home.LoadKwh,
                Array.ConvertAll(IrradianceWPerM2, sun => Physics.AvailablePvKwh(home.Setup.Pv, sun, StepHours))
            )),
            new(
                Array.ConvertAll(Homes, home => Foreseen(home.LoadKwh, Forecast.Load)),
                [Foreseen(IrradianceWPerM2, Forecast.Sun)]
            ),
            new(
                Solver,
                [new([new(0, prices)], CapacityEurPerKwMonth > 0 ? [charge] : [])],
                Array.ConvertAll(Homes, _ => new HomeTariff(
                    0,
                    [
                        [],
                    ]
                )),
                new(Homes.Length, Limits, Foresight: Forecast == (1, 1)) { Network = Network },
                [.. Homes.Zip(batteries, (home, battery) => WearPricing.For(home.Setup, battery))]
            )
            {
                Reserves = ReservePrice is { } price ? [new(0, Array.ConvertAll(prices, _ => price))] : [],
            },
            new(batteries, [.. Homes.Select(_ => (byte[])[])], [.. Homes.Select(_ => new byte[32])], null, null, false)
        );
    }

    /// <summary>What all its homes pay for the day's energy.</summary>
    public double EnergyEur() =>
        Run()
            .Homes.SelectMany(home => home.Steps.Zip(SpotEurPerKwh))
            .Sum(step => Flows.Of(step.First).CostEur(1.25 * (step.Second + 0.0498), step.Second, step.Second));

    public StreetDay Run(PinnedSteps? pinned = null)
    {
        var message = Message();
        var answer = Dispatcher.Dispatch(message with { Booking = message.Booking with { Pinned = pinned } }, Crew);
        var days = Bookkeeper.Book(answer);
        double[] netKw =
        [
            .. Enumerable
                .Range(0, Steps)
                .Select(step =>
                    days.Select(day => Flows.Of(day.Steps[step])).Sum(flows => flows.ImportKwh - flows.ExportKwh)
                    / StepHours
                ),
        ];
        return new(days, netKw, answer.Feeders[0]);
    }
}

/// <param name="Soe">On arrival.</param>
internal sealed record StreetHome(HomeSetup Setup, double Soe, int Arrival, int Departure, double[] LoadKwh)
{
    /// <summary>
    /// As in <see cref="Given"/>, with a driver who is never expected home unless a test gives other habits.
    /// </summary>
    public static StreetHome Of(
        int steps,
        double soe,
        int arrival = 0,
        int? departure = null,
        Strategy strategy = Strategy.AgingAware,
        double loadKwh = 0
    ) =>
        new(
            new()
            {
                Ev = Given.Car,
                Strategy = strategy,
                Mobility = new() { PlugInRate = 0 },
            },
            soe,
            arrival,
            departure ?? steps,
            Given.Repeat(loadKwh, steps)
        );
}

internal sealed record StreetDay(HomeDay[] Homes, double[] NetKw, FeederFlexibility Figures)
{
    public double[] ShortfallKwh =>
        Array.ConvertAll(Homes, home => Math.Round(home.Steps.Sum(step => step.ShortfallKwh), 5));

    public StepFacts[] Step(int step) => Array.ConvertAll(Homes, home => home.Steps[step]);

    public IEnumerable<StepFacts> Steps(int count = int.MaxValue) => Homes.SelectMany(home => home.Steps.Take(count));
}
