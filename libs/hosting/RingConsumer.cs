using MassTransit;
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
        try
        {
            await workers.RunAsync(() => PassOnAsync(context), context.CancellationToken);
        }
        catch (Exception error) when (error is not (TransientException or OperationCanceledException or ConnectionException or TransportException))
        {
            await context.Publish(new DayFailed(context.Message.Ticket, service, error.Message), context.CancellationToken);
        }
    }

    /// <summary>Returns the next message, if there is one.</summary>
    protected abstract Task<ICohortMessage?> HandleAsync(TMessage message);

    private async Task PassOnAsync(ConsumeContext<TMessage> context)
    {
        if (await HandleAsync(context.Message) is { } next)
        {
            await context.Publish((object)next, context.CancellationToken);
        }
    }
}

/// <summary>A hop that is a pure function of its message.</summary>
internal abstract class PureConsumer<TMessage>(string service, Workers workers, Func<TMessage, ICohortMessage> next) : RingConsumer<TMessage>(service, workers)
    where TMessage : class, ICohortMessage
{
    protected sealed override Task<ICohortMessage?> HandleAsync(TMessage message) => Task.FromResult<ICohortMessage?>(next(message));
}
