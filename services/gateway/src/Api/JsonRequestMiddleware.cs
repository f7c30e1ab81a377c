using System.Text.Json;
using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Twin.Kernel;

namespace Twin.Gateway.Api;

/// <summary>
/// Checks a JSON route's request first, because transcoding drops a misspelt key in silence and does not say where JSON
/// is broken.
/// </summary>
internal sealed class JsonRequestMiddleware(RequestDelegate next)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (context.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is { } route)
        {
            var fields = route.MethodDescriptor.InputType;
            var hasBody = route.HttpRule.Body.Length > 0;
            JsonShape.CheckUrl(fields, hasBody ? [] : fields.Fields.InDeclarationOrder(), request);
            if (hasBody)
            {
                request.Body = await CheckedBodyAsync(request, fields);
                request.ContentType = "application/json";
            }
        }
        else if (request.Path.StartsWithSegments("/v1"))
        {
            throw new BadInputException(
                $"There is no route {request.Method} {request.Path}. "
                    + "Check the method and the path against docs/api.md.",
                Refusal.NotFound
            );
        }

        await next(context);
    }

    private static async Task<Stream> CheckedBodyAsync(HttpRequest request, MessageDescriptor fields)
    {
        if (!request.HasJsonContentType())
        {
            throw new BadInputException(
                "This route takes a JSON body. Send it with the header 'Content-Type: application/json'."
            );
        }

        var body = new MemoryStream();
        try
        {
            using var document = await JsonDocument.ParseAsync(
                request.Body,
                new() { AllowDuplicateProperties = false, MaxDepth = 24 },
                request.HttpContext.RequestAborted
            );
            using var copy = new Utf8JsonWriter(body);
            JsonShape.Copy(document.RootElement, fields, path: "", copy);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } json
                ? $" at line {line + 1}, character {json.BytePositionInLine + 1}"
                : "";
            throw new BadInputException(
                $"The body is not valid JSON{place} ({error.Message.Split(" LineNumber:")[0].TrimEnd('.')}). "
                    + "Correct it, and send it as UTF-8."
            );
        }

        body.Position = 0;
        return body;
    }
}
