using System.Diagnostics;
using System.Diagnostics.Metrics;
using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>
/// The ring's spans and the metrics of its machinery. Runs, cohorts and days label spans only, never metrics.
/// </summary>
internal sealed class RingTelemetry : IDisposable
{
    public const string Name = "Twin";

    private readonly ActivitySource _spans = new(Name);
    private readonly Histogram<double> _duration;
    private readonly Counter<long> _retries;

    public RingTelemetry(IMeterFactory meters)
    {
        Meter = meters.Create(Name);
        _duration = Meter.CreateHistogram<double>(
            "twin.hop.duration",
            "s",
            "A service's work on one message: in the optimizer the solve time, in forecast the forecast time.",
            advice: new()
            {
                HistogramBucketBoundaries =
                [
                    0.0005,
                    0.001,
                    0.0025,
                    0.005,
                    0.01,
                    0.025,
                    0.05,
                    0.1,
                    0.25,
                    0.5,
                    1,
                    2.5,
                    5,
                    10,
                    30,
                    60,
                ],
            }
        );
        _retries = FromZero("twin.retries", "{message}", "Messages tried again after a passing failure.");
        Failures = FromZero("twin.failures", "{message}", "Messages that failed their run.");
        Reopened = FromZero("twin.days.reopened", "{day}", "Days opened again because no answer came.");
        Dropped = FromZero("twin.days.dropped", "{day}", "Days that came twice, or after their run had stopped.");
    }

    public Meter Meter { get; }

    public Counter<long> Failures { get; }

    public Counter<long> Reopened { get; }

    public Counter<long> Dropped { get; }

    /// <summary>Times a service's work on a message, in a span of its own.</summary>
    public async Task<ICohortMessage?> TimeAsync<TMessage>(
        string service,
        ConsumeContext<TMessage> context,
        Func<Task<ICohortMessage?>> handle
    )
        where TMessage : class, ICohortMessage
    {
        using var span = Label(_spans.StartActivity(service), context.Message.Ticket);
        _retries.Add(Math.Sign(context.GetRetryAttempt()));
        var started = Stopwatch.GetTimestamp();
        try
        {
            var next = await handle();
            _duration.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                new("service", service),
                new("message", typeof(TMessage).Name)
            );
            return next;
        }
        catch (Exception error)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            throw;
        }
    }

    /// <summary>
    /// Starts a day's own trace, linked to the span that opened it. Carried on, one trace would hold a whole year.
    /// </summary>
    public Activity? StartDay(CohortDay day)
    {
        ActivityLink[] links = Activity.Current is { } before ? [new(before.Context)] : [];
        Activity.Current = null;
        return Label(
            _spans.StartActivity("day", ActivityKind.Internal, parentContext: default, links: links),
            day.Ticket
        )
            ?.SetTag("twin.day", day.Frame.Day)
            .SetTag("twin.homes", day.Homes);
    }

    public void Dispose() => _spans.Dispose();

    private static Activity? Label(Activity? span, Ticket ticket) =>
        span?.SetTag("twin.run", ticket.RunId).SetTag("twin.cohort", ticket.Cohort);

    // A counter that appears only with its first count has no earlier sample, and a rate over it would miss that count.
    private Counter<long> FromZero(string name, string unit, string description)
    {
        var counter = Meter.CreateCounter<long>(name, unit, description);
        counter.Add(0);
        return counter;
    }
}
