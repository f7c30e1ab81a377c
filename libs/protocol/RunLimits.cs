namespace Twin.Protocol;

/// <summary>What a host takes on. Null is no limit.</summary>
/// <param name="Running">Further runs wait in the queue.</param>
/// <param name="Queued">Further runs are refused.</param>
/// <param name="Homes">In one run.</param>
/// <param name="HomeSteps">Homes times steps in one run, which is what takes time and disk.</param>
internal sealed record RunLimits(int? Running, int? Queued, int? Homes, long? HomeSteps = null)
{
    /// <summary>For the command line, whose user waits for their own work.</summary>
    public static RunLimits None { get; } = new(null, null, null);
}
