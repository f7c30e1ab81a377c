using System.Runtime.Serialization;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>
/// One hop of the ring: takes a message and publishes the next. What fails for a passing reason is retried by the bus.
/// Anything else would fail again, so it fails the run, with the cause.
/// </summary>
internal abstract class RingConsumer<TMessage>(string service, Workers workers) : IConsumer<TMessage>
    where TMessage : class, ICohortMessage
{
    public async Task Consume(ConsumeContext<TMessage> context)
    {
        // The in-memory bus calls on the one thread that empties the queue, and other runs' days would wait behind
        // this.
        await Task.Yield();
        var services = context.GetPayload<IServiceProvider>();
        var ticket = context.Message.Ticket;

        // Only a server has telemetry, so a command pays nothing for it.
        var telemetry = services.GetService<RingTelemetry>();
        try
        {
            if (
                !await workers.TryRunAsync(
                    context.Message,
                    () => PassOnAsync(context, telemetry),
                    context.CancellationToken
                )
            )
            {
                telemetry?.Dropped.Add(1);
            }
        }
        catch (Exception error) when (!Failures.IsTransient(error))
        {
            telemetry?.Failures.Add(1);
            services
                .GetRequiredService<FailureLog>()
                .Write(service, $"cohort {ticket.Cohort} of run {ticket.RunId}", error);
            await context.Publish(new DayFailed(ticket, service, error.Message), context.CancellationToken);
        }
    }

    /// <summary>Returns the next message, if there is one.</summary>
    protected abstract Task<ICohortMessage?> HandleAsync(TMessage message);

    private async Task PassOnAsync(ConsumeContext<TMessage> context, RingTelemetry? telemetry)
    {
        var next = telemetry is null
            ? await HandleAsync(context.Message)
            : await telemetry.TimeAsync(service, context, () => HandleAsync(context.Message));
        if (next is null)
        {
            return;
        }

        using var day = next is DayOpened opened ? telemetry?.StartDay(opened.Day) : null;
        try
        {
            await context.Publish((object)next, context.CancellationToken);
        }
        catch (Exception error) when (error is not (SerializationException or OperationCanceledException))
        {
            // A dying connection throws whatever it was doing, and none of that is the day's fault.
            throw new TransientException("The broker did not take the message.", error);
        }
    }
}

/// <summary>A hop that is a pure function of its message.</summary>
internal abstract class PureConsumer<TMessage>(string service, Workers workers, Func<TMessage, ICohortMessage> next)
    : RingConsumer<TMessage>(service, workers)
    where TMessage : class, ICohortMessage
{
    protected sealed override Task<ICohortMessage?> HandleAsync(TMessage message) =>
        Task.FromResult<ICohortMessage?>(next(message));
}
