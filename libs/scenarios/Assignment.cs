using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>A value for a setting, as a user gave it.</summary>
/// <param name="Value">A plain value, or YAML for a list or a map. <c>none</c> clears an optional setting.</param>
/// <param name="Where">For messages: <c>--set</c>, <c>home.yaml line 4</c>.</param>
internal sealed record Assignment(string Key, string Value, string Where)
{
    /// <summary>The value also replaces what the population says of this key so far.</summary>
    public bool ForEveryHome { get; init; }

    /// <summary>Reads a flag's <c>KEY=VALUE</c>. Flags win over a scenario file, its population included.</summary>
    public static Assignment Parse(string keyEqualsValue, string where = "setting") =>
        keyEqualsValue.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? new(key, value, where) { ForEveryHome = true }
            : throw new BadInputException(
                $"{where}: {Wording.Quote(keyEqualsValue)} is not KEY=VALUE. Write it like ev.capacityKwh=60."
            );
}
