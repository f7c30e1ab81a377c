using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs;

/// <summary>One file being read: what the user said about it, and how to tell them what was found.</summary>
/// <param name="runZone">The zone of times without an offset, unless the file was given its own.</param>
/// <param name="inspecting">True under <c>twin inspect</c>, whose options have no role before their names.</param>
internal sealed class Source(InputFile file, Role role, DateTimeZone runZone, bool inspecting = false)
{
    public InputFile File => file;

    public Role Role => role;

    public string RoleName { get; } = role.ToString().ToLowerInvariant();

    public DateTimeZone Zone => field ??= file.TimeZone is null ? runZone : Clocks.Zone(file.TimeZone, Option("zone"));

    /// <summary>Sentences without the file's name, so that a fleet's files can share one.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What the user calls the column, unit or zone option of this file.</summary>
    public string Option(string name) =>
        inspecting ? $"--{name}" : $"--{RoleName}-{name} (inputs.{RoleName}.{name} in a scenario)";

    public BadInputException Refuse(string why) => new($"{file.Name}: {why}");

    public BadInputException Refuse(string place, string why) => new($"{file.Name}, {place}: {why}");
}
