using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>How code that is no consumer reaches other services.</summary>
internal interface IMessenger
{
    Task PublishAsync(object message);

    /// <summary>Returns the answer, or a <see cref="RequestFailed"/>.</summary>
    /// <exception cref="TimeoutException">Neither came.</exception>
    Task<object> RequestAsync<TRequest, TAnswer>(TRequest request, CancellationToken cancellation)
        where TRequest : class
        where TAnswer : class;
}

internal static class Messengers
{
    /// <summary>Asks a <see cref="RequestConsumer{TRequest,TAnswer}"/>, and throws what went wrong there.</summary>
    public static async Task<TAnswer> AskAsync<TRequest, TAnswer>(
        this IMessenger messenger,
        string service,
        TRequest request,
        CancellationToken cancellation = default
    )
        where TRequest : class
        where TAnswer : class
    {
        try
        {
            return await messenger.RequestAsync<TRequest, TAnswer>(request, cancellation) switch
            {
                RequestFailed { Kind: FailureKind.BadInput } failed => throw new BadInputException(failed.Cause),
                RequestFailed { Kind: FailureKind.Transient } failed => throw new TransientException(failed.Cause),
                RequestFailed failed => throw new InvalidOperationException($"{service}: {failed.Cause}"),
                var answer => (TAnswer)answer,
            };
        }
        catch (TimeoutException error)
        {
            throw new TransientException($"The {service} service does not answer. Start it, then try again.", error);
        }
    }
}

internal sealed class BusMessenger(IBus bus) : IMessenger
{
    private static readonly RequestTimeout AnswerWithin = RequestTimeout.After(s: 60);

    public Task PublishAsync(object message) => bus.Publish(message);

    public async Task<object> RequestAsync<TRequest, TAnswer>(TRequest request, CancellationToken cancellation)
        where TRequest : class
        where TAnswer : class
    {
        try
        {
            var client = bus.CreateRequestClient<TRequest>(AnswerWithin);
            return (await client.GetResponse<TAnswer, RequestFailed>(request, cancellation)).Message;
        }
        catch (RequestTimeoutException error)
        {
            throw new TimeoutException(error.Message, error);
        }
    }
}
