using System.Reflection;
using System.Runtime.InteropServices;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Coordinator;

/// <summary>What the runs that this program simulates are stamped with.</summary>
internal static class ThisBuild
{
    public static Provenance Provenance { get; } =
        new(
            typeof(ThisBuild)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            $"{RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}",
            Clocks.ZoneDataVersion
        );
}
