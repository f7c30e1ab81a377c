using System.Net;
using System.Text.RegularExpressions;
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
    public async Task Prometheus_accepts_its_settings()
    {
        Checkout.Require(Shell.Has("promtool"), "Prometheus is not installed. Run scripts/install-tools.");

        await Shell.RunAsync(["promtool", "check", "config", "--syntax-only", "deploy/prometheus.yml"]);
    }

    [Fact]
    public async Task Up_again_changes_nothing_and_every_service_is_healthy()
    {
        await system.ReadyAsync();
        var (url, pids) = (system.Url, RunningSystem.Services.Select(system.PidOf).ToList());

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
