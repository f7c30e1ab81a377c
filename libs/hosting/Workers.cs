namespace Twin.Hosting;

/// <summary>How many ring messages this process works on at once, whichever services they are for.</summary>
internal sealed class Workers(int count) : IDisposable
{
    public const int MaxCount = 1024;

    private readonly SemaphoreSlim _free = new(count);

    public int Count => count;

    public async Task RunAsync(Func<Task> work, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation);
        try
        {
            await work();
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();
}
