namespace Twin.Contracts;

/// <summary>The settings that may differ from home to home.</summary>
internal sealed record HomeSetup
{
    public Strategy Strategy { get; init; } = Strategy.AgingAware;

    public EvSettings Ev { get; init; } = new();

    public BatterySettings Battery { get; init; } = new();

    public PvSettings Pv { get; init; } = new();

    public LoadSettings Load { get; init; } = new();

    public GridSettings Grid { get; init; } = new();

    public MobilitySettings Mobility { get; init; } = new();
}

internal sealed record EvSettings
{
    /// <summary>In a home's own setup it is 1 or 0.</summary>
    [Setting("The share of homes with a car. A higher share only adds cars.", 0, 1)]
    public double Share { get; init; } = 1;

    [Setting("Usable capacity when new.", 0.1, 2_000)]
    public double CapacityKwh { get; init; } = 79;

    [Setting("The charger's limit, on the house side.", 0, 1_000)]
    public double ChargerKw { get; init; } = 11;

    [Setting("Distance driven on one kWh from the battery.", 0.1, 100)]
    public double KmPerKwh { get; init; } = 5.9;

    [Setting("Whether the energy for a kilometre follows the air's temperature; kmPerKwh then holds at 20 °C.")]
    public bool UseFollowsTemperature { get; init; }

    [Setting("The charger's efficiency, one way.", 0.1, 1)]
    public double ChargerEfficiency { get; init; } = 1;

    [Setting("What car and charger use while power flows.", 0, 10)]
    public double OverheadKw { get; init; }

    [Setting("The least power while it flows, either way: 6 A is 1.38 on one phase and 4.14 on three.", 0, 1_000)]
    public double MinKw { get; init; }

    [Setting("The limit on discharge; none is as ev.chargerKw, and 0 is a car that cannot discharge.", 0, 1_000)]
    public double? DischargeKw { get; init; }

    [Setting("Whether the car may feed the grid, or only the house.")]
    public bool FeedsGrid { get; init; } = true;

    [Setting("Whether the car, while plugged in, serves its house in an outage.")]
    public bool Backup { get; init; }

    [Setting("State of energy at the run's start.", 0, 1)]
    public double InitialSoe { get; init; } = 0.6;

    [Setting("The lowest state of energy to plan for.", 0, 1)]
    public double MinSoe { get; init; } = 0.1;

    [Setting("The highest state of energy to charge to.", 0, 1)]
    public double MaxSoe { get; init; } = 0.9;

    [Setting("The state of energy wanted at pickup.", 0, 1)]
    public double TargetSoe { get; init; } = 0.8;

    [Setting("The floor from the middle of a stay on.", 0, 1)]
    public double ReserveSoe { get; init; } = 0.4;
}

internal sealed record BatterySettings
{
    [Setting("The cell's aging model.")]
    public BatteryModel Model { get; init; } = BatteryModel.Paper;

    [Setting("The battery's age at the run's start.", 0, 50)]
    public double AgeYears { get; init; }

    [Setting("The price of a new battery.", 0, 10_000)]
    public double ReplacementEurPerKwh { get; init; } = 52.46;

    [Setting("The share of that price left at end of life.", 0, 1)]
    public double ResidualShare { get; init; } = 0.2;

    [Setting("The years over which the price is discounted.", 0, 100)]
    public double LifeYears { get; init; } = 10;

    [Setting("The yearly discount rate.", 0, 1)]
    public double DiscountRate { get; init; } = 0.04;

    [Setting("The share of capacity left when the battery is replaced.", 0, 0.99)]
    public double EndOfLife { get; init; } = 0.8;
}

internal sealed record PvSettings
{
    [Setting("The roof's output at 1,000 W/m².", 0, 1_000)]
    public double PeakKw { get; init; } = 10;

    [Setting("The inverter's limit.", 0, 1_000)]
    public double InverterKw { get; init; } = 11;

    [Setting("The yearly cost of each kW of peak power.", 0, 10_000)]
    public double EurPerKwYear { get; init; } = 85;

    [Setting("Whether to curtail rather than export at a negative price while the car is away.")]
    public bool CurtailWhenNegative { get; init; }

    [Setting("Whether a home gets this roof also if its meter exports, and so lies behind a roof already.")]
    public bool OnExportingMeters { get; init; } = true;
}

internal sealed record LoadSettings
{
    [Setting("A factor on the household's load.", 0, 1_000)]
    public double Scale { get; init; } = 1;
}

/// <summary>Null is no limit.</summary>
internal sealed record GridSettings
{
    [Setting("The home's import limit. The house itself is never shed.", 0, 10_000)]
    public double? ImportLimitKw { get; init; }

    [Setting("The home's export limit.", 0, 10_000)]
    public double? ExportLimitKw { get; init; }
}

internal sealed record MobilitySettings
{
    [Setting("The paper's one trip a day, or drivers fitted to measured charging sessions.")]
    public MobilityModel Model { get; init; } = MobilityModel.Daily;

    [Setting("Departure, in hours on the local clock", 0, 24)]
    public TruncatedGaussian Departure { get; init; } = new(6.7, 0.8, 4, 10);

    [Setting("Arrival, in hours on the local clock, where past 24 is the next day", 0, 48)]
    public TruncatedGaussian Arrival { get; init; } = new(17, 1.2, 14, 21);

    [Setting("A trip's distance", 0, 5_000)]
    public TruncatedGaussian Km { get; init; } = new(31.2, 10, 5, 60);

    [Setting("The largest share of a stay by which its pickup moves.", 0, 1)]
    public double PickupUncertainty { get; init; }

    [Setting("The share of arrivals at which the car is plugged in.", 0, 1)]
    public double PlugInRate { get; init; } = 1;

    [Setting("Moves the drivers of the sessions model from as measured (0) to plugging in at every arrival (1).", 0, 1)]
    public double PlugInBoost { get; init; }

    [Setting("The share of days with a sampled trip.", 0, 1)]
    public double TripRate { get; init; } = 1;
}

internal sealed record TruncatedGaussian(
    [property: Setting("the mean before truncation.")] double Mean,
    [property: Setting("the standard deviation before truncation.", 0, 5_000)] double Deviation,
    [property: Setting("the least.")] double Min,
    [property: Setting("the most.")] double Max
);
