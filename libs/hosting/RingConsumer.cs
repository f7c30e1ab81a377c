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
        // Only a server has telemetry, so a command pays nothing for it.
        var telemetry = context.GetPayload<IServiceProvider>().GetService<RingTelemetry>();
        try
        {
            await workers.RunAsync(() => PassOnAsync(context, telemetry), context.CancellationToken);
        }
        catch (Exception error) when (!DeadEnds.MayPass(error))
        {
            telemetry?.Failed(service, context.Message.Ticket, error);
            await context.Publish(
                new DayFailed(context.Message.Ticket, service, error.Message),
                context.CancellationToken
            );
        }
    }

    /// <summary>Returns the next message, if there is one.</summary>
    protected abstract Task<ICohortMessage?> HandleAsync(TMessage message);

    private async Task PassOnAsync(ConsumeContext<TMessage> context, RingTelemetry? telemetry)
    {
        var handle = () => HandleAsync(context.Message);
        if (await (telemetry?.WatchAsync(service, context, handle) ?? handle()) is not { } next)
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
