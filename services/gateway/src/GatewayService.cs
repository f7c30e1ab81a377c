using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Twin.Gateway.Api;
using Twin.Gateway.Dashboard;

namespace Twin.Gateway;

/// <summary>The API and the dashboard. In both hosts they share the coordinator's process.</summary>
internal static class GatewayService
{
    public static void AddTo(WebApplicationBuilder builder)
    {
        var settings = ServerSettings.Read(builder.Configuration);
        var listeners = new Listeners(settings);
        builder.WebHost.UseUrls().UseSetting(WebHostDefaults.HttpPortsKey, "").ConfigureKestrel(listeners.Configure);
        builder
            .Services.AddSingleton(settings)
            .AddSingleton(listeners)
            .AddSingleton(settings.Limits)
            .AddSingleton(settings.Reopening);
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
        builder.Services.AddOpenApiDocument();
    }

    /// <summary>
    /// Call it before any other middleware is added. Every route of the app but /health is behind the key.
    /// </summary>
    public static void Map(WebApplication app)
    {
        app.UseMiddleware<AccessMiddleware>();
        app.UseMiddleware<ErrorMiddleware>();
        app.UseMiddleware<JsonRequestMiddleware>();
        app.UseOpenApiDocument();
        app.MapGrpcService<TwinApi>();
        app.MapDashboard();
    }
}
