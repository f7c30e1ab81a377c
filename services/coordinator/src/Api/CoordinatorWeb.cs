using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Twin.Coordinator.Dashboard;
using Twin.Coordinator.Runs;

namespace Twin.Coordinator.Api;

/// <summary>What makes a coordinator a server, in both hosts.</summary>
internal static class CoordinatorWeb
{
    /// <summary>Call it after the bus is added, so that the watchdog starts after the bus.</summary>
    public static void AddTo(WebApplicationBuilder builder)
    {
        var settings = ServerSettings.Read(builder.Configuration);
        var listeners = new Listeners(settings);
        builder.WebHost.UseUrls().UseSetting(WebHostDefaults.HttpPortsKey, "").ConfigureKestrel(listeners.Configure);
        builder
            .Services.AddSingleton(settings)
            .AddSingleton(listeners)
            .AddSingleton(settings.Limits)
            .AddSingleton(settings.Patience)
            .AddHostedService<Watchdog>();
        builder
            .Services.AddDashboard()
            .AddSingleton<RunDescriber>()
            .AddSingleton<StayPlanner>()
            .AddSingleton<TwinApi>()
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = settings.RequestBytes;
                grpc.Interceptors.Add<ErrorInterceptor>();
            })
            .AddJsonTranscoding();
    }

    /// <summary>Call it before any other middleware is added. Every route of the app but /health is behind the key.</summary>
    public static void Map(WebApplication app)
    {
        app.UseMiddleware<AccessMiddleware>();
        app.UseMiddleware<ErrorMiddleware>();
        app.UseMiddleware<JsonRequestMiddleware>();
        app.MapGrpcService<TwinApi>();
        app.MapDashboard();
    }
}
