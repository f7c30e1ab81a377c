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
    /// <summary>Usable capacity when new.</summary>
    public double CapacityKwh { get; init; } = 79;

    public double ChargerKw { get; init; } = 11;

    public double KmPerKwh { get; init; } = 5.9;

    /// <summary>One way.</summary>
    public double ChargerEfficiency { get; init; } = 1;

    public double InitialSoe { get; init; } = 0.6;

    public double MinSoe { get; init; } = 0.1;

    public double MaxSoe { get; init; } = 0.9;

    public double TargetSoe { get; init; } = 0.8;

    public double ReserveSoe { get; init; } = 0.4;
}

internal sealed record BatterySettings
{
    public BatteryModel Model { get; init; } = BatteryModel.Paper;

    public double AgeYears { get; init; }

    public double ReplacementEurPerKwh { get; init; } = 52.46;

    public double ResidualShare { get; init; } = 0.2;

    public double LifeYears { get; init; } = 10;

    public double DiscountRate { get; init; } = 0.04;

    public double EndOfLife { get; init; } = 0.8;
}

internal sealed record PvSettings
{
    public double PeakKw { get; init; } = 10;

    public double InverterKw { get; init; } = 11;

    public double EurPerKwYear { get; init; } = 85;

    public bool CurtailWhenNegative { get; init; }
}

internal sealed record LoadSettings
{
    public double Scale { get; init; } = 1;
}

/// <summary>Null is no limit.</summary>
internal sealed record GridSettings
{
    public double? ImportLimitKw { get; init; }

    public double? ExportLimitKw { get; init; }
}

internal sealed record MobilitySettings
{
    /// <summary>Hours on the local clock.</summary>
    public TruncatedGaussian Departure { get; init; } = new(6.7, 0.8, 4, 10);

    /// <summary>Hours on the local clock.</summary>
    public TruncatedGaussian Arrival { get; init; } = new(17, 1.2, 14, 21);

    public TruncatedGaussian Km { get; init; } = new(31.2, 10, 5, 60);

    public double PickupUncertainty { get; init; }

    /// <summary>The share of arrivals at which the car is plugged in.</summary>
    public double PlugInRate { get; init; } = 1;

    /// <summary>The share of days with a sampled trip.</summary>
    public double TripRate { get; init; } = 1;
}

internal sealed record TruncatedGaussian(double Mean, double Deviation, double Min, double Max);
