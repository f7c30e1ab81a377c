using MassTransit;
using Twin.Contracts;

namespace Twin.Hosting;

/// <summary>
/// Stands in for the error and dead-letter queues. A message that can never be read fails its run. One that ran out of
/// retries is dropped: the coordinator opens its day again, so a copy in an error queue would only fill the broker.
/// </summary>
internal sealed class UnhandledMessages(string service, FailureLog log)
    : IFilter<ExceptionReceiveContext>,
        IFilter<ReceiveContext>
{
    public static void Catch(IReceiveEndpointConfigurator endpoint, string service, FailureLog log)
    {
        var filter = new UnhandledMessages(service, log);
        endpoint.PublishFaults = false;
        endpoint.ConfigureError(pipe => pipe.UseFilter(filter));
        endpoint.ConfigureDeadLetter(pipe => pipe.UseFilter(filter));
    }

    public Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        if (Failures.IsTransient(context.Exception))
        {
            return Task.CompletedTask;
        }

        log.Write(service, "a message that it cannot read", context.Exception);
        return FailRunAsync(context, context.Exception.GetBaseException().Message);
    }

    public Task Send(ReceiveContext context, IPipe<ReceiveContext> next) =>
        FailRunAsync(context, "it is of no kind that this service knows");

    public void Probe(ProbeContext context) => context.CreateFilterScope("unhandledMessages");

    private async Task FailRunAsync(ReceiveContext context, string why)
    {
        if (TicketHeader.Read(context.TransportHeaders) is { } ticket)
        {
            var coordinator = await context.PublishEndpointProvider.GetPublishSendEndpoint<DayFailed>();
            var cause = $"A message could not be read ({why}). {Failures.UseOneRelease}";
            await coordinator.Send(new DayFailed(ticket, service, cause));
        }
    }
}
