using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Twin.Hosting;

/// <summary>
/// What every server process has: a log, health checks, metrics, and OTLP export where the standard variables ask for
/// it.
/// </summary>
internal static class ServiceDefaults
{
    private static readonly string[] OtlpEndpoints =
    [
        "OTEL_EXPORTER_OTLP_ENDPOINT",
        "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT",
        "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT",
        "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT",
    ];

    public static WebApplicationBuilder AddServiceDefaults(this WebApplicationBuilder builder, string service)
    {
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning).AddStandardError();
        builder.Services.AddHealthChecks();
        builder.Services.AddSingleton(services =>
        {
            // What is counted before the provider listens is lost.
            services.GetRequiredService<MeterProvider>();
            return ActivatorUtilities.CreateInstance<RingTelemetry>(services);
        });

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(service).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(RingTelemetry.Name, "System.Runtime").AddPrometheusExporter());
        if (OtlpEndpoints.Any(variable => !string.IsNullOrEmpty(builder.Configuration[variable])))
        {
            telemetry
                .WithTracing(tracing => tracing.AddSource(RingTelemetry.Name, "MassTransit", "Npgsql"))
                .UseOtlpExporter();
        }

        return builder;
    }

    /// <summary>Writes the log to standard error, an entry a line.</summary>
    public static ILoggingBuilder AddStandardError(this ILoggingBuilder log) =>
        log.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(format =>
            {
                format.SingleLine = true;
                format.UseUtcTimestamp = true;
                format.TimestampFormat = "yyyy-MM-ddTHH:mm:ss.fffZ ";
            });

    /// <summary>Maps <c>/health</c> and <c>/metrics</c>.</summary>
    public static WebApplication MapServiceDefaults(this WebApplication app)
    {
        app.Services.GetRequiredService<RingTelemetry>();
        app.MapPrometheusScrapingEndpoint();
        app.MapHealthChecks(
            "/health",
            new()
            {
                ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },

                // Anyone may ask, so the causes go to the log alone.
                ResponseWriter = (http, report) =>
                    http.Response.WriteAsJsonAsync(
                        new
                        {
                            status = report.Status.ToString(),
                            checks = report.Entries.ToDictionary(
                                check => check.Key,
                                check => check.Value.Status.ToString()
                            ),
                        }
                    ),
            }
        );
        return app;
    }
}
