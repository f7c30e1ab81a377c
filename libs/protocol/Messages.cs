using System.Text.Json;
using Google.Protobuf;

namespace Twin.Protocol;

/// <summary>
/// Results to the API's messages and back. Both have the keys that the command line prints, so JSON carries one into
/// the other.
/// </summary>
internal static class Messages
{
    public static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public static TMessage From<TMessage>(object result)
        where TMessage : IMessage, new() =>
        Parser.Parse<TMessage>(JsonSerializer.Serialize(result, JsonSerializerOptions.Web));

    public static TResult To<TResult>(IMessage message) =>
        JsonSerializer.Deserialize<TResult>(Formatter.Format(message), JsonSerializerOptions.Web)!;
}
