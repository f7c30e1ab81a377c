using System.Reflection;
using System.Runtime.InteropServices;
using Twin.Kernel;

namespace Twin.Coordinator.Definitions;

/// <summary>Simulating again is bit-exact where all three are equal.</summary>
internal sealed record Provenance(string Build, string Platform, string ZoneData)
{
    public static Provenance Here { get; } =
        new(
            typeof(Provenance)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            $"{RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}",
            Clocks.ZoneDataVersion
        );
}
