namespace Twin.Storage;

/// <summary>Keeps two coordinators from making or removing one run at once. A lock ends with its process.</summary>
internal interface IRunLocks
{
    /// <summary>False while another process has the lock.</summary>
    Task<bool> TryLockAsync(string runId);

    /// <summary>Never fails: a lock that cannot be reached is lost already.</summary>
    Task UnlockAsync(string runId);
}

/// <summary>For a store that has one coordinator.</summary>
internal sealed class NoRunLocks : IRunLocks
{
    public Task<bool> TryLockAsync(string runId) => Task.FromResult(true);

    public Task UnlockAsync(string runId) => Task.CompletedTask;
}
