namespace Twin.Contracts;

/// <summary>Every setting of a run. The defaults are the <c>paper</c> preset; a key is the camel-case path, as in <c>ev.capacityKwh</c>.</summary>
internal sealed record Scenario
{
    public string? Name { get; init; }

    public Strategy Strategy { get; init; } = Strategy.AgingAware;

    public ForecastSettings Forecast { get; init; } = new();

    public PlanningSettings Planning { get; init; } = new();

    /// <summary>Null takes the prices' own step.</summary>
    public int? StepMinutes { get; init; } = 60;

    public string TimeZone { get; init; } = "Europe/Stockholm";

    public long Seed { get; init; } = 1;

    public int Homes { get; init; } = 1;

    public PeriodSettings Period { get; init; } = new();

    public EvSettings Ev { get; init; } = new();

    public BatterySettings Battery { get; init; } = new();

    public PvSettings Pv { get; init; } = new();

    public LoadSettings Load { get; init; } = new();

    public GridSettings Grid { get; init; } = new();

    public TariffSettings Tariff { get; init; } = new();

    public MobilitySettings Mobility { get; init; } = new();

    public FeederSettings Feeder { get; init; } = new();

    /// <summary>Units of each currency per euro, by ISO code.</summary>
    public IReadOnlyDictionary<string, double> ExchangeRates { get; init; } = new Dictionary<string, double>();
}

internal sealed record ForecastSettings
{
    public ForecastMethod Method { get; init; } = ForecastMethod.TransformerRecursive;

    public string? ModelFile { get; init; }
}

internal sealed record PlanningSettings
{
    public PlanningSolver Solver { get; init; } = PlanningSolver.Auto;

    public int HorizonHours { get; init; } = 96;
}

/// <summary>Times are ISO 8601 dates or times, local to the run's zone unless they carry an offset.</summary>
internal sealed record PeriodSettings
{
    public string? Start { get; init; }

    public string? End { get; init; }

    public int? Years { get; init; }
}
