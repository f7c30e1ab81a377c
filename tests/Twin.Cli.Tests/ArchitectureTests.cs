using System.Reflection;
using System.Text.RegularExpressions;
using Twin.Storage;

namespace Twin.Cli.Tests;

/// <summary>Holds the rules of docs/architecture.md.</summary>
public partial class ArchitectureTests
{
    /// <summary>A library may use only those after it.</summary>
    private static readonly string[] Libraries =
    [
        "libs/client",
        "libs/questions",
        "libs/reports",
        "libs/protocol",
        "libs/ledger",
        "libs/definitions",
        "libs/scenarios",
        "libs/inputs",
        "libs/power-flow",
        "libs/tariffs",
        "libs/storage-marten",
        "libs/storage",
        "libs/hosting-distributed",
        "libs/hosting",
        "libs/packing",
        "libs/kernel",
    ];

    private static readonly string[] ServicesWithState =
    [
        "services/battery-twin",
        "services/coordinator",
        "services/gateway",
    ];

    private static IEnumerable<string> PureServices => Source.FoldersIn("services").Except(ServicesWithState);

    [Fact]
    public void Every_library_has_its_place_and_uses_only_what_is_below_it()
    {
        Assert.Equal(Libraries.Order(StringComparer.Ordinal), Source.FoldersIn("libs"));
        Assert.Empty(Source.ReferencesOf("contracts"));
        foreach (var (place, library) in Libraries.Index())
        {
            string[] below = [.. Libraries[(place + 1)..], "contracts"];
            Assert.All(Source.ReferencesOf(library), reference => Assert.Contains(FolderOf(reference), below));
        }
    }

    [Fact]
    public void No_service_uses_another_and_the_cli_uses_no_host()
    {
        foreach (var service in Source.FoldersIn("services"))
        {
            // The gateway shares the coordinator's process, and only that host knows both.
            var sharer = service == "services/coordinator" ? "|services/gateway/src" : "";
            Assert.All(Source.ReferencesOf($"{service}/src"), reference =>
                Assert.Matches("^(contracts|libs)/", reference)
            );
            Assert.All(Source.ReferencesOf(service), reference =>
                Assert.Matches($"^(contracts|libs|{service}/src{sharer})/", reference)
            );
        }

        Assert.All(Source.ReferencesOf("cli"), reference =>
            Assert.Matches("^(contracts|libs|services/[a-z-]+/src)/", reference)
        );
    }

    [Fact]
    public void A_pure_service_cannot_reach_a_store_and_does_not_decode_what_is_stored()
    {
        Assert.Contains("services/optimizer", PureServices);
        Assert.Contains("libs/storage", RoomsBelow("services/coordinator/src"));
        Assert.All(PureServices, service => Assert.DoesNotContain("libs/storage", RoomsBelow($"{service}/src")));

        var decoders = Source.UsersOf("HomeDayCodec.").Union(Source.UsersOf("HomeDayEvent.")).ToList();
        var pure = PureServices.SelectMany(service => Source.FilesIn($"{service}/src", "*.csproj"));
        Assert.Contains("Twin.Ledger", decoders);
        Assert.Empty(decoders.Intersect(pure.Select(Path.GetFileNameWithoutExtension)));
    }

    [Fact]
    public void The_twin_alone_writes_and_deletes_streams()
    {
        Assert.Equal(["Twin.BatteryTwin"], Source.UsersOf($"{nameof(IEventWriter)}."));
        Assert.All(typeof(IEventStore).GetMethods(), method => Assert.StartsWith("Read", method.Name));
        Assert.DoesNotContain("AddMartenStreams", Source.TextOf("services/coordinator/host/Program.cs"));
        Assert.Contains("AddMartenStreams", Source.TextOf("services/battery-twin/host/Program.cs"));
        Assert.DoesNotContain("HomeDayBooked", Source.TextOf("libs/storage-marten/MartenRunStore.cs"));
    }

    [Fact]
    public void The_twin_knows_nothing_of_the_coordinators_tables()
    {
        Assert.DoesNotContain("libs/ledger", RoomsBelow("services/battery-twin/src"));
        Assert.Contains("Twin.Coordinator", Source.UsersOf($"{nameof(IRunStore)}."));
        Assert.DoesNotContain("Twin.BatteryTwin", Source.UsersOf($"{nameof(IRunStore)}."));
        Assert.Equal(["Twin.Coordinator"], Source.UsersOf($"{nameof(IRunLocks)}."));

        var tables = TableName().Matches(Source.TextOf("libs/storage-marten/MartenEventWriter.cs"));
        Assert.Equal(["twin.mt_streams", "twin.stream_owners"], tables.Select(table => table.Value).Distinct().Order());
    }

    [Fact]
    public void The_coordinator_neither_bills_nor_reports_nor_serves()
    {
        Assert.Equal(
            ["Admission", "Days", "Runs"],
            Source.FoldersIn("services/coordinator/src").Select(Path.GetFileName).Except(["bin", "obj"])
        );
        Assert.Empty(
            RoomsBelow("services/coordinator/src").Intersect(["libs/reports", "libs/questions", "libs/client"])
        );
        Assert.Contains("Twin.Ledger", Source.UsersOf("BillingDay."));
        Assert.DoesNotContain("Twin.Coordinator", Source.UsersOf("BillingDay.").Union(Source.UsersOf("DayBill.")));
        Assert.All(Source.FilesIn("services/coordinator/src"), file =>
            Assert.DoesNotMatch(Serving(), Source.TextOf(file))
        );
    }

    [Fact]
    public void A_domain_has_no_bus_store_file_or_clock_in_it()
    {
        // A service's edge is its *Service.cs. The coordinator's and the ledger's are larger, so their domains are
        // named.
        string[] domains =
        [
            .. PureServices.Select(service => $"{service}/src"),
            "services/battery-twin/src",
            "services/coordinator/src/Admission",
            "services/coordinator/src/Days",
            "libs/ledger/Accounts",
            "libs/ledger/Results",
            "libs/definitions",
            "libs/scenarios",
            "libs/power-flow",
            "libs/tariffs",
            "libs/kernel",
            "contracts",
        ];

        var files = domains
            .SelectMany(domain => Source.FilesIn(domain))
            .Where(file => !file.EndsWith("Service.cs", StringComparison.Ordinal));

        Assert.DoesNotContain(files, file => Impure().IsMatch(Source.TextOf(file)));
    }

    [Fact]
    public void No_library_or_service_words_a_message_with_the_command_lines_flags()
    {
        // PageWarnings takes flags out of the warnings that runs have stored.
        var files = Source
            .FoldersIn("services")
            .Select(service => $"{service}/src")
            .Concat(["libs", "contracts"])
            .SelectMany(folder => Source.FilesIn(folder))
            .Except(["libs/reports/PageWarnings.cs"]);

        Assert.Matches(FlagInText(), Source.TextOf("cli/Running/FlagSpelling.cs"));
        Assert.DoesNotContain(files, file => FlagInText().IsMatch(Source.TextOf(file)));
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

        var used = Source.Assemblies.SelectMany(Source.MembersUsedBy).ToHashSet();

        Assert.Contains("Math.Max", used);
        Assert.Empty(used.Intersect(banned));
    }

    [Fact]
    public void Only_the_api_and_the_stored_event_are_public()
    {
        var exported = Source.Assemblies.SelectMany(path => Assembly.LoadFrom(path).GetExportedTypes());

        Assert.All(exported, type =>
            Assert.Matches(@"^(Twin\.Api\.V1|Twin\.Events|Google\.Api)$", type.Namespace ?? type.Name)
        );
    }

    private static string FolderOf(string project) => project[..project.LastIndexOf('/')];

    /// <summary>The folders of all that a project uses, also through others.</summary>
    private static HashSet<string> RoomsBelow(string folder)
    {
        var found = new HashSet<string>();
        var pending = new Stack<string>([folder]);
        while (pending.TryPop(out var room))
        {
            foreach (var used in Source.ReferencesOf(room).Select(FolderOf).Where(found.Add))
            {
                pending.Push(used);
            }
        }

        return found;
    }

    [GeneratedRegex(
        @"using (MassTransit|Twin\.Storage|Twin\.Hosting)"
            + @"|(?<![.\w])(File|Directory)\.[A-Z]\w+\(|UtcNow|TimeProvider|SystemClock|Stopwatch"
    )]
    private static partial Regex Impure();

    [GeneratedRegex(@"using (Microsoft\.AspNetCore|Grpc|Twin\.Api)")]
    private static partial Regex Serving();

    [GeneratedRegex(@"^(?! *//).*""(.* )?--[a-z]", RegexOptions.Multiline)]
    private static partial Regex FlagInText();

    [GeneratedRegex(@"twin\.[a-z_]+")]
    private static partial Regex TableName();
}
