using System.Buffers.Text;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Microsoft.AspNetCore.Http;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Gateway.Api;

/// <summary>Holds a JSON request to its message in twin.proto, and names the key that does not fit.</summary>
internal static class JsonShape
{
    /// <param name="inQuery">The fields that may be given after the question mark.</param>
    public static void CheckUrl(MessageDescriptor message, IEnumerable<FieldDescriptor> inQuery, HttpRequest request)
    {
        var known = inQuery.Where(field => !request.RouteValues.ContainsKey(field.Name)).ToList();
        foreach (var (key, values) in request.Query)
        {
            var field = Find(known, key) ?? throw Unknown(key, "a parameter of this route", known);
            CheckText(field, values.Count == 1 ? values[0] : throw Twice(key));
        }

        foreach (var (key, value) in request.RouteValues)
        {
            if (message.FindFieldByName(key) is { } field)
            {
                CheckText(field, value as string);
            }
        }
    }

    /// <summary>
    /// Copies the request without its nulls, which mean "not given" and which transcoding cannot take.
    /// </summary>
    public static void Copy(JsonElement json, MessageDescriptor message, string path, Utf8JsonWriter copy)
    {
        Require(json.ValueKind == JsonValueKind.Object, path.Length == 0 ? "The body" : path[..^1], "an object");
        if (message == Struct.Descriptor)
        {
            json.WriteTo(copy);
            return;
        }

        var fields = message.Fields.InDeclarationOrder();
        var seen = new HashSet<FieldDescriptor>();
        copy.WriteStartObject();
        foreach (var member in json.EnumerateObject())
        {
            if (Find(fields, member.Name) is { } field)
            {
                CopyField(
                    member.Value,
                    field,
                    seen.Add(field) ? path + member.Name : throw Twice(path + field.JsonName),
                    copy
                );
            }
            else if (message != Twin.Api.V1.Stay.Descriptor)
            {
                // A stay may carry its sender's own keys, here as in a file.
                throw Unknown(path + member.Name, "a key of this request", fields);
            }
        }

        copy.WriteEndObject();
    }

    private static void CopyField(JsonElement json, FieldDescriptor field, string path, Utf8JsonWriter copy)
    {
        if (json.ValueKind == JsonValueKind.Null)
        {
            return;
        }

        copy.WritePropertyName(field.JsonName);
        if (!field.IsRepeated)
        {
            CopyValue(json, field, path, copy);
            return;
        }

        Require(json.ValueKind == JsonValueKind.Array, path, "an array");
        copy.WriteStartArray();
        foreach (var (index, item) in json.EnumerateArray().Index())
        {
            CopyValue(item, field, $"{path}[{index}]", copy);
        }

        copy.WriteEndArray();
    }

    private static void CopyValue(JsonElement json, FieldDescriptor field, string path, Utf8JsonWriter copy)
    {
        if (field.FieldType == FieldType.Message)
        {
            Copy(json, field.MessageType, path + ".", copy);
            return;
        }

        // Python and spreadsheets write 60 as 60.0.
        if (field.FieldType == FieldType.Int32)
        {
            var isWhole =
                json.ValueKind == JsonValueKind.Number
                && json.GetDouble() is >= int.MinValue and <= int.MaxValue
                && double.IsInteger(json.GetDouble());
            Require(isWhole, path, "a whole number");
            copy.WriteNumberValue((int)json.GetDouble());
            return;
        }

        var (fits, expected) = field.FieldType switch
        {
            FieldType.Double => (json.ValueKind == JsonValueKind.Number, "a number"),
            FieldType.Bool => (json.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false"),
            FieldType.Bytes => (json.ValueKind == JsonValueKind.String && IsBase64(json), "the file's bytes in Base64"),
            _ => (json.ValueKind == JsonValueKind.String && json.GetString() is not null, "text"),
        };
        Require(fits, path, expected);
        copy.WriteRawValue(JsonMarshal.GetRawUtf8Value(json), skipInputValidation: true);
    }

    private static bool IsBase64(JsonElement text) =>
        Base64.IsValid(JsonMarshal.GetRawUtf8Value(text)[1..^1]) || text.TryGetBytesFromBase64(out _);

    private static void CheckText(FieldDescriptor field, string? text) =>
        Require(
            field.FieldType != FieldType.Int32
                || int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _),
            field.JsonName,
            "a whole number"
        );

    private static FieldDescriptor? Find(IEnumerable<FieldDescriptor> fields, string key) =>
        fields.FirstOrDefault(field => field.JsonName == key || field.Name == key);

    private static void Require(bool fits, string what, string expected)
    {
        if (!fits)
        {
            throw new BadInputException($"{what} must be {expected}.");
        }
    }

    private static BadInputException Twice(string key) => new($"{Wording.Quote(key)} is given twice. Keep one.");

    private static BadInputException Unknown(string key, string what, IList<FieldDescriptor> known) =>
        new(
            $"{Wording.Quote(key)} is not {what}. {(known.Count == 0 ? "Remove it" : $"Use {Wording.Either([.. known.Select(field => field.JsonName)])}")}."
        );
}
