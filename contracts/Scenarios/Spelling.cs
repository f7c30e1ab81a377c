namespace Twin.Contracts;

/// <summary>
/// How the caller's user writes what a message may ask for. In each pattern, <c>{input}</c> is prices, load and so on,
/// and <c>{field}</c> is the same as the API has it, where load is loads.
/// </summary>
/// <param name="InputPattern">For an input itself.</param>
/// <param name="OptionPattern">For one of a file's options, which is <c>{option}</c>.</param>
/// <param name="SettingPattern">For a setting, which is <c>{setting}</c>, as KEY=VALUE.</param>
internal sealed record Spelling(string InputPattern, string OptionPattern, string SettingPattern)
{
    /// <summary>The fields of the API's request.</summary>
    public static Spelling Fields { get; } = new("inputs.{field}", "inputs.{field}.{option}", "set {setting}");

    public string Input(string input) => WithInput(InputPattern, input);

    public string Option(string input, string option) =>
        WithInput(OptionPattern, input).Replace("{option}", option, StringComparison.Ordinal);

    public string Setting(string assignment) =>
        SettingPattern.Replace("{setting}", assignment, StringComparison.Ordinal);

    private static string WithInput(string pattern, string input) =>
        pattern
            .Replace("{input}", input, StringComparison.Ordinal)
            .Replace("{field}", input == "load" ? "loads" : input, StringComparison.Ordinal);
}
