using System.Net.Mime;
using System.Runtime.CompilerServices;
using MassTransit;
using MessagePack;
using Twin.Contracts;

namespace Twin.Hosting.Wire;

/// <summary>
/// On the in-memory bus a cohort's day travels as it is, beside its envelope: packing and unpacking it at each hop
/// would take a quarter of a fleet's time. So no service may change a message that it has sent or received.
/// </summary>
internal sealed class InProcessSerializer : IMessageSerializer
{
    private static readonly InProcessSerializer Instance = new();

    // The transport hands the receiver the very array that it was given, and a message lives as long as that does.
    private static readonly ConditionalWeakTable<byte[], object> Messages = [];

    public ContentType ContentType => PackedSerializer.Instance.ContentType;

    public static void UseForDays(SendContext context)
    {
        if (context is SendContext<ICohortMessage>)
        {
            context.Serializer = Instance;
        }
        else
        {
            PackedSerializer.UseForContracts(context);
        }
    }

    /// <summary>Null for a body that holds its message itself.</summary>
    public static object? MessageBeside(byte[] body) => Messages.TryGetValue(body, out var message) ? message : null;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class
    {
        var body = MessagePackSerializer.Serialize<Envelope?[]>([Envelope.Of(context), null], PackedSerializer.Options);
        Messages.Add(body, context.Message);
        return new BytesMessageBody(body);
    }
}
