using Twin.Scenarios;

namespace Twin.Definitions;

/// <summary>Names the measured inputs that each home of a run follows.</summary>
internal static class HomeSources
{
    /// <summary>Null where the load is generated.</summary>
    public static string? MeterOf(RunDefinition definition, int home)
    {
        var names = FilesOf(definition, "load");
        return names.Count == 0 ? null : names[Population.LoadOf(definition.Phases[0].Scenario, home, names)];
    }

    /// <summary>Null where trips are sampled.</summary>
    public static string? DriverOf(RunDefinition definition, int home)
    {
        var names = FilesOf(definition, "trips");
        return names.Count == 0 ? null : names[home % names.Count];
    }

    private static List<string> FilesOf(RunDefinition definition, string role) =>
        [.. definition.Inputs.Where(input => input.Role == role && input.Sha256 is not null).Select(file => file.Name)];
}
