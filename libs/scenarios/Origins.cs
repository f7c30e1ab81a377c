using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Where each key was set, so that a contradiction found at the end still points at a line.</summary>
internal sealed class Origins
{
    private readonly List<(string Key, string Where)> _assigned = [];

    public void Add(string key, string where) => _assigned.Add((key, where));

    /// <summary>Whether the key, or one below it, was set.</summary>
    public bool Has(string key) => HasAny(set => set == key || Keys.Below(key, set) is not null);

    public bool HasAny(Func<string, bool> isKey) => _assigned.Exists(set => isKey(set.Key));

    /// <summary>The place that last set any of the keys, as the start of a message.</summary>
    public string Prefix(params string[] keys) =>
        _assigned
            .FindLast(set =>
                keys.Any(key =>
                    key == set.Key || Keys.Below(key, set.Key) is not null || Keys.Below(set.Key, key) is not null
                )
            )
            .Where
            is { } where
            ? $"{where}: "
            : "";

    public BadInputException Refuse(string why, params string[] keys) => new(Prefix(keys) + why);
}
