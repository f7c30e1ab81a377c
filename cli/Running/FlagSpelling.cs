using Twin.Contracts;

namespace Twin.Cli.Running;

/// <summary>How messages about files name the command line's flags.</summary>
internal static class FlagSpelling
{
    /// <summary>For commands with several inputs, whose flags begin with the input's name.</summary>
    public static Spelling OfRun { get; } =
        new("--{input}", "--{input}-{option} (inputs.{input}.{option} in a scenario)", "--set {setting}");

    /// <summary>For commands about one file.</summary>
    public static Spelling OfOneFile { get; } = OfRun with { OptionPattern = "--{option}" };
}
