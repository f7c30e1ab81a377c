using System.Diagnostics.CodeAnalysis;
using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;
using MessagePack;
using Twin.Contracts;
using Twin.Packing;

namespace Twin.Hosting.Wire;

/// <summary>
/// Twin's messages on the wire: an <see cref="Envelope"/> and then the message, both in MessagePack with members by
/// name, so that a later release can add some. They are mostly numbers, and as JSON they cost more than all the
/// planning.
/// </summary>
internal sealed class PackedSerializer : ISerializerFactory, IMessageSerializer, IMessageDeserializer
{
    public static PackedSerializer Instance { get; } = new();

    public static MessagePackSerializerOptions Options { get; } =
        ByName.With(
            new PackedArrays<StepFacts>(),
            new PackedArrays<StepPrices>(),
            new PackedArrays<PeakSlot>(),
            new PackedArrays<PeakStep>(),
            new PackedArrays<PeakMonth>()
        );

    public ContentType ContentType { get; } = new("application/vnd.twin.v1+msgpack");

    /// <summary>The bus's own messages, such as faults, stay JSON.</summary>
    public static void UseForContracts(SendContext context)
    {
        if (
            context.SupportedMessageTypes is [var type, ..]
            && type.StartsWith("urn:message:Twin.Contracts:", StringComparison.Ordinal)
        )
        {
            context.Serializer = Instance;
        }
    }

    /// <summary>
    /// Generates the code for a message and all its parts, which is otherwise done as each is first sent.
    /// </summary>
    public static void Prepare(Type message)
    {
        var getFormatter = typeof(IFormatterResolver).GetMethod(nameof(IFormatterResolver.GetFormatter))!;
        var parts = new HashSet<Type>();
        var pending = new Stack<Type>([message, typeof(Envelope)]);
        while (pending.TryPop(out var type))
        {
            if (parts.Add(type))
            {
                getFormatter.MakeGenericMethod(type).Invoke(Options.Resolver, null);
                var inner = type switch
                {
                    { IsArray: true } => [type.GetElementType()!],
                    _ when type.Assembly == message.Assembly => type.GetProperties().Select(part => part.PropertyType),
                    _ => [],
                };
                inner.Where(part => !part.IsPrimitive).ToList().ForEach(pending.Push);
            }
        }
    }

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class =>
        new BytesMessageBody(MessagePackSerializer.Serialize((Envelope.Of(context), context.Message), Options));

    public MessageBody GetMessageBody(string text) => new Base64MessageBody(text);

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(
            receiveContext,
            Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress)
        );

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null)
    {
        var bytes = body.GetBytes();
        var reader = new MessagePackReader(bytes);
        reader.ReadArrayHeader();
        var envelope = MessagePackSerializer.Deserialize<Envelope>(ref reader, Options);
        return new Opened(envelope, bytes.AsMemory((int)reader.Consumed), InProcessSerializer.MessageBeside(bytes));
    }

    public void Probe(ProbeContext context) => context.CreateScope("msgpack").Add("contentType", ContentType.MediaType);

    private sealed class Opened(Envelope envelope, ReadOnlyMemory<byte> payload, object? unpacked)
        : BaseSerializerContext(
            SystemTextJsonMessageSerializer.Instance,
            new EnvelopeMessageContext(envelope.ForBus(), SystemTextJsonMessageSerializer.Instance),
            envelope.MessageType
        )
    {
        public override bool TryGetMessage<T>(out T? message)
            where T : class
        {
            message = IsSupportedMessageType<T>()
                ? unpacked as T ?? MessagePackSerializer.Deserialize<T>(payload, Options)
                : null;
            return message is not null;
        }

        public override bool TryGetMessage(Type messageType, [NotNullWhen(true)] out object? message)
        {
            message = IsSupportedMessageType(messageType)
                ? unpacked ?? MessagePackSerializer.Deserialize(messageType, payload, Options)
                : null;
            return message is not null;
        }

        public override IMessageSerializer GetMessageSerializer() => Instance;

        public override IMessageSerializer GetMessageSerializer<T>(MessageEnvelope envelope, T message) => Instance;

        public override IMessageSerializer GetMessageSerializer(object message, string[] messageTypes) => Instance;

        public override Dictionary<string, object> ToDictionary<T>(T? message)
            where T : class =>
            throw new NotSupportedException("Only message initializers ask for this, and Twin has none.");
    }
}
