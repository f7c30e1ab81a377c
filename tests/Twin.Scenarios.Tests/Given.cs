using System.Text;
using System.Text.Json;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios.Tests;

/// <summary>Scenarios from the text that a user would write.</summary>
internal static class Given
{
    public static Assignment[] Flags(params string[] flags) =>
        [.. flags.Select(flag => Assignment.Parse(flag, "--set"))];

    public static Scenario Set(params string[] flags) => Settings.Resolve(Flags(flags));

    public static int[] LoadsOf(Scenario scenario, params string[] files) =>
        Array.ConvertAll(
            new Dealer(Dealer.Load, Array.ConvertAll(files, file => new SourceName(file, file, null))).Deal(scenario),
            home => home.Source
        );

    public static InputFile TextFile(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static ScenarioDocument Document(string yaml) => ScenarioFile.Read(TextFile("home.yaml", yaml));

    public static Scenario FromYaml(string yaml, params string[] flags) =>
        Settings.Resolve([.. Document(yaml).Assignments, .. Flags(flags)]);

    public static HomeSetup[] HomesOf(Scenario scenario) =>
        [.. Enumerable.Range(0, scenario.Homes).Select(home => Population.SetupOf(scenario, home))];

    /// <summary>Records compare their lists by reference, so scenarios and stays are compared as JSON.</summary>
    public static string AsJson<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    public static void Refused(Func<object> read, params string[] expected)
    {
        var message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(expected, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
