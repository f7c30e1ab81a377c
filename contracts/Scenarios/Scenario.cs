namespace Twin.Contracts;

/// <summary>
/// Every setting of a run. The defaults are the <c>paper</c> preset; a key is the camel-case path, as in
/// <c>ev.capacityKwh</c>.
/// </summary>
internal sealed record Scenario
{
    [Setting("The values that every other setting starts from.")]
    public string Preset { get; init; } = "paper";

    [Setting("What to call the run in lists and reports.")]
    public string? Name { get; init; }

    [Setting("What the planner minimises.")]
    public Strategy Strategy { get; init; } = Strategy.AgingAware;

    public ForecastSettings Forecast { get; init; } = new();

    public PlanningSettings Planning { get; init; } = new();

    [Setting("The length of a step; none takes the prices' own.")]
    public int? StepMinutes { get; init; } = 60;

    [Setting("The IANA zone of trips, tariffs, days and months.")]
    public string TimeZone { get; init; } = "Europe/Stockholm";

    [Setting("Decides the sampled trips and the population.")]
    public long Seed { get; init; } = 1;

    [Setting("How many homes to simulate.", 1, 100_000)]
    public int Homes { get; init; } = 1;

    public PeriodSettings Period { get; init; } = new();

    [Setting("The built-in year: prices like 2022's, or like 2023's and 2025's with an air temperature.")]
    public YearKind SyntheticYear { get; init; } = YearKind.Volatile;

    [Setting("Where homes outnumber meters or drivers: whether each reuse is moved by whole weeks, within the season.")]
    public InputReuse ReuseInputs { get; init; } = InputReuse.AsIs;

    public EvSettings Ev { get; init; } = new();

    public BatterySettings Battery { get; init; } = new();

    public PvSettings Pv { get; init; } = new();

    public LoadSettings Load { get; init; } = new();

    public GridSettings Grid { get; init; } = new();

    public TariffSettings Tariff { get; init; } = new();

    public MobilitySettings Mobility { get; init; } = new();

    public FeederSettings Feeder { get; init; } = new();

    public NetworkSettings Network { get; init; } = new();

    public ReserveSettings Reserves { get; init; } = new();

    public EconomicsSettings Economics { get; init; } = new();

    [Setting("Units of a currency per euro, by its ISO code.", 0.000_001, 1_000_000_000)]
    public IReadOnlyDictionary<string, double> ExchangeRates { get; init; } = new Dictionary<string, double>();

    public PopulationSettings Population { get; init; } = new();
}

internal sealed record ForecastSettings
{
    [Setting("How load and sun are forecast.")]
    public ForecastMethod Method { get; init; } = ForecastMethod.TransformerRecursive;

    [Setting("An ONNX file to use in place of the built-in model.")]
    public string? ModelFile { get; init; }
}

internal sealed record PlanningSettings
{
    [Setting("Which solver plans a stay.")]
    public PlanningSolver Solver { get; init; } = PlanningSolver.Auto;

    [Setting("How far ahead a long stay is planned.", 1, 336)]
    public int HorizonHours { get; init; } = 96;

    [Setting("Whether a plan values the energy that the car leaves with, and so may leave above the target.")]
    public bool PastPickup { get; init; }
}

/// <summary>Times are ISO 8601 dates or times, local to the run's zone unless they carry an offset.</summary>
internal sealed record PeriodSettings
{
    [Setting("The first instant, in ISO 8601; none is the prices' start.")]
    public string? Start { get; init; }

    [Setting("The end, which is excluded; none is the prices' end.")]
    public string? End { get; init; }

    [Setting("Repeats a year of inputs so many times, with new sampled trips.", 1, 50)]
    public int? Years { get; init; }

    [Setting("Days that are simulated before the period, and neither counted nor stored.", 0, 90)]
    public int WarmUpDays { get; init; }

    [Setting("Whether the period's end is no pickup. The final cost then counts the change in the battery's energy.")]
    public bool OpenEnd { get; init; }
}
