using Twin.Contracts;

namespace Twin.Inputs.Fetch;

/// <summary>What to download. Times are Unix seconds, and the end is excluded.</summary>
/// <param name="Spelling">How the user writes the options that a message asks for.</param>
internal sealed record FetchRequest(long Start, long End, Spelling Spelling)
{
    /// <summary>In place of the service's own address.</summary>
    public Uri? Url { get; init; }

    /// <summary>Hears why the download waits.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>What the user calls the area, source or token option.</summary>
    public string Option(string name) => Spelling.Option("fetch", name);
}

/// <summary>In decimal degrees north and east.</summary>
internal readonly record struct Place(double Latitude, double Longitude);
