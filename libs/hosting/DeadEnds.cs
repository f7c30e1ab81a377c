using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>
/// What becomes of a message that no consumer took to its end. One that can never be read fails its run. One that ran out
/// of retries is dropped: the coordinator opens its day again, so a copy in an error queue would only fill the broker.
/// </summary>
internal sealed class DeadEnds(string service) : IFilter<ExceptionReceiveContext>, IFilter<ReceiveContext>
{
    public static void Guard(IReceiveEndpointConfigurator endpoint, string service)
    {
        var deadEnds = new DeadEnds(service);
        endpoint.PublishFaults = false;
        endpoint.ConfigureError(pipe => pipe.UseFilter(deadEnds));
        endpoint.ConfigureDeadLetter(pipe => pipe.UseFilter(deadEnds));
    }

    /// <summary>Whether the same message may succeed later.</summary>
    public static bool MayPass(Exception error) =>
        error is AggregateException all
            ? all.InnerExceptions.All(MayPass)
            : error is TransientException or OperationCanceledException or ConnectionException or TransportException
                || error.GetType().Namespace == "RabbitMQ.Client.Exceptions";

    public Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next) =>
        MayPass(context.Exception)
            ? Task.CompletedTask
            : FailAsync(context, context.Exception.GetBaseException().Message);

    public Task Send(ReceiveContext context, IPipe<ReceiveContext> next) =>
        FailAsync(context, "it is of no kind that this service knows");

    public void Probe(ProbeContext context) => context.CreateFilterScope("deadEnds");

    private async Task FailAsync(ReceiveContext context, string why)
    {
        if (TicketHeader.Read(context.TransportHeaders) is { } ticket)
        {
            var coordinator = await context.PublishEndpointProvider.GetPublishSendEndpoint<DayFailed>();
            await coordinator.Send(
                new DayFailed(
                    ticket,
                    service,
                    $"A message could not be read ({why}). Check that every service is of one release, then resume the run."
                )
            );
        }
    }
}
