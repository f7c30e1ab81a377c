namespace Twin.Kernel;

/// <summary>
/// Random numbers as a function of (seed, home, day, purpose), so that no result depends on what else was drawn or in
/// which order. The sequence is SplitMix64. Digests depend on it, so it never changes.
/// </summary>
internal struct Draws
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private ulong _state;

    public Draws(long seed, int home, int day, string purpose)
    {
        _state = Mix(Mix(Mix((ulong)seed + Gamma) + (ulong)home) + (ulong)day);
        foreach (var letter in purpose)
        {
            _state = (_state ^ letter) * 0x100000001B3;
        }

        _state = Mix(_state);
    }

    /// <summary>Uniform, strictly between 0 and 1.</summary>
    public double Uniform()
    {
        _state += Gamma;
        return ((Mix(_state) >> 12) + 0.5) / (1UL << 52);
    }

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
