using System.Globalization;
using MassTransit;
using MassTransit.Serialization;

namespace Twin.Hosting.Wire;

/// <summary>What the bus needs to know of a message: its type, its trace, and where an answer goes.</summary>
internal sealed record Envelope(
    string[] MessageType,
    string? MessageId,
    string? RequestId,
    string? ResponseAddress,
    Dictionary<string, string?> Headers
)
{
    public static Envelope Of(SendContext context) =>
        new(
            context.SupportedMessageTypes,
            context.MessageId?.ToString(),
            context.RequestId?.ToString(),
            context.ResponseAddress?.ToString(),
            context
                .Headers.GetAll()
                .ToDictionary(
                    header => header.Key,
                    header => Convert.ToString(header.Value, CultureInfo.InvariantCulture)
                )
        );

    public MessageEnvelope ForBus() =>
        new JsonMessageEnvelope
        {
            MessageType = MessageType,
            MessageId = MessageId,
            RequestId = RequestId,
            ResponseAddress = ResponseAddress,
            Headers = Headers.ToDictionary(header => header.Key, object? (header) => header.Value),
        };
}
