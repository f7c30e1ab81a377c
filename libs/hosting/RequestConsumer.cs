using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>Answers a request outside the ring. Its caller waits, so a failure is an answer too.</summary>
internal abstract class RequestConsumer<TRequest, TAnswer>(string service) : IConsumer<TRequest>
    where TRequest : class
    where TAnswer : class
{
    public async Task Consume(ConsumeContext<TRequest> context)
    {
        // As in RingConsumer, the work must not keep the thread that empties the queue.
        await Task.Yield();
        object answer;
        try
        {
            answer = await AnswerAsync(context.Message, context.CancellationToken);
        }
        catch (BadInputException refusal)
        {
            answer = new RequestFailed(refusal.Message, FailureKind.BadInput);
        }
        catch (Exception error) when (Failures.IsTransient(error))
        {
            answer = new RequestFailed(error.Message, FailureKind.Transient);
        }
        catch (Exception error)
        {
            var log = context.GetPayload<IServiceProvider>().GetRequiredService<FailureLog>();
            log.Write(service, typeof(TRequest).Name, error);
            answer = new RequestFailed(error.Message, FailureKind.Fault);
        }

        await context.RespondAsync(answer);
    }

    protected abstract Task<TAnswer> AnswerAsync(TRequest request, CancellationToken cancellation);
}

/// <summary>Computes something for one stay, outside any run, on one of the process's workers.</summary>
internal abstract class StayConsumer<TRequest, TAnswer>(string service, Workers workers, Func<TRequest, TAnswer> answer)
    : RequestConsumer<TRequest, TAnswer>(service)
    where TRequest : class
    where TAnswer : class
{
    protected sealed override Task<TAnswer> AnswerAsync(TRequest request, CancellationToken cancellation) =>
        workers.RunAsync(() => answer(request), cancellation);
}
