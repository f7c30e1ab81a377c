namespace Twin.Kernel;

/// <summary>
/// Lets a long computation end when nobody wants its result any more. The host sets the token around each message, so
/// that a solver's inner loop can ask for it and no method on the way down has to hand it on.
/// </summary>
internal static class WorkCancellation
{
    private static readonly AsyncLocal<CancellationToken> Current = new();

    /// <summary>For a native solver that can be interrupted. Outside a host it is never cancelled.</summary>
    public static CancellationToken Token => Current.Value;

    /// <summary>Call it at least a few times a second. It costs nanoseconds, and changes no result.</summary>
    public static void ThrowIfRequested() => Current.Value.ThrowIfCancellationRequested();

    public static async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        // An async method's change to the value ends with the method.
        Current.Value = cancellation;
        return await work();
    }
}
