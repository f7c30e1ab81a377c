using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Twin.Storage.Marten;
using YamlDotNet.RepresentationModel;

namespace Twin.SystemTests;

public class DeploymentTests(RunningSystem system)
{
    private static readonly string[] Secrets =
    [
        "POSTGRES_PASSWORD",
        "RABBITMQ_PASSWORD",
        "GRAFANA_PASSWORD",
        "TWIN_API_KEY",
    ];

    [Fact]
    public async Task The_compose_file_is_valid_with_every_secret_and_with_no_fewer()
    {
        Checkout.Require(Shell.Has("docker-compose"), "docker-compose is not installed. Run scripts/install-tools.");
        using var folder = new ScratchFolder();
        string[] check = ["docker-compose", "--env-file", folder.Write("empty.env", ""), "config", "-q"];
        static Dictionary<string, string?> AllBut(string? missing) =>
            Secrets.ToDictionary(name => name, name => name == missing ? null : "x");

        await Shell.RunAsync(check, AllBut(null));

        Assert.Contains("TWIN_API_KEY", (await Shell.TryAsync(check, AllBut("TWIN_API_KEY"))).Errors);
        Assert.All(
            Regex.Matches(File.ReadAllText(Checkout.Path("docker-compose.yml")), @"\$\{\w*(PASSWORD|KEY)(..)"),
            use => Assert.Equal(":?", use.Groups[2].Value)
        );
    }

    [Fact]
    public void Containers_publish_on_loopback_and_are_made_from_files_that_exist()
    {
        var compose = new YamlStream();
        compose.Load(new StringReader(File.ReadAllText(Checkout.Path("docker-compose.yml"))));
        var services = ((YamlMappingNode)compose.Documents[0].RootNode["services"]).Children.ToDictionary(
            service => service.Key.ToString(),
            service => (YamlMappingNode)service.Value
        );
        List<string> All(string key) =>
            [
                .. services
                    .Values.SelectMany(service =>
                        service.Children.TryGetValue(key, out var list) ? (YamlSequenceNode)list : []
                    )
                    .Select(item => item.ToString()),
            ];

        Assert.NotEmpty(All("ports"));
        Assert.All(All("ports"), port => Assert.StartsWith("127.0.0.1:", port));
        Assert.All(All("volumes").Where(volume => volume.StartsWith('.')), volume =>
            Assert.True(Path.Exists(Checkout.Path(volume.Split(':')[0])), volume)
        );
        Assert.All(RunningSystem.Services, service =>
            Assert.Equal(service, services[service]["build"]["args"]["SERVICE"].ToString())
        );
        Assert.Contains("\nUSER $APP_UID\n", File.ReadAllText(Checkout.Path("deploy/Dockerfile")));
    }

    [Fact]
    public void Every_service_can_have_copies_and_postgres_has_connections_for_them()
    {
        const int CopiesWithStore = 13;
        const int ForOthers = 20;
        var compose = new YamlStream();
        compose.Load(new StringReader(File.ReadAllText(Checkout.Path("docker-compose.yml"))));
        var services = compose.Documents[0].RootNode["services"];
        var allowed = Regex.Match(services["postgres"]["command"].ToString(), @"max_connections=(\d+)").Groups[1];

        Assert.All(RunningSystem.Services, service =>
            Assert.DoesNotContain(((YamlMappingNode)services[service]).Children.Keys, key =>
                $"{key}" is "ports" or "container_name"
            )
        );
        Assert.InRange(
            (CopiesWithStore * (Database.DefaultPoolSize + 1)) + ForOthers,
            0,
            int.Parse(allowed.Value, CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public async Task An_images_build_names_its_commit_and_changes_with_any_source()
    {
        Checkout.Require(OperatingSystem.IsLinux(), "Images are built on Linux.");
        using var folder = new ScratchFolder();
        async Task<string> NameAsync() =>
            (await Shell.RunAsync(["env", "-C", folder.Root, "sh", Checkout.Path("deploy/build-id")])).Trim();

        folder.Write("libs/a b.cs", "one");
        var hash = (await NameAsync()).Replace("source.", "", StringComparison.Ordinal);
        folder.Write(".git/HEAD", "ref: refs/heads/main\n");
        folder.Write(".git/packed-refs", "111 refs/heads/main\n222 refs/heads/other\n");
        Assert.Equal($"111.{hash}", await NameAsync());
        folder.Write(".git/refs/heads/main", "333\n");
        Assert.Equal($"333.{hash}", await NameAsync());
        folder.Write(".git/HEAD", "444\n");
        Assert.Equal($"444.{hash}", await NameAsync());
        folder.Write("libs/a b.cs", "two");
        Assert.Matches($"^444\\.(?!{hash})[0-9a-f]{{12}}$", await NameAsync());

        Assert.Contains("-p:SourceRevisionId=\"$revision\"", File.ReadAllText(Checkout.Path("deploy/Dockerfile")));
        Assert.Contains("!deploy/build-id", File.ReadAllLines(Checkout.Path(".dockerignore")));
    }

    [Fact]
    public async Task Prometheus_accepts_its_settings()
    {
        Checkout.Require(Shell.Has("promtool"), "Prometheus is not installed. Run scripts/install-tools.");

        await Shell.RunAsync(["promtool", "check", "config", "--syntax-only", "deploy/prometheus.yml"]);
    }

    [Fact]
    public async Task Up_again_changes_nothing_and_every_service_is_healthy()
    {
        await system.ReadyAsync();
        var url = system.Url;
        var pids = RunningSystem.Services.Select(system.PidOf).ToList();

        await system.UpAsync();

        Assert.Equal(url, system.Url);
        Assert.Equal(pids, RunningSystem.Services.Select(system.PidOf));
        Assert.Contains("\"postgres\":\"Healthy\"", await RunningSystem.ReadAsync($"{url}/health"));
        foreach (var service in RunningSystem.Services)
        {
            using var answer = await RunningSystem.GetAsync($"{system.UrlOf(service)}/health");
            Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
        }
    }

    [Theory]
    [InlineData("up", "optimiser=2", "is not SERVICE=COPIES")]
    [InlineData("up", "optimizer=0", "is not SERVICE=COPIES")]
    [InlineData("down", null, "holds no system")]
    [InlineData("sideways", null, "Usage")]
    public async Task A_mistaken_call_is_refused_and_leaves_nothing(string verb, string? argument, string message)
    {
        Checkout.Require(OperatingSystem.IsLinux(), "deploy/local runs on Linux.");
        using var folder = new ScratchFolder();

        var (status, _, errors) = await Shell.TryAsync([
            Checkout.Path("deploy/local"),
            verb,
            folder["system"],
            .. argument is null ? [] : (string[])[argument],
        ]);

        Assert.Equal(2, status);
        Assert.Contains(message, errors);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task Root_is_told_which_folder_is_closed_to_the_servers()
    {
        Assert.SkipUnless(
            Environment.IsPrivilegedProcess && Directory.Exists("/usr/lib/postgresql"),
            "Only root runs the servers as other users."
        );
        using var closed = new ScratchFolder();

        var (status, _, errors) = await Shell.TryAsync(
            [Checkout.Path("deploy/local"), "up", closed["a/b"]],
            new Dictionary<string, string?> { ["TWIN_POSTGRES"] = null }
        );

        Assert.Equal(2, status);
        Assert.StartsWith($"{closed.Root} is closed to the user postgres", errors);
    }
}
