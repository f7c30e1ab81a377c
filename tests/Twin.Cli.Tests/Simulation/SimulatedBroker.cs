using System.Reflection;
using MassTransit;
using MessagePack;
using Twin.Contracts;
using Twin.Hosting;
using Twin.Hosting.Wire;
using Twin.Kernel;
using Twin.Storage;

namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// Stands in for RabbitMQ and the bus. It carries messages as bytes, retries as the bus does, and hands a message that
/// a dead process had not finished to another.
/// </summary>
/// <param name="consumers">The consumer of each kind of message.</param>
internal sealed class SimulatedBroker(SimulatedSystem system, Dictionary<Type, Type> consumers)
{
    private static readonly TimeSpan AnswerWithin = TimeSpan.FromSeconds(30);

    /// <summary>Every message that was published.</summary>
    public List<object> Published { get; } = [];

    /// <summary>What becomes of a message as it is delivered.</summary>
    public Func<object, object> Deliver { get; set; } = message => message;

    private Faults Faults => system.Faults;

    public IMessenger MessengerOf(SimulatedProcess process) => new Messenger(this, process);

    private static bool IsForEveryCopy(Type message) =>
        message == typeof(DaysInWork) || message == typeof(DaysUnwanted);

    private async Task PublishAsync(SimulatedProcess sender, object message, Action<object>? answer = null)
    {
        var type = message.GetType();
        await sender.PassAsync($"before it sends {type.Name}");
        Published.Add(message);
        var letter = new Letter(type, MessagePackSerializer.Serialize(type, message, PackedSerializer.Options), answer);
        Carry(type.Name, () => Arrive(letter));
        await sender.PassAsync($"after it sent {type.Name}");
    }

    private async Task<object> RequestAsync(SimulatedProcess sender, object request, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<object>();
        using var giveUp = cancellation.Register(() => answer.TrySetCanceled(cancellation));
        system.Clock.After(AnswerWithin, sender.Life, () => answer.TrySetException(new TimeoutException()));
        await PublishAsync(sender, request, answered => answer.TrySetResult(answered));
        return await answer.Task;
    }

    private async Task RespondAsync(SimulatedProcess sender, Letter request, object answer)
    {
        await sender.PassAsync($"before it answers {request.Type.Name}");
        Carry(answer.GetType().Name, () => request.Answer!(answer));
    }

    // Each copy takes its own time, so messages overtake one another even where none is delayed.
    private void Carry(string kind, Action arrive)
    {
        if (Faults.Strikes(Fault.Dropped, kind))
        {
            return;
        }

        var seconds = Faults.Strikes(Fault.Delayed, kind) ? 20 : 0.03;
        system.Clock.After(Faults.UpToSeconds(seconds), system.Clock.Outside, arrive);
        if (Faults.Strikes(Fault.Doubled, kind))
        {
            system.Clock.After(Faults.UpToSeconds(Faults.OneOf([0.03, 1, 5, 20])), system.Clock.Outside, arrive);
        }
    }

    private void Arrive(Letter letter)
    {
        var service = consumers[letter.Type].Assembly;
        var inEveryProcess = service == typeof(Workers).Assembly;
        var copies = system.Processes.Where(process => inEveryProcess || process.Service == service).ToList();
        if (IsForEveryCopy(letter.Type))
        {
            copies.ForEach(copy => system.Watch(copy.TryRunAsync(() => ConsumeAsync(copy, letter))));
        }
        else
        {
            system.Watch(HandOverAsync(copies, letter));
        }
    }

    private async Task HandOverAsync(List<SimulatedProcess> copies, Letter letter)
    {
        var copy = copies.Count == 0 ? null : Faults.OneOf(copies);
        if (copy is null || !await copy.TryRunAsync(() => ConsumeAsync(copy, letter)))
        {
            system.Clock.After(Faults.UpToSeconds(1), system.Clock.Outside, () => Arrive(letter));
        }
    }

    private async Task ConsumeAsync(SimulatedProcess process, Letter letter)
    {
        var message = Deliver(MessagePackSerializer.Deserialize(letter.Type, letter.Body, PackedSerializer.Options)!);
        Faults.Note($"{process.Name} takes {letter.Type.Name}");
        await process.PassAsync($"as it takes {letter.Type.Name}");
        var context = InterfaceProxy.Create(typeof(ConsumeContext<>).MakeGenericType(letter.Type), Answer);
        var consume = typeof(IConsumer<>).MakeGenericType(letter.Type).GetMethod(nameof(IConsumer<>.Consume))!;
        for (var retries = 0; ; retries++)
        {
            try
            {
                await InterfaceProxy.Call(consume, process.Get(consumers[letter.Type]), [context]);
                return;
            }
            catch (TransientException) when (retries < Hosting.Bus.RetryAfterMs.Length)
            {
                await system.Clock.DelayAsync(TimeSpan.FromMilliseconds(Hosting.Bus.RetryAfterMs[retries]));
            }
            catch (Exception error) when (error is TransientException or StoreFailedException)
            {
                return;
            }
        }

        object Answer(MethodInfo asked, object?[] arguments)
        {
            switch (asked.Name)
            {
                case "get_Message":
                    return message;
                case "get_CancellationToken":
                    return CancellationToken.None;
                case nameof(ConsumeContext.TryGetPayload):
                    arguments[0] = process.Services;
                    return true;
                case nameof(ConsumeContext.Publish):
                    return PublishAsync(process, arguments[0]!);
                case nameof(ConsumeContext.RespondAsync):
                    return RespondAsync(process, letter, arguments[0]!);
                default:
                    throw new NotSupportedException($"The simulated broker has no {asked.Name}.");
            }
        }
    }

    /// <param name="Answer">Set for a request.</param>
    private sealed record Letter(Type Type, byte[] Body, Action<object>? Answer);

    private sealed class Messenger(SimulatedBroker broker, SimulatedProcess process) : IMessenger
    {
        public Task PublishAsync(object message) => broker.PublishAsync(process, message);

        public Task<object> RequestAsync<TRequest, TAnswer>(TRequest request, CancellationToken cancellation)
            where TRequest : class
            where TAnswer : class => broker.RequestAsync(process, request, cancellation);
    }
}
