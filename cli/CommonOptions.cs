using System.CommandLine;
using Twin.Scenarios;

namespace Twin.Cli;

/// <summary>Options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    private const string JsonFlag = "--json";

    public static Option<bool> Json() =>
        new(JsonFlag) { Description = "Print one JSON document instead of a table.", Recursive = true };

    public static bool WantsJson(this ParseResult parsed) => parsed.GetValue<bool>(JsonFlag);

    public static Option<string> At() =>
        new("--at")
        {
            Description = "ISO 8601; without an offset, local time in the run's zone.",
            HelpName = "TIME",
            Required = true,
        };

    public static Option<string[]> Set() =>
        new("--set") { Description = "Change a setting. Repeatable.", HelpName = "KEY=VALUE" };

    public static IEnumerable<Assignment> Assignments(this ParseResult parsed, Option<string[]> set) =>
        (parsed.GetValue(set) ?? []).Select(text => Assignment.Parse(text, set.Name));
}
