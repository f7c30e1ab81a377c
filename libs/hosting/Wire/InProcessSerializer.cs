using System.Net.Mime;
using System.Runtime.CompilerServices;
using MassTransit;
using MessagePack;
using Twin.Contracts;

namespace Twin.Hosting.Wire;

/// <summary>
/// On the in-memory bus a cohort's day travels as a copy beside its envelope. Services are kept apart just as on a
/// wire, but packing and unpacking it at each hop would take a quarter of a fleet's time.
/// </summary>
internal sealed class InProcessSerializer : IMessageSerializer
{
    private static readonly InProcessSerializer Instance = new();

    // The transport hands the receiver the very array that it was given, and a copy lives as long as that does.
    private static readonly ConditionalWeakTable<byte[], object> Copies = [];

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
    public static object? CopyBeside(byte[] body) => Copies.TryGetValue(body, out var copy) ? copy : null;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class
    {
        var body = MessagePackSerializer.Serialize<Envelope?[]>([Envelope.Of(context), null], PackedSerializer.Options);
        Copies.Add(body, DeepCopy.Of(context.Message));
        return new BytesMessageBody(body);
    }
}
