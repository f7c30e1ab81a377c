using System.Net.Sockets;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Twin.Coordinator;
using Twin.Gateway;
using Twin.Gateway.Api;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Storage;
using Twin.Storage.Folders;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Hosts;

/// <summary>The embedded ring behind the API, over a folder of runs.</summary>
internal sealed class EmbeddedServer(WebApplication app) : IAsyncDisposable
{
    public string Url => app.Services.GetRequiredService<Listeners>().Url;

    /// <param name="warn">Hears of runs in the folder that cannot be served.</param>
    public static async Task<EmbeddedServer> StartAsync(string root, string? url, int threads, Action<string> warn)
    {
        if (string.IsNullOrWhiteSpace(root) || File.Exists(root))
        {
            throw new BadInputException(
                $"DIR: '{root}' is not a folder. Name the folder that holds the runs, or a new one."
            );
        }

        var app = Build(root, url, threads, warn);
        try
        {
            await app.StartAsync();
            return new(app);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            var settings = app.Services.GetRequiredService<ServerSettings>();
            await app.StopAsync();
            await app.DisposeAsync();
            var ports = settings.Grpc.Port == 0 ? $"{settings.Http}" : $"{settings.Http} and {settings.Grpc}";
            throw new BadInputException(
                $"Twin cannot listen on {ports} ({error.GetBaseException().Message}). "
                    + "Choose another address with --urls; port 0 picks a free one."
            );
        }
    }

    public Task WaitForShutdownAsync(CancellationToken cancellation) => app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplication Build(string root, string? url, int threads, Action<string> warn)
    {
        // The empty builder reads no settings file from the folder that the user happens to be in.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore();
        builder
            .Configuration.AddEnvironmentVariables()
            .AddInMemoryCollection(url is null ? [] : [new(ServerSettings.UrlName, url)]);
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        builder.AddServiceDefaults("twin");
        EmbeddedHost
            .Add(builder.Services, threads, root, bus =>
            {
                Heartbeat.AddTo(bus);
                CoordinatorService.AddToServer(bus);
            })
            .AddSingleton(_ => new RunFiles(root, warn))
            .AddSingleton<IQuestionStore>(new FolderQuestionStore(root))
            .AddSingleton<IUploadStore>(new FolderUploadStore(root))
            .Configure<MassTransitHostOptions>(bus => bus.WaitUntilStarted = true);
        CoordinatorService.StartChecks(builder.Services);
        GatewayService.AddTo(builder);
        var app = builder.Build();
        GatewayService.Map(app);
        return app.MapServiceDefaults();
    }
}
