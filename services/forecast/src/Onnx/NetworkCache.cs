namespace Twin.Forecast;

/// <summary>Keeps the most recently used models loaded. One that is in use is never closed.</summary>
internal sealed class NetworkCache : IDisposable
{
    public const int Capacity = 8;

    // The most recently used is last.
    private readonly List<Entry> _entries = [];
    private readonly Lock _lock = new();

    public int Count => _entries.Count;

    /// <param name="content">Null for the built-in model.</param>
    public T Use<T>(Signature signature, byte[]? content, Func<INetwork, T> work)
    {
        var entry = Take(signature, content);
        try
        {
            return work(entry.Network);
        }
        finally
        {
            lock (_lock)
            {
                entry.Users--;
                Trim(Capacity);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            Trim(0);
        }
    }

    private Entry Take(Signature signature, byte[]? content)
    {
        var key = (signature.Method, content is null ? null : ForecastModels.Hash(content));
        lock (_lock)
        {
            var entry = _entries.Find(other => other.Key == key)
                ?? new(
                    key,
                    new(
                        content ?? ForecastModels.BuiltIn(signature),
                        signature,
                        content is null ? "the built-in model" : "the run's model"
                    )
                );
            _entries.Remove(entry);
            _entries.Add(entry);
            entry.Users++;
            return entry;
        }
    }

    private void Trim(int count)
    {
        while (_entries.Count > count && _entries.Find(entry => entry.Users == 0) is { } idle)
        {
            _entries.Remove(idle);
            idle.Network.Dispose();
        }
    }

    private sealed class Entry((string Method, string? Hash) key, OnnxNetwork network)
    {
        public (string Method, string? Hash) Key => key;

        public OnnxNetwork Network => network;

        public int Users { get; set; }
    }
}
