namespace Twin.PowerFlow;

/// <summary>The largest network that is read. Each is checked while reading, before anything is solved.</summary>
internal static class NetworkLimits
{
    /// <summary>Of all the files that are read, together.</summary>
    public const int Bytes = 64 << 20;

    /// <summary>How often a file is opened, by <c>Redirect</c> or otherwise.</summary>
    public const int Files = 200;

    public const int Buses = 10_000;

    public const int Lines = 10_200;

    /// <summary>Loops fill the solver's factors, which a radial network leaves sparse.</summary>
    public const int Loops = 200;

    /// <summary>The most homes on a feeder.</summary>
    public const int Loads = 500;

    public const int Transformers = 50;

    public const int Sources = 20;

    /// <summary>Low voltage ends at 1 kV between phases.</summary>
    public const double LowVoltageBaseVolts = 578;
}
