using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;

namespace Twin.Gateway.Api;

/// <summary>Turns what a call throws into its status and message. A stack trace goes to the log alone.</summary>
internal sealed partial class ErrorInterceptor(ServerSettings settings, ILogger<ErrorInterceptor> log) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request,
        ServerCallContext context,
        UnaryServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            return await continuation(request, context);
        }
        catch (Exception error)
        {
            throw Explain(error, context);
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            await continuation(request, responseStream, context);
        }
        catch (Exception error)
        {
            throw Explain(error, context);
        }
    }

    private RpcException Explain(Exception error, ServerCallContext context)
    {
        if (ApiError.Of(error, settings) is { } known)
        {
            return new(new(known.Code, known.Message));
        }

        if (error is OperationCanceledException || context.CancellationToken.IsCancellationRequested)
        {
            return new(new(StatusCode.Unavailable, "The server is stopping. Try again when it is back."));
        }

        LogFailed(context.Method, error);
        return new(new(StatusCode.Internal, error.Message));
    }

    [LoggerMessage(LogLevel.Error, "{Method} failed")]
    private partial void LogFailed(string method, Exception error);
}
