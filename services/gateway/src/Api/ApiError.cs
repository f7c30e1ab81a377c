using Grpc.Core;
using MassTransit;
using Microsoft.AspNetCore.Http;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Gateway.Api;

/// <summary>What a caller is told when a request fails: a status and one message, in gRPC or in JSON.</summary>
internal sealed record ApiError(StatusCode Code, int HttpStatus, string Message)
{
    public static ApiError TooLarge(int limitMb) =>
        new(StatusCode.ResourceExhausted, StatusCodes.Status413PayloadTooLarge, ServerRules.RequestTooLarge(limitMb));

    /// <summary>Null for a fault of our own, whose details belong in the log.</summary>
    public static ApiError? Of(Exception error, ServerSettings settings) =>
        error switch
        {
            BadInputException { Kind: Refusal.NotFound } => new(
                StatusCode.NotFound,
                StatusCodes.Status404NotFound,
                error.Message
            ),
            BadInputException { Kind: Refusal.OverLimit } => new(
                StatusCode.ResourceExhausted,
                StatusCodes.Status429TooManyRequests,
                error.Message
            ),
            BadInputException => new(StatusCode.InvalidArgument, StatusCodes.Status400BadRequest, error.Message),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => TooLarge(
                settings.RequestMb
            ),
            BadHttpRequestException => new(StatusCode.InvalidArgument, StatusCodes.Status400BadRequest, error.Message),
            TransientException => new(StatusCode.Unavailable, StatusCodes.Status503ServiceUnavailable, error.Message),
            ConnectionException or TransportException => new(
                StatusCode.Unavailable,
                StatusCodes.Status503ServiceUnavailable,
                "The message broker is away. Try again when it is back."
            ),
            AlteredEventException => new(StatusCode.DataLoss, StatusCodes.Status500InternalServerError, error.Message),
            StoreFailedException => new(StatusCode.Internal, StatusCodes.Status500InternalServerError, error.Message),
            _ => null,
        };

    public static bool IsGrpc(HttpRequest request) =>
        HttpProtocol.IsHttp2(request.Protocol)
        && request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    public Task WriteAsync(HttpContext context)
    {
        var response = context.Response;
        if (IsGrpc(context.Request))
        {
            response.ContentType = "application/grpc";
            response.Headers.GrpcStatus = FormattableString.Invariant($"{(int)Code}");
            response.Headers.GrpcMessage = Uri.EscapeDataString(Message);
            return Task.CompletedTask;
        }

        response.StatusCode = HttpStatus;
        return response.WriteAsJsonAsync(
            new
            {
                Code = (int)Code,
                Message,
                Details = Array.Empty<string>(),
            }
        );
    }
}
