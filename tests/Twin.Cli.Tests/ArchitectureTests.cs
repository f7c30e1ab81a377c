using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Twin.Cli.Tests;

/// <summary>Holds the rules of docs/architecture.md.</summary>
public partial class ArchitectureTests
{
    private static readonly string[] Services =
    [
        "battery-twin",
        "coordinator",
        "ev-mobility",
        "forecast",
        "gateway",
        "household-sim",
        "network",
        "optimizer",
    ];

    private static IEnumerable<string> ProductAssemblies =>
        Directory
            .GetFiles(AppContext.BaseDirectory, "Twin.*.dll")
            .Where(path => !path.Contains(".Tests.dll", StringComparison.Ordinal))
            .Append(typeof(TwinCli).Assembly.Location);

    [Fact]
    public void No_service_references_another()
    {
        Assert.Equal(Services, Directory.GetDirectories(Checkout.Path("services")).Select(Path.GetFileName).Order());
        foreach (var service in Services)
        {
            Assert.All(ReferencesOf($"services/{service}"), reference =>
                Assert.Matches($"^(contracts|libs|services/{service})/", reference)
            );
        }
    }

    [Fact]
    public void Only_the_twin_and_the_coordinator_have_a_store()
    {
        var withStore = Services.Where(service =>
            ReferencesOf($"services/{service}")
                .Any(reference => reference.StartsWith("libs/storage", StringComparison.Ordinal))
        );

        Assert.Equal(["battery-twin", "coordinator"], withStore);
    }

    [Fact]
    public void The_twin_alone_writes_streams_and_knows_nothing_of_the_coordinators_tables()
    {
        IEnumerable<string?> Callers(string type) =>
            ProductAssemblies
                .Where(path =>
                    MembersCalledBy(path).Any(member => member.StartsWith($"{type}.", StringComparison.Ordinal))
                )
                .Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(["Twin.BatteryTwin"], Callers("IEventWriter"));
        Assert.Contains("Twin.Coordinator", Callers("IRunStore"));
        Assert.DoesNotContain("Twin.BatteryTwin", Callers("IRunStore").Concat(Callers("IRunLocks")));
        Assert.All(typeof(Storage.IEventStore).GetMethods(), method => Assert.StartsWith("Read", method.Name));
    }

    [Fact]
    public void Libraries_know_no_service_contracts_know_nothing_and_the_cli_knows_no_host()
    {
        Assert.All(ReferencesOf("libs"), reference => Assert.Matches("^(contracts|libs)/", reference));
        Assert.Empty(ReferencesOf("contracts"));
        Assert.All(ReferencesOf("cli"), reference =>
            Assert.Matches("^(contracts|libs|services/[a-z-]+/src)/", reference)
        );
    }

    [Fact]
    public void A_domain_has_no_bus_store_file_or_clock_in_it()
    {
        // A service's edge is its *Service.cs. The coordinator's edge is larger, so its domain is named instead.
        var domains = Services
            .Where(service => service != "coordinator")
            .Select(service => $"services/{service}/src")
            .Concat(
                ((string[])["Accounts", "Days", "Definitions", "Results", "Tariffs"]).Select(part =>
                    $"services/coordinator/src/{part}"
                )
            )
            .Concat(["libs/kernel", "libs/scenarios", "contracts"]);

        var files = domains
            .SelectMany(folder => FilesIn(folder, "*.cs"))
            .Where(path => !path.EndsWith("Service.cs", StringComparison.Ordinal))
            .ToList();

        Assert.True(files.Count > 50);
        Assert.All(files, path => Assert.DoesNotMatch(Impure(), File.ReadAllText(path)));
    }

    [Fact]
    public void Nothing_reads_the_machines_zone_or_a_shared_random_generator()
    {
        string[] banned =
        [
            "TimeZoneInfo.get_Local",
            "DateTime.get_Now",
            "DateTime.get_Today",
            "DateTimeOffset.get_Now",
            "DateTime.ToLocalTime",
            "Random.get_Shared",
            "IDateTimeZoneProvider.GetSystemDefault",
        ];

        var called = ProductAssemblies.SelectMany(MembersCalledBy).ToHashSet();

        Assert.Contains("Math.Max", called);
        Assert.Empty(called.Intersect(banned));
    }

    [Fact]
    public void Only_the_api_is_public()
    {
        var exported = ProductAssemblies.SelectMany(path => Assembly.LoadFrom(path).GetExportedTypes());

        Assert.All(exported, type =>
            Assert.Matches(@"^(Twin\.Api\.V1|Twin\.Events|Google\.Api)$", type.Namespace ?? type.Name)
        );
    }

    [GeneratedRegex(
        @"using (MassTransit|Twin\.Storage|Twin\.Hosting)|\b(File|Directory)\.[A-Z]\w+\(|UtcNow|TimeProvider|SystemClock|Stopwatch"
    )]
    private static partial Regex Impure();

    private static IEnumerable<string> FilesIn(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Checkout.Path(folder), pattern, SearchOption.AllDirectories)
            .Where(path =>
                !Path.GetRelativePath(Checkout.Root, path)
                    .Split(Path.DirectorySeparatorChar)
                    .Any(part => part is "obj" or "bin" or "node_modules")
            );

    private static IEnumerable<string> ReferencesOf(string folder) =>
        from project in FilesIn(folder, "*.csproj")
        from reference in XDocument.Load(project).Descendants("ProjectReference")
        let path = Path.GetFullPath(
            reference.Attribute("Include")!.Value.Replace('\\', '/'),
            Path.GetDirectoryName(project)!
        )
        select Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/');

    private static List<string> MembersCalledBy(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata
                .MemberReferences.Select(metadata.GetMemberReference)
                .Where(member => member.Parent.Kind == HandleKind.TypeReference)
                .Select(member =>
                    $"{metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name)}.{metadata.GetString(member.Name)}"
                ),
        ];
    }
}
