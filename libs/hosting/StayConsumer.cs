using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>Answers a question about one stay, outside any run. Its caller waits, so a failure is an answer too.</summary>
internal abstract class StayConsumer<TQuestion, TAnswer>(Workers workers, Func<TQuestion, TAnswer> answer)
    : IConsumer<TQuestion>
    where TQuestion : class
    where TAnswer : class
{
    public Task Consume(ConsumeContext<TQuestion> context) =>
        workers.RunAsync(() => context.RespondAsync(Answer(context.Message)), context.CancellationToken);

    private object Answer(TQuestion question)
    {
        try
        {
            return answer(question);
        }
        catch (Exception error)
        {
            return new StayFailed(error.Message, IsBadInput: error is BadInputException);
        }
    }
}
