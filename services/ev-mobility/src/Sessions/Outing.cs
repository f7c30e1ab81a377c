namespace Twin.Mobility.Sessions;

/// <summary>
/// From leaving after one night at home to returning for the next. Hours are on the clock of a <see cref="DriverDay"/>.
/// </summary>
internal readonly record struct Outing
{
    public int Date { get; init; }

    public double DepartureHour { get; init; }

    /// <summary>Later than <see cref="Date"/> for an absence.</summary>
    public int ReturnDate { get; init; }

    public double ArrivalHour { get; init; }

    public double Km { get; init; }

    /// <summary>For the night after it.</summary>
    public bool PlugsIn { get; init; }

    public Stop? Stop { get; init; }

    /// <summary>The distance of each of its one or two trips.</summary>
    public double LegKm => Stop is null ? Km : Km / 2;
}

/// <summary>Some hours at home within an outing.</summary>
internal readonly record struct Stop(double StartHour, double EndHour, bool PlugsIn);
