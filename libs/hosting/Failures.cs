using MassTransit;
using Microsoft.Extensions.Logging;
using Twin.Kernel;

namespace Twin.Hosting;

internal static class Failures
{
    public const string UseOneRelease = "Check that every service is of one release, then resume the run.";

    /// <summary>Whether the same message may succeed later.</summary>
    public static bool IsTransient(Exception error) =>
        error switch
        {
            AggregateException all => all.InnerExceptions.All(IsTransient),
            TransientException or OperationCanceledException or ConnectionException or TransportException => true,
            _ => error.GetType().Namespace == "RabbitMQ.Client.Exceptions",
        };
}

/// <summary>Keeps the stack trace of what a service threw. Only its message travels on, to the user.</summary>
internal sealed partial class FailureLog(ILogger<FailureLog>? log = null)
{
    public void Write(string service, string work, Exception error)
    {
        if (log is not null)
        {
            LogFailed(log, service, work, error);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Service} fails on {Work}")]
    private static partial void LogFailed(ILogger log, string service, string work, Exception error);
}
